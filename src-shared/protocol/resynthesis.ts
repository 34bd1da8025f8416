import { z } from "zod";
import { uploadIdSchema } from "./files";

export const resynthesisCommands = [
  /** Sets the bands of an additive module to imitate a recorded note. It is one step of undo. */
  z.object({ type: z.literal("resynthesise"), id: z.string(), upload: uploadIdSchema }),
] as const;
