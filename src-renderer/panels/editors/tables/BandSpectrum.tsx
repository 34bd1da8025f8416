import { type ReactElement, useMemo } from "react";
import type { PadsynthPreview } from "../../../../src-shared/catalogue/sources/padsynth";
import { FAMILY_COLOURS } from "../../../app/theme";
import { Canvas, type Drawing, type Surface } from "../../../canvas/Canvas";
import { drawCurve, drawLabel, type Point } from "../../../canvas/plot";
import { useStudio } from "../../../host/studio";

const FLOOR_DB = -72;

function draw(surface: Surface, { spectrum, highest }: PadsynthPreview): void {
  const { width, height } = surface;
  const points = spectrum.map(
    (db, index): Point => [(width * index) / (spectrum.length - 1), 3 + (height - 3) * Math.min(1, db / FLOOR_DB)],
  );
  drawCurve(surface, points, FAMILY_COLOURS.source, height);
  drawLabel(surface, `up to ${highest} × pitch`, [width - 4, 11], "right");
}

/** The spectrum of the table that is playing, with every harmonic spread into its band. */
export function BandSpectrum({ id }: { id: string }): ReactElement {
  const preview = useStudio((state) => state.modules[id]?.preview) as PadsynthPreview | undefined;
  const drawing = useMemo(
    (): Drawing => ({ draw: (surface) => preview?.spectrum && draw(surface, preview), subscribe: () => () => {} }),
    [preview],
  );
  return <Canvas drawing={drawing} label={`Spectrum of ${id}`} />;
}
