import { constants, existsSync } from "node:fs";
import { access, mkdir, readFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { UserError } from "../../src-shared/errors";
import { errorCode, onDisk } from "../files";

/** The library's own records: favourites, drafts, the index and the lock. */
export const RECORDS = ".timbrel";
const BACKUPS = "backups";
/** A lock that is not refreshed for this long was left by a program that died. */
const STALE_MILLISECONDS = 5000;

/** The file is at all times the whole old or the whole new one. */
export function writeWhole(path: string, contents: string | Buffer): Promise<void> {
  return onDisk(path, async () => {
    await mkdir(dirname(path), { recursive: true });
    await writeFileAtomic(path, contents);
  });
}

/** As `writeWhole`, and the version that it replaces goes to `backups/` beside it. */
export async function writeWithBackup(path: string, contents: string): Promise<void> {
  if (existsSync(path)) {
    // Renaming over a file would get past its write protection.
    await onDisk(path, () => access(path, constants.W_OK));
    await writeWhole(join(dirname(path), BACKUPS, basename(path)), await onDisk(path, () => readFile(path)));
  }
  await writeWhole(path, contents);
}

/** Runs `work` while no other Timbrel changes the folder. */
export async function withLock<Value>(folder: string, work: () => Promise<Value>): Promise<Value> {
  const { default: lockfile } = await import("proper-lockfile");
  const release = await onDisk(folder, async () => {
    await mkdir(join(folder, RECORDS), { recursive: true });
    const options = { lockfilePath: join(folder, RECORDS, "lock"), stale: STALE_MILLISECONDS, onCompromised() {} };
    // The library's own retries would also wait out a read-only folder.
    for (const deadline = Date.now() + 4 * STALE_MILLISECONDS; Date.now() < deadline; ) {
      try {
        return await lockfile.lock(folder, options);
      } catch (error) {
        if (errorCode(error) !== "ELOCKED") throw error;
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
    }
    throw new UserError(`${folder}: another program is still changing the library; try again`);
  });
  try {
    return await work();
  } finally {
    await release().catch(() => undefined);
  }
}
