import type { Extension } from "../app/extensions";
import { BoardCard } from "./BoardCard";

export const extension: Extension = { title: "Arduino", order: 10, Component: BoardCard };
