import { choice, number, seconds, share } from "../../params/descriptor";
import type { ModuleDescriptor } from "../descriptor";
import { syncParam } from "./note-values";

export const LFO_WAVES = [
  "sine",
  "triangle",
  "square",
  "saw",
  "ramp",
  "pulse",
  "gaussian",
  "inverse-sine",
  "sample-and-hold",
  "drift",
] as const;

export const lfo: ModuleDescriptor = {
  type: "lfo",
  label: "LFO",
  help: "A slow wave for moving knobs. Each note starts its own; with the scope global, one runs freely for all.",
  family: "modulator",
  scopes: ["voice", "global"],
  channels: "mono",
  inputs: [],
  outputs: [{ id: "out", help: "The wave, from -1 to 1, times the depth and plus the offset." }],
  params: [
    choice(
      "wave",
      "Wave",
      LFO_WAVES,
      "Saw falls and ramp rises. Sample-and-hold jumps to a random value in each cycle, and drift slides to one.",
    ),
    syncParam("a cycle"),
    number("rate", "Rate", { min: 0.01, max: 500, default: 1, unit: "Hz", taper: "log", help: "Cycles a second." }),
    share("depth", "Depth", 1, "How far the wave swings each way."),
    number("offset", "Offset", { min: -1, max: 1, default: 0, help: "The centre of the swing." }),
    number("phase", "Phase", { min: 0, max: 1, default: 0, unit: "cycles", help: "Where in its cycle it starts." }),
    seconds("fadeIn", "Fade in", 0, 30, "Time from the key to the full depth."),
    number("width", "Width", {
      min: 0.01,
      max: 0.99,
      default: 0.5,
      help: "Share of the cycle that the pulse or the bell takes.",
    }),
    seconds("smooth", "Smooth", 0, 2, "Rounds the wave's edges with a lowpass of this time constant."),
  ],
  // The latest note's place in the cycle, and its output.
  display: 2,
};
