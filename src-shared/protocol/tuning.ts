import { z } from "zod";
import { keymapSchema, scaleSchema } from "../tuning/scale";
import { uploadIdSchema } from "./files";

const part = z.enum(["scale", "keymap"]);
export type TuningPart = z.infer<typeof part>;

export const tuningCommands = [
  z.object({ type: z.literal("loadTuning"), part, upload: uploadIdSchema }),
  z.object({ type: z.literal("clearTuning"), part }),
] as const;

/** What was read, with the name of its file. It belongs to the instrument, not to a sound. */
export const tuningStateSchema = z.object({
  scale: scaleSchema.extend({ name: z.string() }).optional(),
  keymap: keymapSchema.extend({ name: z.string() }).optional(),
});

export type TuningState = z.infer<typeof tuningStateSchema>;
export const initialTuning: TuningState = {};
