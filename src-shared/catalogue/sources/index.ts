import type { ModuleDescriptor } from "../descriptor";
import { oscillator } from "./oscillator";

export const sources: readonly ModuleDescriptor[] = [oscillator];
