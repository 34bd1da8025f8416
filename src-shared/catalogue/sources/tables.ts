import type { ModuleDescriptor } from "../descriptor";
import { padsynth } from "./padsynth";
import { wavetable } from "./wavetable";

export const tableSources: readonly ModuleDescriptor[] = [padsynth, wavetable];
