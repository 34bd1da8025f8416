import type { Sound } from "../../src-shared/sound/schema";
import { dx7Sound, isDx7, readDx7 } from "./dx7";

/** Another instrument's bank, as Timbrel sounds. */
export interface ForeignBank {
  /** No two have the same name. */
  sounds: Sound[];
  /** Their names as the file has them. */
  names: string[];
  /** The files that the sounds name, by that name. */
  files: Map<string, Uint8Array>;
  warnings: string[];
}

export function isForeignBank(bytes: Uint8Array): boolean {
  return isDx7(bytes);
}

function withUniqueNames(sounds: readonly Sound[]): Sound[] {
  const taken = new Set<string>();
  return sounds.map((sound) => {
    let { name } = sound;
    for (let number = 2; taken.has(name); number++) name = `${sound.name} (${number})`;
    taken.add(name);
    return { ...sound, name };
  });
}

export async function readForeignBank(bytes: Uint8Array): Promise<ForeignBank> {
  const { voices, warnings } = readDx7(bytes);
  const sounds = voices.map(dx7Sound);
  return { sounds: withUniqueNames(sounds), names: sounds.map(({ name }) => name), files: new Map(), warnings };
}
