import type { Extension } from "../app/extensions";
import { OscSettings } from "./OscSettings";

export const extension: Extension = { title: "OSC", order: 30, Component: OscSettings };
