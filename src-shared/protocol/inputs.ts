import { z } from "zod";
import {
  type Binding,
  bindingSchema,
  type CombinedInput,
  combinedInputSchema,
  inputNameSchema,
} from "../inputs/binding";

export const inputsCommands = [
  /** `value` is in the source's own units. */
  z.object({ type: z.literal("setInput"), name: inputNameSchema, value: z.number() }),
  /** The reply is the input's value from 0 to 1, if it has ever had one. */
  z.object({ type: z.literal("readInput"), name: inputNameSchema }),
  /** Binds the next input that moves to the target. Without a target it stops waiting. */
  z.object({ type: z.literal("learn"), target: bindingSchema.shape.target.optional() }),
  /** Sets a binding's range to what its input sends from now on. Without an id it stops. */
  z.object({ type: z.literal("learnRange"), id: z.string().optional() }),
  /** Adds a binding, or replaces the one with its id. */
  z.object({ type: z.literal("setBinding"), binding: bindingSchema }),
  z.object({ type: z.literal("removeBinding"), id: z.string() }),
  z.object({ type: z.literal("setCombinedInput"), input: combinedInputSchema }),
  z.object({ type: z.literal("removeCombinedInput"), name: z.string() }),
] as const;

export interface InputReading {
  name: string;
  /** As the source sent it. */
  raw: number;
  /** From 0 to 1. */
  value: number;
}

export interface InputsState {
  readings: InputReading[];
  bindings: Binding[];
  combined: CombinedInput[];
  /** The target that waits for a control to move. */
  learning: string | null;
  /** The binding whose range is being learned. */
  ranging: string | null;
}

export const initialInputs: InputsState = { readings: [], bindings: [], combined: [], learning: null, ranging: null };
