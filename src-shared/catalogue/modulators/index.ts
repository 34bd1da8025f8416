import type { ModuleDescriptor } from "../descriptor";
import { envelope } from "./envelope";

export const modulators: readonly ModuleDescriptor[] = [envelope];
