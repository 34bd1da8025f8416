import { readFileSync, statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { messageOf, UserError, within } from "../src-shared/errors";
import { checkSize } from "../src-shared/validation";

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A system error in words, behind the place that it concerns. */
export function systemError(place: string, error: unknown): UserError {
  const words = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return new UserError(`${place}: ${errorCode(error) === "EISDIR" ? "this is a folder" : (words ?? messageOf(error))}`);
}

/** Reads a file through a parser. Whatever goes wrong, the message names the file. */
export function readWith<Value>(path: string, parse: (bytes: Uint8Array) => Value, maxBytes?: number): Value {
  let bytes: Uint8Array;
  try {
    if (maxBytes) checkSize(statSync(path).size, maxBytes);
    bytes = readFileSync(path);
  } catch (error) {
    throw systemError(path, error);
  }
  return within(path, () => parse(bytes));
}

/** Runs work on the disk. If the system refuses, the message names the place. */
export async function onDisk<Value>(place: string, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof UserError ? error : systemError(place, error);
  }
}

/** A name as it can stand in a file's name on every system, without leaving its folder. */
export function safeFileName(name: string): string {
  const plain = [...name.normalize("NFC").replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}<>:"/\\|?*]/gu, "_")]
    .slice(0, 50)
    .join("");
  const trimmed = plain.replace(/^[. ]+|[. ]+$/g, "") || "_";
  return /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i.test(trimmed) ? `_${trimmed}` : trimmed;
}
