import type { Extension } from "../app/extensions";
import { PatchView } from "./PatchView";

export const extension: Extension = { title: "Patch", order: 20, Component: PatchView };
