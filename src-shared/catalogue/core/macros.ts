import { z } from "zod";
import { share } from "../../params/descriptor";
import type { ModuleDescriptor } from "../descriptor";

const NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8];

export const macrosData = z.strictObject({
  /** What each knob is called in this sound. An empty name leaves its number. */
  names: z.array(z.string().max(40)).max(NUMBERS.length).default([]),
});

export const macros: ModuleDescriptor = {
  type: "macros",
  label: "Macros",
  help: "Eight knobs that every sound has. Each is a cable source, so one can move many parameters.",
  family: "core",
  scopes: ["global"],
  channels: "mono",
  inputs: [],
  outputs: NUMBERS.map((number) => ({ id: `macro${number}`, help: `The value of macro ${number}, 0 to 1.` })),
  params: NUMBERS.map((number) => share(`macro${number}`, `Macro ${number}`, 0, "Moves whatever it is cabled to.")),
  data: macrosData,
};
