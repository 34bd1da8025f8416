import type { Extension } from "../app/extensions";
import { Shortcuts } from "./Shortcuts";

export const extension: Extension = { title: "Shortcuts", order: 90, Component: Shortcuts };
