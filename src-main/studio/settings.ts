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

  constructor(
    private readonly path: string,
    private readonly report: (problem: string) => void,
  ) {
    try {
      this.values = this.stored();
    } catch (error) {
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
      // Laid over the file as it is now, so that what another program set meanwhile stays.
      writeFileAtomic.sync(this.path, writeJson({ ...this.storedOrSetAside(), [key]: value }), { fsync: false });
    } catch (error) {
      this.report(`Settings are not saved. ${systemError(this.path, error).message}`);
    }
  }

  private stored(): Record<string, unknown> {
    const stored = existsSync(this.path) ? readWith(this.path, readJson) : this.values;
    return isRecord(stored) ? stored : {};
  }

  private storedOrSetAside(): Record<string, unknown> {
    try {
      return this.stored();
    } catch {
      renameSync(this.path, `${this.path}.broken`);
      return this.values;
    }
  }
}
