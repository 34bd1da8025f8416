import type { Preparers } from "../preparer";

export const preparers: Preparers = {
  sampler: async () => (await import("./sampler")).prepareSampler,
  granular: async () => (await import("./granular")).prepareGranular,
};
