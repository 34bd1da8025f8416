import type { Extension } from "../app/extensions";
import { Takes } from "./Takes";

export const extension: Extension = { title: "Takes", order: 50, Component: Takes };
