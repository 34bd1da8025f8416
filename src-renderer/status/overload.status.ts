import type { Extension } from "../app/extensions";
import { OverloadLamp } from "./OverloadLamp";

export const extension: Extension = { title: "Overload", order: 2, Component: OverloadLamp };
