import { join, resolve } from "node:path";
import envPaths from "env-paths";
import type { OutputKind } from "../../src-shared/protocol/audio";
import { defaultLibraryFolder } from "../library/library";
import { startServer } from "../server/server";
import { FileSettings } from "../studio/settings";
import { Studio } from "../studio/studio";

export interface ServeOptions {
  port?: number;
  host?: string;
  output?: OutputKind;
  sound?: string;
  library?: string;
}

function log(text: string): void {
  console.error(`timbrel: ${text}`);
}

function stopSignal(): Promise<void> {
  return new Promise((stop) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => stop());
  });
}

export async function serve({ port = 0, host = "127.0.0.1", library, ...rest }: ServeOptions): Promise<void> {
  const stopped = stopSignal();
  const settingsFolder = library ?? envPaths("timbrel", { suffix: "" }).config;
  const studio = await Studio.open({
    ...rest,
    settings: new FileSettings(join(settingsFolder, "settings.json"), log),
    libraryFolder: resolve(library ?? defaultLibraryFolder()),
    log,
  });
  try {
    const server = await startServer(studio, host, port);
    console.log(`Timbrel is at ${server.url}`);
    await stopped;
    await server.close();
  } finally {
    await studio.close();
  }
}
