import { choice } from "../../params/descriptor";
import { filterParams } from "../common-params";
import { MAIN_INPUT, MAIN_OUTPUT, type ModuleDescriptor } from "../descriptor";

export const svf: ModuleDescriptor = {
  type: "svf",
  label: "State-variable filter",
  help: "A clean two-pole filter, 12 dB an octave.",
  family: "filter",
  scopes: ["voice", "global"],
  followsInput: true,
  channels: "each",
  inputs: [MAIN_INPUT],
  outputs: [MAIN_OUTPUT],
  params: [
    choice("mode", "Mode", ["lowpass", "highpass", "bandpass", "notch"], "Which frequencies pass."),
    ...filterParams("The corner or centre frequency.", "The peak at the cutoff: a Q of 0.71 at 0, and of 47 at 1."),
  ],
};
