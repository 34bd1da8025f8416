import type { Extension } from "../app/extensions";
import { CameraCard } from "./CameraCard";

export const extension: Extension = { title: "Camera", order: 50, Component: CameraCard };
