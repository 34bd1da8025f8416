import type { Preparers } from "../preparer";

export const preparers: Preparers = {
  padsynth: async () => (await import("./padsynth")).preparePadsynth,
  wavetable: async () => (await import("./wavetable")).prepareWavetable,
};
