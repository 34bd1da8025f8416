import type { Extension } from "../app/extensions";
import { TuningLamp } from "./TuningLamp";

export const extension: Extension = { title: "Tuning", order: 15, Component: TuningLamp };
