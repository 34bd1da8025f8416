import type { ModuleDescriptor } from "../descriptor";
import { formula } from "../filters/formula";
import { additive } from "./additive";

export const programmable: readonly ModuleDescriptor[] = [additive, formula];
