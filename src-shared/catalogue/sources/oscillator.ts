import { choice, number, share } from "../../params/descriptor";
import { level, tuningParams, unisonChannels, unisonParams } from "../common-params";
import { MAIN_OUTPUT, type ModuleDescriptor } from "../descriptor";

export const WAVES = [
  "sine",
  "triangle",
  "square",
  "saw",
  "pulse",
  "gaussian",
  "inverse-sine",
  "noise",
  "pink",
] as const;

export const oscillator: ModuleDescriptor = {
  type: "oscillator",
  label: "Oscillator",
  help: "A band-limited wave at the key's pitch, or noise.",
  family: "source",
  scopes: ["voice", "global"],
  channels: unisonChannels,
  inputs: [],
  outputs: [MAIN_OUTPUT],
  params: [
    choice(
      "wave",
      "Wave",
      WAVES,
      "The waveform. Gaussian is a bell-shaped pulse; inverse-sine is a sine with its arcs bent inwards to points.",
    ),
    ...tuningParams,
    level,
    number("phase", "Phase", { min: 0, max: 1, default: 0, unit: "cycles", help: "Where in its cycle a note starts." }),
    number("width", "Width", {
      min: 0.01,
      max: 0.99,
      default: 0.5,
      help: "Share of the cycle that the pulse or the bell takes.",
    }),
    share("feedback", "Feedback", 0, "Adds the last output to the phase: brighter, then noisy."),
    ...unisonParams,
  ],
};
