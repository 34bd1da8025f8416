import type { Extension } from "../app/extensions";
import { TuningSettings } from "./TuningSettings";

export const extension: Extension = { title: "Tuning", order: 25, Component: TuningSettings };
