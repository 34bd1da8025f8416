import type { Extension } from "../app/extensions";
import { OscLamp } from "./OscLamp";

export const extension: Extension = { title: "OSC", order: 10, Component: OscLamp };
