import type { Extension } from "../app/extensions";
import { LearnLamp } from "./LearnLamp";

export const extension: Extension = { title: "Learn", order: 90, Component: LearnLamp };
