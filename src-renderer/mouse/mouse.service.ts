import type { Extension } from "../app/extensions";
import { MouseService } from "./MouseService";

export const extension: Extension = { title: "Mouse", order: 80, Component: MouseService };
