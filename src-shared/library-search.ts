import { type BankSummary, refKey, type SoundRef, type SoundSummary } from "./protocol/library";

/** A sound of the library, as the lists show it. */
export interface Listed extends SoundSummary {
  key: string;
  ref: SoundRef;
  bank: BankSummary;
  /** What a search looks through. */
  text: string;
}

const listings = new WeakMap<BankSummary, Listed[]>();

/** Without case and accents. */
function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

/** Worked out once for each version of a bank. */
function listed(bank: BankSummary): Listed[] {
  const sounds =
    listings.get(bank) ??
    bank.sounds.map((sound) => {
      const ref = { bank: bank.id, name: sound.name };
      return {
        ...sound,
        key: refKey(ref),
        ref,
        bank,
        text: fold([sound.name, sound.author, bank.name, ...sound.tags].join(" ")),
      };
    });
  listings.set(bank, sounds);
  return sounds;
}

/** The sounds that have every word in their name, tags, author or bank. */
export function search(banks: readonly BankSummary[], query: string): Listed[] {
  const words = fold(query).split(/\s+/).filter(Boolean);
  return banks.flatMap((bank) => listed(bank).filter(({ text }) => words.every((word) => text.includes(word))));
}
