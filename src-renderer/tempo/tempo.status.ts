import type { Extension } from "../app/extensions";
import { TempoItem } from "./TempoItem";

export const extension: Extension = { title: "Tempo", order: 10, Component: TempoItem };
