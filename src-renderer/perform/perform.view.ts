import type { Extension } from "../app/extensions";
import { Perform } from "./Perform";

export const extension: Extension = { title: "Perform", order: 30, Component: Perform };
