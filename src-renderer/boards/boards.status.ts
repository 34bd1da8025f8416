import type { Extension } from "../app/extensions";
import { BoardLamps } from "./BoardLamps";

export const extension: Extension = { title: "Boards", order: 12, Component: BoardLamps };
