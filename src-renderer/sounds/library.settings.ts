import type { Extension } from "../app/extensions";
import { LibrarySettings } from "./LibrarySettings";

export const extension: Extension = { title: "Library", order: 45, Component: LibrarySettings };
