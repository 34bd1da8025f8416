import { existsSync, mkdirSync, renameSync } from "node:fs";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import type { z } from "zod";
import { messageOf } from "../../src-shared/errors";
import { isRecord } from "../../src-shared/validation";
import { readWith, systemError } from "../files";
import { readJson, writeJson } from "../formats/text";

/** electron-store in the app, and a file under `serve`. */
export interface SettingsStore {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
}

/** One stored value. What is missing or no longer valid reads as the fallback. */
export class Setting<Value> {
  constructor(
    private readonly key: string,
    private readonly schema: z.ZodType<Value>,
    private readonly fallback: Value,
  ) {}

  read(store: SettingsStore): Value {
    const stored = store.get(this.key);
    const filled = isRecord(stored) && isRecord(this.fallback) ? { ...this.fallback, ...stored } : stored;
    return this.schema.safeParse(filled).data ?? this.fallback;
  }

  write(store: SettingsStore, value: Value): void {
    store.set(this.key, value);
  }
}

export class FileSettings implements SettingsStore {
  private values: Record<string, unknown> = {};
  private unreadable = false;

  constructor(
    private readonly path: string,
    private readonly report: (problem: string) => void,
  ) {
    try {
      const stored = existsSync(path) ? readWith(path, readJson) : {};
      if (isRecord(stored)) this.values = stored;
    } catch (error) {
      this.unreadable = true;
      report(`${messageOf(error)}. The default settings are in use.`);
    }
  }

  get(key: string): unknown {
    return this.values[key];
  }

  set(key: string, value: unknown): void {
    this.values[key] = value;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      if (this.unreadable) renameSync(this.path, `${this.path}.broken`);
      this.unreadable = false;
      writeFileAtomic.sync(this.path, writeJson(this.values), { fsync: false });
    } catch (error) {
      this.report(`Settings are not saved. ${systemError(this.path, error).message}`);
    }
  }
}
