import type { PanelLayouts } from "../../layouts";
import { OperatorEditor } from "./OperatorEditor";

export const layouts: PanelLayouts = {
  operator: { Editor: OperatorEditor, ownParams: (id) => ["mode", "ratio", "frequency"].includes(id), wide: true },
};
