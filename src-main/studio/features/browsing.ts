import { join } from "node:path";
import {
  type browsingCommands,
  isSameRef,
  type SoundRef,
  soundRefSchema,
  USER_BANK,
} from "../../../src-shared/protocol/library";
import { initialSound } from "../../../src-shared/sound/initial";
import type { Library, OpenedSound } from "../../library/library";
import { adoptFiles } from "../../library/samples";
import { saveSound } from "../../library/sound-changes";
import { Autosave } from "../autosave";
import type { HandlersOf, Host, StudioOptions } from "../host";
import { publishLibrary, tryOpen } from "../library-link";
import { Setting } from "../settings";

const lastSound = new Setting<SoundRef | null>("lastSound", soundRefSchema, null);

function allSounds(library: Library): SoundRef[] {
  return library.banks.flatMap((bank) => bank.sounds.map(({ name }) => ({ bank: bank.id, name })));
}

/** The sound asked for, or the last one, or the library's first. Only the one asked for must open. */
export function startingSound(library: Library, { sound, settings }: StudioOptions): OpenedSound {
  if (sound !== undefined) return library.resolve(sound);
  const found = tryOpen({ library }, lastSound.read(settings)) ?? tryOpen({ library }, allSounds(library).at(0));
  return found ?? { sound: initialSound(), file: join(library.folder, "new.sound.json"), origin: null };
}

export function browsing(host: Host): HandlersOf<typeof browsingCommands> {
  const { editor, library, windows, settings, options } = host;
  const autosave = new Autosave(host);

  /** Where stepping stands, which moves on past a sound that does not open. */
  let cursor = editor.document.origin;
  editor.subscribe(({ origin }, previous) => {
    if (origin === previous.origin) return;
    cursor = origin;
    if (origin) lastSound.write(settings, origin);
  });
  if (options.sound === undefined) autosave.recover();

  return {
    loadSound: ({ name, bank, discard }, time) =>
      autosave.leave(discard, () => editor.open(library.open(name, bank), time)),
    stepSound: ({ by, discard }) => {
      const sounds = allSounds(library);
      const index = sounds.findIndex((ref) => isSameRef(cursor, ref));
      const next = sounds.at((index < 0 ? Math.min(by, 0) : index + by) % sounds.length);
      cursor = next ?? null;
      if (next) autosave.leave(discard, () => editor.open(library.open(next.name, next.bank)));
    },
    openDraft: ({ id, discard }) => autosave.leave(discard, () => autosave.open(id)),
    discardDraft: ({ id }) => autosave.discard(id),
    saveSound: async ({ name, bank: bankName, overwrite }) => {
      const asked = editor.document;
      const saved = await library.change(async () => {
        // A save just before this one may have given the sound its place.
        const before = editor.document.identity === asked.identity ? editor.document : asked;
        const own = library.banks.find(({ id, factory }) => !factory && id === before.origin?.bank);
        const isOwn = own && (bankName === undefined || bankName === own.name);
        const bank = isOwn ? library.edit(own.id) : library.editOrCreate(bankName ?? USER_BANK);
        const named = name && name !== before.sound.name ? { ...before.sound, name } : before.sound;
        const sound = await adoptFiles(named, before.file, library.folder);
        const opened = await saveSound(library, bank, sound, {
          origin: before.origin,
          opened: before.saved,
          overwrite,
        });
        publishLibrary(host);
        editor.markSaved(before, opened);
        return `Saved "${sound.name}" in ${library.summary(bank.id).name}.`;
      });
      windows.notify("success", saved);
    },
  };
}
