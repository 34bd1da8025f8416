import type { Extension } from "../app/extensions";
import { Controllers } from "./Controllers";

export const extension: Extension = { title: "Controllers", order: 60, Component: Controllers };
