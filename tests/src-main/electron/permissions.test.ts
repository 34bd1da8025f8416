import { expect, test, vi } from "vitest";
import { PAGE_URL } from "../../../src-main/electron/page";
import { allowOnlyCamera } from "../../../src-main/electron/permissions";

vi.mock("electron", () => ({ protocol: {} }));

test.each([
  ["media", ["video"], {}, true],
  ["media", ["audio"], {}, false],
  ["media", ["video", "audio"], {}, false],
  ["media", [], {}, false],
  ["display-capture", ["video"], {}, false],
  ["geolocation", [], {}, false],
  ["media", ["video"], { isMainFrame: false }, false],
  ["media", ["video"], { requestingUrl: "timbrel://app/other.html" }, false],
])("%s for %j from %j is granted: %s", (permission, mediaTypes, from, granted) => {
  const session = { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn() };
  allowOnlyCamera(session);
  const page = { isMainFrame: true, requestingUrl: PAGE_URL, ...from };
  const grant = vi.fn();
  session.setPermissionRequestHandler.mock.calls[0][0](null, permission, grant, { ...page, mediaTypes });
  expect(grant.mock.calls).toEqual([[granted]]);
  const check = session.setPermissionCheckHandler.mock.calls[0][0];
  expect(check(null, permission, "", { ...page, mediaType: mediaTypes.at(-1) })).toBe(granted);
});
