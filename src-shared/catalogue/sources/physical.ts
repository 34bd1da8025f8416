import type { ModuleDescriptor } from "../descriptor";

export const physicalSources: readonly ModuleDescriptor[] = [];
