import type { ModuleDescriptor } from "../descriptor";
import { chorus } from "./chorus";
import { delay } from "./delay";
import { eq } from "./eq";
import { hall, reverb } from "./reverbs";

export const effects: readonly ModuleDescriptor[] = [delay, chorus, eq, reverb, hall];
