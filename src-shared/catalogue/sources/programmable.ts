import type { ModuleDescriptor } from "../descriptor";

export const programmable: readonly ModuleDescriptor[] = [];
