import type { Sound } from "../../src-shared/sound/schema";
import { textAt, viewOf } from "./audio/chunks";
import { dx7Sound, isDx7, readDx7 } from "./dx7";
import type { ForeignBank } from "./foreign-bank";

function isSoundFont(bytes: Uint8Array): boolean {
  return /^RIFF.{4}sfbk/s.test(textAt(viewOf(bytes), 0, 12));
}

export function isForeignBank(bytes: Uint8Array): boolean {
  return isSoundFont(bytes) || isDx7(bytes);
}

function withUniqueNames(sounds: readonly Sound[]): Sound[] {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return sounds.map((sound) => {
    let { name } = sound;
    while (taken.has(name)) {
      counts.set(sound.name, (counts.get(sound.name) ?? 1) + 1);
      name = `${sound.name} (${counts.get(sound.name)})`;
    }
    taken.add(name);
    return { ...sound, name };
  });
}

function readDx7Bank(bytes: Uint8Array): ForeignBank {
  const { voices, warnings } = readDx7(bytes);
  const sounds = voices.map(dx7Sound);
  return { sounds, names: sounds.map(({ name }) => name), files: new Map(), warnings };
}

/** A DX7 bank or a SoundFont. No two of its sounds have the same name. */
export async function readForeignBank(bytes: Uint8Array): Promise<ForeignBank> {
  const bank = isSoundFont(bytes) ? (await import("./soundfont/soundfont")).readSoundFont(bytes) : readDx7Bank(bytes);
  return { ...bank, sounds: withUniqueNames(bank.sounds) };
}
