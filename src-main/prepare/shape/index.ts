import type { Preparers } from "../preparer";

export const preparers: Preparers = { shape: async () => (await import("./shape")).prepareShape };
