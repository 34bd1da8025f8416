import type { ComponentType } from "react";
import { EnvelopeEditor } from "./editors/EnvelopeEditor";
import { FilterEditor } from "./editors/FilterEditor";
import type { EditorProps } from "./editors/module-drawing";
import { OutputStrip } from "./editors/OutputStrip";
import { WaveDisplay } from "./editors/WaveDisplay";

export interface PanelLayout {
  /** Stands between the title and the knobs. */
  Editor?: ComponentType<EditorProps>;
  /** The parameters that the editor shows by itself. */
  ownParams?: (id: string) => boolean;
  /** Takes two columns. */
  wide?: boolean;
}

/** By module type. A module that is not here gets its knobs and nothing more. */
export const panelLayouts: Readonly<Record<string, PanelLayout>> = {
  oscillator: { Editor: WaveDisplay },
  svf: { Editor: FilterEditor },
  ladder: { Editor: FilterEditor },
  envelope: { Editor: EnvelopeEditor },
  out: { Editor: OutputStrip, ownParams: () => true },
};
