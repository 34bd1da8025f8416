import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { describe } from "../../src-shared/catalogue";
import { messageOf } from "../../src-shared/errors";
import { moduleValues } from "../../src-shared/sound/address";
import { filesOf } from "../../src-shared/sound/files";
import type { Module } from "../../src-shared/sound/schema";
import { locateFile } from "../library/samples";
import type { PrepareRequest } from "./run";

/** Where a sound's files are looked for. */
export interface Whereabouts {
  soundFile: string;
  libraryFolder: string;
}

export function preparedValues(module: Module): PrepareRequest["values"] {
  const values = moduleValues(module);
  return Object.fromEntries((describe(module.type).prepared ?? []).map((id) => [id, values[id]]));
}

/** Its key changes with the data, the listed parameters, the seed and the files on disk. */
export function prepareRequest(module: Module, { soundFile, libraryFolder }: Whereabouts, seed = 0): PrepareRequest {
  const place = (name: string): PrepareRequest["files"][string] & { version?: number[] } => {
    try {
      const path = locateFile(name, soundFile, libraryFolder);
      const { size, mtimeMs } = statSync(path);
      return { path, version: [size, mtimeMs] };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  };
  const files = Object.fromEntries(filesOf(module).map((name) => [name, place(name)]));
  const request = { type: module.type, data: module.data, values: preparedValues(module), seed, files };
  return { ...request, key: createHash("sha1").update(JSON.stringify(request)).digest("base64url") };
}
