import { z } from "zod";
import { MIDI_CHANNELS } from "./play";

export const MIDI_BAUD_RATE = 31250;

export const midiSettingsSchema = z.object({
  /** From 0. */
  ignoredChannels: z
    .array(
      z
        .int()
        .min(0)
        .max(MIDI_CHANNELS - 1),
    )
    .max(MIDI_CHANNELS),
  ignoredPorts: z.array(z.string().max(200)).max(200),
  /** Takes channel 1 as an MPE master and the rest as its notes, for a controller that does not announce that. */
  mpe: z.boolean(),
  programChange: z.boolean(),
  /** Serial ports and device files that send plain MIDI bytes. */
  rawPorts: z.array(z.object({ path: z.string().min(1).max(500), baudRate: z.int().min(300).max(4000000) })).max(16),
});

export type MidiSettings = z.infer<typeof midiSettingsSchema>;

export const DEFAULT_MIDI: MidiSettings = {
  ignoredChannels: [],
  ignoredPorts: [],
  mpe: false,
  programChange: true,
  rawPorts: [],
};

export const midiCommands = [midiSettingsSchema.partial().extend({ type: z.literal("setMidi") })] as const;

export interface MonitorLine {
  number: number;
  port: string;
  text: string;
}

export interface MidiState {
  /** False where the machine has no MIDI system. */
  available: boolean;
  inputs: string[];
  /** For each raw port that is not open, why not. */
  rawProblems: { path: string; problem: string }[];
  settings: MidiSettings;
  /** The latest messages, newest first. */
  monitor: MonitorLine[];
}

export const initialMidi: MidiState = {
  available: false,
  inputs: [],
  rawProblems: [],
  settings: DEFAULT_MIDI,
  monitor: [],
};
