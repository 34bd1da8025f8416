import type { Extension } from "../app/extensions";
import { AudioSettings } from "./AudioSettings";

export const extension: Extension = { title: "Audio", order: 10, Component: AudioSettings };
