import { z } from "zod";
import { choice, integer, number, seconds, share, toggle } from "../../params/descriptor";
import type { ModuleDescriptor } from "../descriptor";
import { syncParam } from "./note-values";

export const STEP_COUNT = 16;
export const WIDEST_STEP_PITCH = 48;

const stepSchema = z.strictObject({
  /** Keys above the held one. */
  pitch: z.number().min(-WIDEST_STEP_PITCH).max(WIDEST_STEP_PITCH).default(0),
  /** 0 is a rest. */
  velocity: z.number().min(0).max(1).default(1),
});

export type SequencerStep = z.infer<typeof stepSchema>;

const sequencerData = z.strictObject({ steps: z.array(stepSchema).max(STEP_COUNT).default([]) });

/** All the steps of a module's checked data. Those that it leaves out play the held key. */
export function stepsOf(data: Record<string, unknown> | undefined): SequencerStep[] {
  const steps = (data?.steps ?? []) as SequencerStep[];
  return Array.from({ length: STEP_COUNT }, (_, index) => steps[index] ?? { pitch: 0, velocity: 1 });
}

export const sequencer: ModuleDescriptor = {
  type: "sequencer",
  label: "Sequencer",
  help: "Sixteen steps of pitch and velocity. They play notes from the held key, or move knobs by cable.",
  family: "modulator",
  scopes: ["global", "voice"],
  channels: "mono",
  inputs: [],
  outputs: [
    { id: "pitch", help: "The pitch lane, with glide: 1 for 24 semitones." },
    { id: "velocity", help: "The velocity lane, with slew: 0 to 1." },
    { id: "gate", help: "1 for the first part of each step that is no rest." },
  ],
  params: [
    choice("mode", "Mode", ["notes", "cables"], "With notes, a key plays the steps. With cables, keys play as usual."),
    syncParam("a step"),
    toggle(
      "retrigger",
      "Retrigger",
      true,
      "A key starts from the first step. Otherwise the steps run on, on the beat.",
    ),
    number("rate", "Rate", { min: 0.05, max: 200, default: 8, unit: "Hz", taper: "log", help: "Steps a second." }),
    integer("length", "Length", { min: 1, max: STEP_COUNT, default: STEP_COUNT, help: "How many steps repeat." }),
    number("gate", "Gate", {
      min: 0.05,
      max: 1,
      default: 0.5,
      help: "The share of a step for which its note is held. At 1 the notes overlap, and legato ties them.",
    }),
    seconds("glide", "Glide", 0, 10, "Time to slide from one step's pitch to the next."),
    seconds("slew", "Slew", 0, 10, "Time for the velocity output to reach a step's value."),
    share("keyVelocity", "Key vel", 0, "How much the notes follow the held key's velocity as well as the lane."),
  ],
  data: sequencerData,
  // The step that plays, from 1. It is 0 while none does.
  display: 1,
};
