import type { Extension } from "../app/extensions";
import { CameraService } from "./CameraService";

export const extension: Extension = { title: "Camera", order: 50, Component: CameraService };
