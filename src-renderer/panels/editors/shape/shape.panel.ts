import type { PanelLayouts } from "../../layouts";
import { ShapeEditor } from "./ShapeEditor";

export const layouts: PanelLayouts = { shape: { Editor: ShapeEditor, wide: true } };
