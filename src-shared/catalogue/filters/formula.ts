import { z } from "zod";
import { MAX_CODE_LENGTH } from "../../formula/parse";
import { type Param, share } from "../../params/descriptor";
import { level } from "../common-params";
import { MAIN_OUTPUT, type ModuleDescriptor } from "../descriptor";

export const formulaData = z.strictObject({ code: z.string().max(MAX_CODE_LENGTH).default("x") });

/** Kernels read them by position. */
export const formulaKnobs: readonly Param[] = [..."abcd"].map((name) =>
  share(name, name, 0, `A formula reads this knob as ${name}.`),
);

export const formula: ModuleDescriptor = {
  type: "formula",
  label: "Formula",
  help: "A filter, oscillator or modulator that you type, computed for each sample.",
  family: "filter",
  scopes: ["voice", "global"],
  followsInput: true,
  channels: "each",
  inputs: [
    { id: "in", help: "The formula reads it as x." },
    { id: "y", help: "A second signal, which the formula reads as y." },
  ],
  outputs: [MAIN_OUTPUT],
  params: [...formulaKnobs, level],
  data: formulaData,
  prepared: [],
};
