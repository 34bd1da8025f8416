import { choice, number, toggle } from "../../params/descriptor";
import { pan } from "../common-params";
import { MAIN_OUTPUT, type ModuleDescriptor } from "../descriptor";

export const out: ModuleDescriptor = {
  type: "out",
  label: "Output",
  help: "Where the sound leaves the instrument.",
  family: "core",
  scopes: ["global"],
  channels: "stereo",
  inputs: [{ id: "in", help: "What is heard." }],
  outputs: [MAIN_OUTPUT],
  params: [
    number("level", "Level", { min: 0, max: 2, default: 1, help: "The sound's volume, linear." }),
    pan,
    choice(
      "channels",
      "Channels",
      ["LR", "LL", "RR", "L", "R"],
      "LR is stereo. LL and RR put one channel on both outputs. With L or R only that output sounds.",
    ),
    toggle("swap", "Swap", false, "Exchanges left and right, before Channels."),
    toggle("limiter", "Limiter", true, "Keeps the output under full scale. It leaves alone what stays under -1 dBFS."),
  ],
};
