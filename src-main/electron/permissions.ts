import type { Session } from "electron";
import { PAGE_URL } from "./page";

function isOurPage({ isMainFrame, requestingUrl }: { isMainFrame: boolean; requestingUrl?: string }): boolean {
  return isMainFrame && requestingUrl === PAGE_URL;
}

/** Our own page may open a camera. The microphone, the screen and everything else are refused. */
export function allowOnlyCamera(session: Session): void {
  session.setPermissionRequestHandler((_contents, permission, grant, details) => {
    const types = ("mediaTypes" in details && details.mediaTypes) || [];
    const videoOnly = types.length > 0 && types.every((type) => type === "video");
    grant(permission === "media" && videoOnly && isOurPage(details));
  });
  session.setPermissionCheckHandler(
    (_contents, permission, _origin, details) =>
      permission === "media" && details.mediaType === "video" && isOurPage(details),
  );
}
