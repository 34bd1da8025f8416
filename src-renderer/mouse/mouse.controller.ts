import type { Extension } from "../app/extensions";
import { MouseCard } from "./MouseCard";

export const extension: Extension = { title: "Mouse", order: 80, Component: MouseCard };
