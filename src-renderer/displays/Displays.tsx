import { type ReactElement, useState } from "react";
import { Canvas } from "../canvas/Canvas";
import { levelMeters } from "./level-meters";
import { oscilloscope } from "./oscilloscope";
import { spectrum } from "./spectrum";
import "./displays.css";

export function Displays(): ReactElement {
  const [drawings] = useState(() => ({ scope: oscilloscope(), spectrum: spectrum(), meters: levelMeters() }));
  return (
    <section className="displays" aria-label="Displays">
      <Canvas drawing={drawings.scope} label="Oscilloscope" />
      <Canvas drawing={drawings.spectrum} label="Spectrum" />
      <Canvas drawing={drawings.meters} label="Level meters" />
    </section>
  );
}
