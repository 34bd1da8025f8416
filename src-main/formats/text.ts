import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { UserError } from "../../src-shared/errors";

function wideEncoding([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. Anything else is taken as Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return new TextDecoder(wideEncoding(bytes) ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("latin1").decode(bytes);
  }
}

/** V8's own message does not always say where. */
function describeSyntaxError(text: string): string {
  const errors: ParseError[] = [];
  try {
    parse(text, errors, { disallowComments: true });
  } catch {
    return "not valid JSON, and nested too deeply";
  }
  if (errors.length === 0) return "not valid JSON";
  const lines = text.slice(0, errors[0].offset).split(/\r\n|\r|\n/);
  const cause = printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}: not valid JSON (${cause})`;
}

export function readJson(bytes: Uint8Array): unknown {
  const text = decodeText(bytes);
  if (text.trim() === "") throw new UserError("the file is empty");
  try {
    return JSON.parse(text);
  } catch {
    throw new UserError(describeSyntaxError(text));
  }
}

const LINE_WIDTH = 120;

function oneLine(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(oneLine).join(", ")}]`;
  const fields = Object.entries(value).map(([key, field]) => `${JSON.stringify(key)}: ${oneLine(field)}`);
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}

function layOut(value: unknown, indent: string, taken: number): string {
  const flat = oneLine(value);
  if (typeof value !== "object" || value === null || taken + flat.length < LINE_WIDTH) return flat;
  if (Array.isArray(value) && value.every((item) => typeof item === "number")) return flat;
  const inner = `${indent}  `;
  const lines = Object.entries(value).map(([key, field]) => {
    const start = Array.isArray(value) ? inner : `${inner}${JSON.stringify(key)}: `;
    return start + layOut(field, inner, start.length);
  });
  return Array.isArray(value) ? `[\n${lines.join(",\n")}\n${indent}]` : `{\n${lines.join(",\n")}\n${indent}}`;
}

/** JSON for people: whatever fits on a line stays on one. */
export function writeJson(value: unknown): string {
  return `${layOut(JSON.parse(JSON.stringify(value)), "", 0)}\n`;
}
