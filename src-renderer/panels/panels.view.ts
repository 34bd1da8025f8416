import type { Extension } from "../app/extensions";
import { Panels } from "./Panels";

export const extension: Extension = { title: "Sound", order: 10, Component: Panels };
