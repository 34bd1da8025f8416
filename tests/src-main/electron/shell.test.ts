import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { readWav, scratchFolder } from "../../support/environment";
import { peak } from "../../support/measure";
import { patch } from "../../support/rig";
import { writeSound } from "../../support/studio";

const PAGE = "timbrel://app/index.html";
const ourFrame = { senderFrame: { parent: null, url: PAGE } };

/** Starts the shell afresh. `beforeReady` runs once its entry module has. */
async function launch({ beforeReady, onlyInstance = true } = {}) {
  vi.resetModules();
  const electron = await import("../../support/fake-electron");
  const stored = new Map([["audio", { output: "none" }]]);
  vi.doMock("electron", () => electron);
  vi.doMock("electron-store", () => ({
    default: class {
      get = (key) => stored.get(key);
      set = (key, value) => stored.set(key, value);
    },
  }));
  const library = scratchFolder();
  vi.stubEnv("TIMBREL_LIBRARY", library);
  vi.spyOn(process, "argv", "get").mockReturnValue(["timbrel"]);
  const { app, seen } = electron;
  seen.onlyInstance = onlyInstance;
  await import("../../../src-main/electron/main");
  if (!onlyInstance) return { seen };

  beforeReady?.(app);
  app.emit("ready");
  await expect.poll(() => seen.windows.length + seen.errors.length).toBe(1);
  expect(seen.errors).toEqual([]);
  const quit = async () => {
    if (seen.exitCode === undefined) app.emit("window-all-closed");
    await vi.waitUntil(() => seen.exitCode !== undefined, 20000);
  };
  onTestFinished(quit);
  const [window] = seen.windows;
  const contents = window.webContents;
  contents.ipc.emit("timbrel:attach", ourFrame);
  const request = (command, event = ourFrame) => contents.ipc.handlers.get("timbrel:request")(event, command);
  const soundName = () => {
    contents.ipc.emit("timbrel:attach", ourFrame);
    return contents.sent.findLast(({ type }) => type === "state").state.editor.sound.name;
  };
  return { app, seen, window, contents, request, soundName, quit, library };
}

test("the window is isolated, stays on its page, and is served only its own files", async () => {
  const { seen, window, contents } = await launch();
  expect(seen.sandboxed).toBe(true);
  expect(window.url).toBe(PAGE);
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
    backgroundThrottling: false,
    preload: expect.stringMatching(/preload\.cjs$/),
  });
  const navigation = { preventDefault: vi.fn() };
  contents.emit("will-navigate", navigation);
  expect(navigation.preventDefault).toHaveBeenCalled();
  expect(contents.openHandler({ url: "https://elsewhere.example" })).toEqual({ action: "deny" });

  const fetchPage = (url) => seen.pages.get("timbrel")({ url });
  const page = await fetchPage(PAGE);
  expect(page.headers.get("content-security-policy")).toMatch(/script-src 'self';.*connect-src 'none'/);
  const [, script] = /src="\.\/(\S+)"/.exec(await page.text());
  expect((await fetchPage(`timbrel://app/${script}`)).headers.get("content-type")).toBe("text/javascript");
  for (const url of ["timbrel://app/assets/..%2f..%2fkernels.wasm", "timbrel://other/index.html"])
    expect((await fetchPage(url)).status).toBe(404);
});

test("only our own page's main frame may send commands or open the camera", async () => {
  const { request, contents } = await launch();
  expect((await request({ type: "panic" })).ok).toBe(true);
  for (const senderFrame of [null, { parent: {}, url: PAGE }, { parent: null, url: "https://elsewhere.example/" }]) {
    expect((await request({ type: "panic" }, { senderFrame })).ok).toBe(false);
  }
  const granted = (permission, mediaTypes, requestingUrl = PAGE) =>
    new Promise((grant) =>
      contents.session.request(contents, permission, grant, { isMainFrame: true, requestingUrl, mediaTypes }),
    );
  const answers = [
    granted("media", ["video"]),
    granted("media", ["video", "audio"]),
    granted("geolocation"),
    granted("media", ["video"], "https://elsewhere.example/"),
  ];
  expect(await Promise.all(answers)).toEqual([true, false, false, false]);
});

test("playing keeps the machine awake, and quitting closes the recording first", async () => {
  const { seen, request, quit, library } = await launch();
  expect(seen.blockers.size).toBe(0);
  await request({ type: "record", on: true });
  await request({ type: "noteOn", key: 48, velocity: 1 });
  await expect.poll(() => [...seen.blockers.values()]).toEqual(["prevent-app-suspension"]);
  await new Promise((resolve) => setTimeout(resolve, 500));
  await quit();
  const take = readdirSync(join(library, "recordings")).find((name) => name.endsWith(".wav"));
  expect(peak(readWav(join(library, "recordings", take)).left)).toBeGreaterThan(0.01);
  expect([seen.exitCode, seen.blockers.size]).toEqual([0, 0]);
});

test("a file opens from before ready, and from a second instance, which itself quits", async () => {
  const file = (name) => writeSound(patch({ osc: ["oscillator"] }, "osc out", { name }));
  const { app, window, soundName } = await launch({
    beforeReady: (early) => early.emit("open-file", { preventDefault() {} }, file("Early")),
  });
  await expect.poll(soundName).toBe("Early");
  app.emit("second-instance", {}, ["timbrel", "--some-switch", file("Second")], "/");
  await expect.poll(soundName).toBe("Second");
  expect(window.focused).toBe(true);
  expect((await launch({ onlyInstance: false })).seen).toMatchObject({ exitCode: 0, windows: [] });
});

test("the menu reaches the page, and a page that crashed is loaded again", async () => {
  const { seen, contents } = await launch();
  seen.menu
    .find(({ label }) => label === "Play")
    .submenu.find(({ label }) => label === "Panic")
    .click();
  expect(contents.sent).toContainEqual({ type: "action", action: "panic" });
  contents.emit("render-process-gone", {}, { reason: "crashed" });
  await expect.poll(() => contents.reloads).toBe(1);
});
