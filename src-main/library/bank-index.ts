import { readdirSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { messageOf } from "../../src-shared/errors";
import type { BankSummary } from "../../src-shared/protocol/library";
import { errorCode, systemError } from "../files";
import { shortText, summarize } from "../formats/sound-file";
import { BANK_ENDING, type BankFile, readBankFile } from "./bank-file";
import { readRecord, stampOf } from "./records";
import { RECORDS, writeWhole } from "./safe-write";

/** Banks whose sounds stay in memory. Of the others, only the summary does. */
const KEPT_BANKS = 8;

const soundSchema = z.object({ name: z.string(), tags: z.array(z.string()), author: z.string() });
const summarySchema = z.object({
  id: z.string(),
  name: z.string(),
  factory: z.boolean(),
  sounds: z.array(soundSchema),
});
const listingSchema = z.object({ file: z.string(), stamp: z.string(), summary: summarySchema });

type Listing = { file: string; stamp: string; summary?: BankSummary; problem?: string };

/** The banks of one folder. A file is read only when it has changed, or when one of its sounds is wanted. */
export class BankIndex {
  private listings = new Map<string, Listing>();
  private readonly kept = new Map<string, { stamp: string; bank: BankFile }>();
  private readonly indexFile: string;
  private folderProblem: string | undefined;
  private unsaved = false;

  constructor(
    private readonly kind: "factory" | "user",
    private readonly folder: string,
  ) {
    this.indexFile = join(folder, RECORDS, "index.json");
    for (const listing of readRecord(this.indexFile, z.array(listingSchema)) ?? [])
      this.listings.set(listing.file, listing);
    this.scan();
  }

  get banks(): BankSummary[] {
    return [...this.listings.values()].flatMap(({ summary }) => summary ?? []);
  }

  get problems(): string[] {
    return [this.folderProblem, ...[...this.listings.values()].map(({ problem }) => problem)].flatMap(
      (problem) => problem ?? [],
    );
  }

  /** The files' names without their ending, those of unreadable ones too. */
  get stems(): string[] {
    return [...this.listings.keys()].map((file) => file.slice(0, -BANK_ENDING.length));
  }

  pathOf(id: string): string | undefined {
    const file = [...this.listings.keys()].find((other) => this.idOf(other) === id);
    return file && join(this.folder, file);
  }

  scan(): void {
    const known = this.listings;
    this.listings = new Map();
    for (const file of this.bankFiles()) {
      const stamp = stampOf(join(this.folder, file));
      const listing = known.get(file);
      this.listings.set(file, listing?.stamp === stamp ? listing : this.list(file, stamp));
    }
  }

  /** The bank as it is on disk now. It is shared, so it must not be changed. */
  read(id: string, path: string): BankFile {
    const stamp = stampOf(path);
    const known = this.kept.get(id);
    const bank = known?.stamp === stamp ? known.bank : readBankFile(id, path);
    this.kept.delete(id);
    this.kept.set(id, { stamp, bank });
    for (const oldest of [...this.kept.keys()].slice(0, -KEPT_BANKS)) this.kept.delete(oldest);
    return bank;
  }

  /** Spares the next start from reading the banks. A failure costs only that. */
  async save(): Promise<void> {
    if (!this.unsaved) return;
    this.unsaved = false;
    const listings = [...this.listings.values()].filter(({ summary }) => summary);
    await writeWhole(this.indexFile, JSON.stringify(listings)).catch(() => undefined);
  }

  private idOf(file: string): string {
    return `${this.kind}/${file.slice(0, -BANK_ENDING.length)}`;
  }

  private bankFiles(): string[] {
    this.folderProblem = undefined;
    try {
      const isBank = (file: string): boolean => file.toLowerCase().endsWith(BANK_ENDING) && !file.startsWith(".");
      return readdirSync(this.folder).filter(isBank).sort();
    } catch (error) {
      if (errorCode(error) !== "ENOENT") this.folderProblem = systemError(this.folder, error).message;
      return [];
    }
  }

  private list(file: string, stamp: string): Listing {
    const [id, path] = [this.idOf(file), join(this.folder, file)];
    if (!stamp) return { file, stamp, problem: `${path}: this is not a file` };
    try {
      const { head } = this.read(id, path);
      const name = shortText(head.name) || file.slice(0, -BANK_ENDING.length);
      this.unsaved = true;
      return { file, stamp, summary: { id, name, factory: this.kind === "factory", sounds: summarize(head) } };
    } catch (error) {
      return { file, stamp, problem: messageOf(error) };
    }
  }
}
