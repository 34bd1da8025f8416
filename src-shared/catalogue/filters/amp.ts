import { share } from "../../params/descriptor";
import { gain, pan } from "../common-params";
import { MAIN_INPUT, MAIN_OUTPUT, type ModuleDescriptor } from "../descriptor";

export const amp: ModuleDescriptor = {
  type: "amp",
  label: "Amplifier",
  help: "Gain, pan and ring modulation.",
  family: "filter",
  scopes: ["voice", "global"],
  followsInput: true,
  channels: "stereo",
  inputs: [
    MAIN_INPUT,
    { id: "ring", help: "Multiplies the signal: an oscillator for ring modulation, or an envelope.", unplugged: 1 },
  ],
  outputs: [MAIN_OUTPUT],
  params: [
    gain("gain", "Gain", "Gain, linear."),
    pan,
    share("depth", "Ring", 1, "How much the ring input acts: 0.5 is amplitude modulation, and 1 ring modulation."),
  ],
};
