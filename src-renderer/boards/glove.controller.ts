import type { Extension } from "../app/extensions";
import { GloveCard } from "./GloveCard";

export const extension: Extension = { title: "Glove", order: 12, Component: GloveCard };
