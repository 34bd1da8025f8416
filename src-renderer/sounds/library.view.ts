import type { Extension } from "../app/extensions";
import { LibraryView } from "./LibraryView";

export const extension: Extension = { title: "Library", order: 40, Component: LibraryView };
