import { type ReactElement, useState } from "react";
import { Canvas } from "../canvas/Canvas";
import { FrequencyDisplay } from "./FrequencyDisplay";
import { freeze, useFrozen } from "./history";
import { levelMeters } from "./level-meters";
import { oscilloscope } from "./oscilloscope";
import { spectrogram } from "./spectrogram";
import { spectrum } from "./spectrum";
import "./displays.css";

export function Displays(): ReactElement {
  const [drawings] = useState(() => ({
    scope: oscilloscope(),
    spectrum: spectrum(),
    spectrogram: spectrogram(),
    meters: levelMeters(),
  }));
  const [tall, setTall] = useState(false);
  const frozen = useFrozen();
  return (
    <section className={`displays${tall ? " tall" : ""}`} aria-label="Displays">
      <div className="display-switches">
        <button
          type="button"
          className="chip"
          title="Holds the pictures while the sound goes on."
          aria-pressed={frozen}
          onClick={() => freeze(!frozen)}
        >
          Freeze
        </button>
        <button
          type="button"
          className="chip"
          title="Makes the displays taller."
          aria-pressed={tall}
          onClick={() => setTall(!tall)}
        >
          Enlarge
        </button>
      </div>
      <Canvas drawing={drawings.scope} label="Oscilloscope" />
      <FrequencyDisplay drawing={drawings.spectrum} label="Spectrum" />
      <FrequencyDisplay drawing={drawings.spectrogram} label="Spectrogram" upright />
      <Canvas drawing={drawings.meters} label="Level meters" />
    </section>
  );
}
