import { z } from "zod";
import { nameSchema } from "../sound/names";

export const USER_BANK = "My sounds";

/** `bank` is the bank's id: `factory/NAME` or `user/NAME`, after its file. */
export interface SoundRef {
  bank: string;
  name: string;
}

export interface BankSummary {
  id: string;
  name: string;
  factory: boolean;
  sounds: { name: string; tags: string[] }[];
}

export interface LibraryState {
  folder: string;
  banks: BankSummary[];
}

export const libraryCommands = [
  z.object({ type: z.literal("loadSound"), name: z.string(), bank: z.string().optional() }),
  z.object({ type: z.literal("stepSound"), by: z.int() }),
  /** `bank` is a user bank's name. Another sound of that name is replaced only with `overwrite`. */
  z.object({
    type: z.literal("saveSound"),
    name: nameSchema.optional(),
    bank: nameSchema.optional(),
    overwrite: z.boolean().optional(),
  }),
] as const;
