import { existsSync, readdirSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { listOf, messageOf, UserError, within } from "../../src-shared/errors";
import type { BankSummary, SoundRef } from "../../src-shared/protocol/library";
import { parseSound } from "../../src-shared/sound/parse";
import type { Sound } from "../../src-shared/sound/schema";
import { errorCode, readWith, safeFileName, systemError } from "../files";
import {
  type Bank,
  emptyBank,
  indexOfName,
  readBank,
  readSound,
  soundNames,
  storedForm,
  summarize,
} from "../formats/sound-file";
import { writeJson } from "../formats/text";
import { FACTORY_BANKS } from "../paths";

const BANK_ENDING = ".bank.json";

export function defaultLibraryFolder(): string {
  return process.env.TIMBREL_LIBRARY || join(homedir(), "Music", "Timbrel");
}

/** A sound, and where it was found. */
export interface OpenedSound {
  sound: Sound;
  /** The file that holds it. The files that it names are relative to this one. */
  file: string;
  origin: SoundRef | null;
}

interface BankFile {
  id: string;
  path: string;
  bank: Bank;
}

function openFromBank(path: string, bank: Bank, name: string): Sound {
  const names = soundNames(bank);
  const index = indexOfName(names, name);
  if (index < 0) throw new UserError(`${path}: there is no sound "${name}" (it has ${listOf(names) || "none"})`);
  return { ...within(`${path}#${names[index]}`, () => parseSound(bank.sounds[index])), name: names[index] };
}

/** The factory banks, and the user's in a folder. */
export class Library {
  /** What the latest scan could not read. */
  problems: string[] = [];
  private files: BankFile[] = [];
  private saving: Promise<unknown> = Promise.resolve();

  constructor(readonly folder: string) {
    this.scan();
  }

  get banks(): BankSummary[] {
    return this.files.map(({ id, path, bank }) => ({
      id,
      name: bank.name || basename(path, BANK_ENDING),
      factory: id.startsWith("factory/"),
      sounds: bank.sounds.map(summarize),
    }));
  }

  scan(): void {
    this.problems = [];
    this.files = [...this.scanFolder("factory", FACTORY_BANKS), ...this.scanFolder("user", this.folder)];
  }

  /** Without a bank, the user's sounds come before the factory's. */
  open(name: string, bankId?: string): OpenedSound {
    const file = this.files.findLast(({ id, bank }) =>
      bankId ? id === bankId : indexOfName(soundNames(bank), name) >= 0,
    );
    if (!file)
      throw new UserError(
        bankId ? `there is no bank "${bankId}"` : `${name}: no such file, and no sound of that name in the library`,
      );
    const sound = openFromBank(file.path, file.bank, name);
    return { sound, file: file.path, origin: { bank: file.id, name: sound.name } };
  }

  /** Opens `FILE.sound.json`, `FILE.bank.json#Name`, or a sound's name. */
  resolve(spec: string): OpenedSound {
    const inBank = /^(.*?\.json)#(.*)$/is.exec(spec);
    if (inBank && !existsSync(spec)) {
      const [, file, name] = inBank;
      return { sound: openFromBank(file, readWith(file, readBank), name), file, origin: null };
    }
    const named = this.files.some(({ bank }) => indexOfName(soundNames(bank), spec) >= 0);
    if (/\.json$/i.test(spec) || (!named && existsSync(spec)))
      return { sound: readWith(spec, readSound), file: spec, origin: null };
    return this.open(spec);
  }

  /** Saves into the user's bank of that name. `mayReplace` decides about a sound that is there under the same name. */
  save(sound: Sound, bankName: string, mayReplace: (existing: SoundRef) => boolean): Promise<OpenedSound> {
    const saved = this.saving.then(() => this.write(sound, bankName, mayReplace));
    this.saving = saved.catch(() => undefined);
    return saved;
  }

  private async write(
    sound: Sound,
    bankName: string,
    mayReplace: (existing: SoundRef) => boolean,
  ): Promise<OpenedSound> {
    const known = this.banks.find(({ factory, name }) => !factory && name === bankName);
    const id = known?.id ?? `user/${safeFileName(bankName)}`;
    const path = join(this.folder, id.slice("user/".length) + BANK_ENDING);
    // Read afresh, so that what another program saved meanwhile stays.
    const bank = existsSync(path) ? readWith(path, readBank) : emptyBank(bankName);
    const index = soundNames(bank).indexOf(sound.name);
    if (index >= 0 && !mayReplace({ bank: id, name: sound.name })) {
      throw new UserError(`"${bankName}" already has a sound called "${sound.name}"`);
    }
    bank.sounds[index < 0 ? bank.sounds.length : index] = storedForm(sound);
    try {
      await mkdir(this.folder, { recursive: true });
      await writeFileAtomic(path, writeJson(bank));
    } catch (error) {
      throw systemError(path, error);
    }
    this.scan();
    return { sound, file: path, origin: { bank: id, name: sound.name } };
  }

  private scanFolder(kind: "factory" | "user", folder: string): BankFile[] {
    let names: string[] = [];
    try {
      names = readdirSync(folder).filter((name) => name.endsWith(BANK_ENDING));
    } catch (error) {
      if (errorCode(error) !== "ENOENT") this.problems.push(systemError(folder, error).message);
    }
    return names.sort().flatMap((name) => {
      const path = join(folder, name);
      try {
        return [{ id: `${kind}/${basename(name, BANK_ENDING)}`, path, bank: readWith(path, readBank) }];
      } catch (error) {
        this.problems.push(messageOf(error));
        return [];
      }
    });
  }
}
