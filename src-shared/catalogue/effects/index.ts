import type { ModuleDescriptor } from "../descriptor";

export const effects: readonly ModuleDescriptor[] = [];
