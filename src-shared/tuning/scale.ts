import { z } from "zod";

export const MAX_SCALE_NOTES = 4096;
/** A hundred octaves. */
export const WIDEST_CENTS = 120000;
export const LARGEST_KEYMAP_NUMBER = 100000;

export const scaleSchema = z.object({
  description: z.string(),
  /** Degrees 1 and up, above the root. The last is the period at which the scale repeats. */
  cents: z.array(z.number()).min(1).max(MAX_SCALE_NOTES),
});

/** Which degree of a scale each key plays, and the frequency of one key. */
export const keymapSchema = z.object({
  /** The keys in one repeat of the mapping. With 0, each key plays the next degree. */
  mapSize: z.int().min(0).max(MAX_SCALE_NOTES),
  firstNote: z.int(),
  lastNote: z.int(),
  /** The key of the mapping's first entry. */
  middleNote: z.int(),
  referenceNote: z.int(),
  referenceHz: z.number().positive(),
  /** The degree by which one repeat lies above the last. With 0, the scale's period. */
  octaveDegree: z.int(),
  /** Null, or nothing at the end, for an unmapped key. */
  mapping: z.array(z.int().nullable()).max(MAX_SCALE_NOTES),
});

export type Scale = z.infer<typeof scaleSchema>;
export type Keymap = z.infer<typeof keymapSchema>;
