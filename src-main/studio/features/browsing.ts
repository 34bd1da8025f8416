import { join } from "node:path";
import { z } from "zod";
import { type SoundRef, USER_BANK } from "../../../src-shared/protocol/library";
import { initialSound } from "../../../src-shared/sound/initial";
import type { Library, OpenedSound } from "../../library/library";
import { adoptFiles } from "../../library/samples";
import type { Handlers, Host, StudioOptions } from "../host";
import { Setting } from "../settings";

const lastSound = new Setting<SoundRef | null>("lastSound", z.object({ bank: z.string(), name: z.string() }), null);

function allSounds(library: Library): SoundRef[] {
  return library.banks.flatMap((bank) => bank.sounds.map(({ name }) => ({ bank: bank.id, name })));
}

function isSame(first: SoundRef | null, second: SoundRef): boolean {
  return first?.bank === second.bank && first.name === second.name;
}

/** The sound asked for, or the last one, or the library's first. Only the one asked for must open. */
export function startingSound(library: Library, { sound, settings }: StudioOptions): OpenedSound {
  if (sound !== undefined) return library.resolve(sound);
  for (const ref of [lastSound.read(settings), allSounds(library).at(0)]) {
    try {
      if (ref) return library.open(ref.name, ref.bank);
    } catch {
      // It was deleted or broken since; the next will do.
    }
  }
  return { sound: initialSound(), file: join(library.folder, "new.sound.json"), origin: null };
}

export function browsing({
  editor,
  library,
  store,
  windows,
  settings,
}: Host): Handlers<"loadSound" | "stepSound" | "saveSound"> {
  for (const problem of library.problems) windows.notify("warning", problem);

  /** Where stepping stands, which moves on past a sound that does not open. */
  let cursor = editor.document.origin;
  editor.subscribe(({ origin }, previous) => {
    if (origin === previous.origin) return;
    cursor = origin;
    if (origin) lastSound.write(settings, origin);
  });

  const open = (name: string, bank?: string, time?: number): void => {
    const { sound, saved } = editor.document;
    editor.open(library.open(name, bank), time);
    if (sound !== saved) windows.notify("info", `Undo brings back your unsaved changes to "${sound.name}".`);
  };

  return {
    loadSound: ({ name, bank }, time) => open(name, bank, time),
    stepSound: ({ by }) => {
      const sounds = allSounds(library);
      const index = sounds.findIndex((ref) => isSame(cursor, ref));
      const next = sounds.at((index < 0 ? Math.min(by, 0) : index + by) % sounds.length);
      cursor = next ?? null;
      if (next) open(next.name, next.bank);
    },
    saveSound: async ({ name, bank, overwrite }) => {
      const before = editor.document;
      const ownBank = library.banks.find(({ id, factory }) => !factory && id === before.origin?.bank);
      const bankName = bank ?? ownBank?.name ?? USER_BANK;
      const named = name && name !== before.sound.name ? { ...before.sound, name } : before.sound;
      const sound = await adoptFiles(named, before.file, library.folder);
      const saved = await library.save(
        sound,
        bankName,
        (existing) => overwrite === true || isSame(before.origin, existing),
      );
      store.update((state) => {
        state.library.banks = library.banks;
      });
      editor.markSaved(before, saved);
      windows.notify("success", `Saved "${sound.name}" in ${bankName}.`);
    },
  };
}
