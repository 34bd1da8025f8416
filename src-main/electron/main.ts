// The Electron shell: a window and a menu over the same studio that `timbrel serve` runs.
import { app, dialog } from "electron";
import ElectronStore from "electron-store";
import { messageOf } from "../../src-shared/errors";
import { defaultLibraryFolder } from "../library/library";
import { Studio } from "../studio/studio";
import { installMenu } from "./menu";
import { registerPageScheme, servePage } from "./page";
import { openWindow } from "./window";

async function start(): Promise<void> {
  const studio = await Studio.open({
    settings: new ElectronStore({ name: "settings", clearInvalidConfig: true, accessPropertiesByDotNotation: false }),
    libraryFolder: defaultLibraryFolder(),
    log: (text) => console.error(text),
  });
  servePage();
  installMenu(studio);
  const window = openWindow(studio);

  app.on("second-instance", () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  app.on("window-all-closed", () => app.quit());
  // Quitting waits until the recording is closed.
  app.once("will-quit", (event) => {
    event.preventDefault();
    void studio.close().finally(() => app.exit(0));
  });
}

if (app.requestSingleInstanceLock()) {
  app.enableSandbox();
  registerPageScheme();
  // No top-level await: `ready` comes only after this module has finished.
  app
    .whenReady()
    .then(start)
    .catch((error) => {
      dialog.showErrorBox("Timbrel cannot start", messageOf(error));
      app.exit(1);
    });
} else {
  app.quit();
}
