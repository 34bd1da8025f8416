import { existsSync, statSync } from "node:fs";
import { basename, dirname, extname } from "node:path";
import { printable, UserError, withinAsync } from "../../src-shared/errors";
import { renameFiles } from "../../src-shared/sound/files";
import { readWith } from "../files";
import { isForeignBank, readForeignBank } from "../formats/foreign";
import { inspectFile } from "../formats/inspect";
import { emptyBank, readBank, storedForm } from "../formats/sound-file";
import { writeJson } from "../formats/text";
import { writeWithBackup } from "../library/safe-write";
import { storeSample } from "../library/samples";

function warn(file: string, warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`timbrel: ${file}: ${warning}`);
}

export async function inspect(file: string, { json }: { json?: boolean }): Promise<void> {
  const report = await withinAsync(
    file,
    readWith(file, (bytes) => inspectFile(file, bytes)),
  );
  warn(file, report.warnings);
  const lines = Object.entries(report).flatMap(([field, value]) =>
    value === undefined || field === "warnings"
      ? []
      : [`${field}: ${typeof value === "string" ? value : JSON.stringify(value)}`],
  );
  console.log(json ? JSON.stringify(report, null, 2) : lines.map(printable).join("\n"));
}

/** Samples go into `samples/` beside the bank. */
export async function importBank(file: string, { output }: { output: string }): Promise<void> {
  const converting = readWith(file, (bytes) => {
    if (!isForeignBank(bytes)) throw new UserError("not a DX7 bank or a SoundFont");
    return readForeignBank(bytes);
  });
  const { sounds, files, warnings } = await withinAsync(file, converting);
  warn(file, warnings);
  // Only a bank that this version can read is replaced, and it is kept as a backup.
  if (existsSync(output) && statSync(output).size > 0) readWith(output, readBank);
  const names = new Map<string, string>();
  for (const [name, bytes] of files) names.set(name, await storeSample(dirname(output), name, bytes));
  const bank = {
    ...emptyBank(basename(file, extname(file))),
    sounds: sounds.map((sound) => storedForm(renameFiles(sound, names))),
  };
  await writeWithBackup(output, writeJson(bank));
}
