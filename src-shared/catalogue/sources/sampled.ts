import type { ModuleDescriptor } from "../descriptor";

export const sampledSources: readonly ModuleDescriptor[] = [];
