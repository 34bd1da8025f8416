import { parseSound } from "../sound/parse";
import type { Sound } from "../sound/schema";
import { type Algorithm, carriersOf, operatorNumbers } from "./algorithms";
import { applyAlgorithm } from "./rewire";

const CARRIER = { decay: 2, sustain: 0.6, release: 0.3, decayCurve: 2, releaseCurve: 2, velocity: 0.5 };
const MODULATOR = { ...CARRIER, decay: 1, sustain: 0.4, velocity: 0.7, keyLevel: -2 };

/** A playable start in which every operator is heard: carriers on the harmonics, and modulators that fade. */
export function newFmSound(algorithm: Algorithm): Sound {
  const carriers = carriersOf(algorithm);
  const operators = operatorNumbers(algorithm).map((number) => {
    const harmonic = carriers.indexOf(number) + 1;
    const params = harmonic
      ? { ratio: harmonic, level: Number((1 / harmonic).toFixed(2)), ...CARRIER }
      : { ratio: 1 + (number % 2), ...MODULATOR };
    return { id: `op${number}`, type: "operator", params };
  });
  const modules = [...operators, { id: "out", type: "out", params: { level: 0.25 } }];
  return applyAlgorithm(parseSound({ name: "New FM sound", tags: ["fm"], modules }), algorithm);
}
