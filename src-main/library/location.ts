// Where the library is. The choice has a file of its own, so that the app, `serve` and `render` all follow it.
import { mkdir, readdir } from "node:fs/promises";
import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import envPaths from "env-paths";
import { z } from "zod";
import { UserError } from "../../src-shared/errors";
import { onDisk } from "../files";
import { readRecord } from "./records";
import { writeWhole } from "./safe-write";

function choiceFile(): string {
  return join(envPaths("timbrel", { suffix: "" }).config, "library.json");
}

function standardFolder(): string {
  return join(homedir(), "Music", "Timbrel");
}

export function defaultLibraryFolder(): string {
  return (
    process.env.TIMBREL_LIBRARY ||
    readRecord(choiceFile(), z.object({ folder: z.string() }))?.folder ||
    standardFolder()
  );
}

/** Whether the folder was given for this run, so that a choice would have no say in the next. */
export function isFixedFolder(folder: string): boolean {
  return Boolean(process.env.TIMBREL_LIBRARY) || resolve(folder) !== resolve(defaultLibraryFolder());
}

/** Makes the folder if need be, and remembers it. Null is the standard one. */
export async function chooseLibraryFolder(typed: string | null): Promise<string> {
  const path = typed?.replace(/^"(.*)"$/, "$1").replace(/^~(?=$|[\\/])/, homedir) ?? standardFolder();
  if (!isAbsolute(path)) throw new UserError(`${path}: give the whole path, such as ${standardFolder()}`);
  const folder = resolve(path);
  await onDisk(folder, async () => {
    await mkdir(folder, { recursive: true });
    await readdir(folder);
  });
  await writeWhole(choiceFile(), JSON.stringify({ folder }));
  return folder;
}
