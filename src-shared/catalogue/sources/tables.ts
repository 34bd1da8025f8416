import type { ModuleDescriptor } from "../descriptor";

export const tableSources: readonly ModuleDescriptor[] = [];
