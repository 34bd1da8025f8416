import { gain, level, pan } from "../common-params";
import { MAIN_OUTPUT, type ModuleDescriptor } from "../descriptor";

export const MIXER_CHANNELS = [1, 2, 3, 4] as const;

export const mixer: ModuleDescriptor = {
  type: "mixer",
  label: "Mixer",
  help: "Adds four signals, each with its own gain and pan.",
  family: "filter",
  scopes: ["voice", "global"],
  followsInput: true,
  channels: "stereo",
  inputs: MIXER_CHANNELS.map((number) => ({ id: `in${number}`, help: `Channel ${number}, mono or stereo.` })),
  outputs: [MAIN_OUTPUT],
  params: [
    ...MIXER_CHANNELS.flatMap((number) => [
      gain(`gain${number}`, `Gain ${number}`, `Gain of channel ${number}, linear.`),
      { ...pan, id: `pan${number}`, label: `Pan ${number}` },
    ]),
    level,
  ],
};
