import type { Extension } from "../app/extensions";
import { ThereminCard } from "./ThereminCard";

export const extension: Extension = { title: "Theremin", order: 11, Component: ThereminCard };
