import { choice } from "../../params/descriptor";
import { filterParams } from "../common-params";
import { MAIN_INPUT, MAIN_OUTPUT, type ModuleDescriptor } from "../descriptor";

export const butterworth: ModuleDescriptor = {
  type: "butterworth",
  label: "Butterworth filter",
  help: "A clean four-pole filter, 24 dB an octave, that is flat up to its cutoff.",
  family: "filter",
  scopes: ["voice", "global"],
  followsInput: true,
  channels: "each",
  inputs: [MAIN_INPUT],
  outputs: [MAIN_OUTPUT],
  params: [
    choice("mode", "Mode", ["lowpass", "highpass"], "Which frequencies pass."),
    ...filterParams("Where it is 3 dB down without resonance.", "The peak at the cutoff, up to 33 dB. The bass stays."),
  ],
};
