import type { Extension } from "../app/extensions";
import { GamepadCard } from "./GamepadCard";

export const extension: Extension = { title: "Gamepad", order: 70, Component: GamepadCard };
