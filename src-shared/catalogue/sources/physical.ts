import { choice, number, type Param, share } from "../../params/descriptor";
import { level, tuningParams } from "../common-params";
import { MAIN_OUTPUT, type ModuleDescriptor } from "../descriptor";
import { MODE_RATIOS } from "./modes";

function ringTime(id: string, label: string, initial: number, help: string): Param {
  return number(id, label, { min: 0.02, max: 30, default: initial, unit: "s", taper: "log", help });
}

function release(initial: number): Param {
  return ringTime("release", "Release", initial, "Time to fall 60 dB once the key is up, if that is less than Decay.");
}

const VIBRATING = { family: "source", scopes: ["voice"], holdsVoice: true, outputs: [MAIN_OUTPUT] } as const;

const string: ModuleDescriptor = {
  ...VIBRATING,
  type: "string",
  label: "String",
  help: "A waveguide string at the key's pitch, plucked or driven by its input.",
  channels: "mono",
  inputs: [{ id: "in", help: "Drives the string. Noise bows or blows it." }],
  params: [
    ringTime("decay", "Decay", 4, "Time for the fundamental to fall 60 dB."),
    release(0.15),
    share("brightness", "Bright", 0.5, "How long the overtones last, from gut (0) to new steel (1)."),
    share("stiffness", "Stiff", 0, "Stretches the overtones sharp: 0.25 is like a piano, and 1 like a rod."),
    number("position", "Position", {
      min: 0.02,
      max: 0.5,
      default: 0.18,
      help: "Where it is plucked or driven, from the bridge to the middle (0.5), which has no even harmonics.",
    }),
    share("pluck", "Pluck", 1, "How far each key plucks it. At 0 only the input moves it."),
    share("hardness", "Hardness", 0.6, "From a soft thumb (0) to a pick (1)."),
    share("velocity", "Velocity", 0, "How much the pluck follows the key's velocity."),
    ...tuningParams,
    level,
  ],
};

const resonator: ModuleDescriptor = {
  ...VIBRATING,
  type: "resonator",
  label: "Resonator",
  help: "Sixteen modes of a body, bar, bell or drum, struck or driven by its input. Behind a string it makes a guitar.",
  channels: "each",
  inputs: [{ id: "in", help: "Sets the modes ringing." }],
  params: [
    choice("shape", "Shape", Object.keys(MODE_RATIOS), "What vibrates, which sets the ratios of the modes."),
    share("material", "Material", 0.3, "From wood (0), whose high modes die at once, through glass to metal (1)."),
    number("size", "Size", {
      min: 0.125,
      max: 8,
      default: 1,
      taper: "log",
      help: "Twice the size is an octave lower. At 1 the body starts at 100 Hz, and the others at C4.",
    }),
    ringTime("decay", "Decay", 0.3, "Time for the main mode to fall 60 dB."),
    release(30),
    share("keytrack", "Key", 0, "How much the modes follow the key, from C4. At 1 it plays in tune."),
    share("position", "Position", 0, "Where it is struck or driven, from the edge (0) to the middle (1)."),
    share("strike", "Strike", 0, "How hard each key strikes it. At 0 only the input moves it."),
    share("hardness", "Hardness", 0.5, "From a felt mallet (0) to a metal one (1)."),
    share("velocity", "Velocity", 0, "How much the strike follows the key's velocity."),
    share("dry", "Dry", 0.5, "Level of the untouched input."),
    level,
  ],
};

export const physicalSources: readonly ModuleDescriptor[] = [string, resonator];
