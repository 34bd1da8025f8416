import type { Extension } from "../app/extensions";
import { GamepadService } from "./GamepadService";

export const extension: Extension = { title: "Gamepad", order: 70, Component: GamepadService };
