import type { ModuleDescriptor } from "../descriptor";
import { ladder } from "./ladder";
import { svf } from "./svf";

export const filters: readonly ModuleDescriptor[] = [svf, ladder];
