import { z } from "zod";
import { describe } from "../../src-shared/catalogue";
import { UserError } from "../../src-shared/errors";
import { checkVersion, parseSound } from "../../src-shared/sound/parse";
import { BANK_FORMAT, FORMAT_VERSION, type Sound } from "../../src-shared/sound/schema";
import { isRecord, validate } from "../../src-shared/validation";
import { readJson } from "./text";

const bankSchema = z.looseObject({
  format: z.literal(BANK_FORMAT),
  version: z.literal(FORMAT_VERSION).default(FORMAT_VERSION),
  name: z.string().optional(),
  sounds: z.array(z.unknown()),
});

/** Its sounds stay unchecked until one is opened, so that a broken one harms no other and is written back as it was. */
export type Bank = z.infer<typeof bankSchema>;

export function emptyBank(name: string): Bank {
  return { format: BANK_FORMAT, version: FORMAT_VERSION, name, sounds: [] };
}

export function readBank(bytes: Uint8Array): Bank {
  const json = readJson(bytes);
  checkVersion(json);
  return validate(bankSchema, json);
}

export function readSound(bytes: Uint8Array): Sound {
  const json = readJson(bytes);
  if (isRecord(json) && json.format === BANK_FORMAT)
    throw new UserError("this is a bank; name one of its sounds as FILE#Name");
  return parseSound(json);
}

/** What a list shows of a bank's entry, even a broken one. */
export function summarize(entry: unknown, index: number): { name: string; tags: string[] } {
  const { name, tags } = isRecord(entry) ? entry : { name: undefined, tags: undefined };
  return {
    name: typeof name === "string" && name.trim() ? name.trim() : `Sound ${index + 1}`,
    tags: Array.isArray(tags) ? tags.filter((tag) => typeof tag === "string") : [],
  };
}

/** The exact name, or failing that the name in any letter case. -1 if there is none. */
export function indexOfName(names: readonly string[], name: string): number {
  const fold = (text: string): string => text.normalize("NFC").trim().toLowerCase();
  const exact = names.indexOf(name);
  return exact >= 0 ? exact : names.findIndex((other) => fold(other) === fold(name));
}

export function soundNames(bank: Bank): string[] {
  return bank.sounds.map((entry, index) => summarize(entry, index).name);
}

/** A sound as it is written: without the parts that every sound has anyway. */
export function storedForm(sound: Sound): unknown {
  const orNothing = (record: object): object | undefined => (Object.keys(record).length > 0 ? record : undefined);
  const modules = sound.modules
    .map((module) => ({ ...module, params: orNothing(module.params) }))
    .filter(({ type, params, data }) => params || data || describe(type).family !== "core");
  return { ...sound, voices: orNothing(sound.voices), modules };
}
