import { readAudio } from "../../formats/audio/read-audio";
import type { Preparers } from "../preparer";
import { type Imitation, imitate } from "./resynthesis/imitate";

export const preparers: Preparers = {
  formula: async () => (await import("./formula")).prepareFormula,
  additive: async () => (await import("./additive")).prepareAdditive,
};

export const jobs = {
  resynthesise: async (bytes: Uint8Array): Promise<Imitation> => imitate(await readAudio(bytes)),
};
