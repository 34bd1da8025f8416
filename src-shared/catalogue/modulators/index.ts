import type { ModuleDescriptor } from "../descriptor";
import { envelope } from "./envelope";
import { lfo } from "./lfo";

export const modulators: readonly ModuleDescriptor[] = [envelope, lfo];
