import type { Extension } from "../app/extensions";
import { LeapCard } from "./LeapCard";

export const extension: Extension = { title: "Leap Motion", order: 60, Component: LeapCard };
