import type { ModuleDescriptor } from "../descriptor";
import { operator } from "./operator";
import { oscillator } from "./oscillator";
import { shape } from "./shape";

export const sources: readonly ModuleDescriptor[] = [oscillator, shape, operator];
