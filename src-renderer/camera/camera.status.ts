import type { Extension } from "../app/extensions";
import { CameraLamp } from "./CameraLamp";

export const extension: Extension = { title: "Camera", order: 70, Component: CameraLamp };
