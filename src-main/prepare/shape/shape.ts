import FFT from "fft.js";
import { shapeOutline, shapePoints } from "../../../src-shared/shape/outline";
import { buildMipmap } from "../../engine/mipmap";
import type { Prepared, PrepareInput } from "../preparer";

/** Many times the highest harmonic of a table, so that even a jump's harmonics come out right. */
const SAMPLES = 16384;
/** A drawn spike has stronger high harmonics than the saw that table lengths are chosen for. */
const FINENESS = 2;

export function prepareShape({ data, values }: PrepareInput): Prepared {
  const outline = shapeOutline(shapePoints(data), String(values.curve));
  const cycle = Float64Array.from({ length: SAMPLES }, (_, index) => (2 / SAMPLES) * outline(index / SAMPLES));
  const bins = new Float64Array(2 * SAMPLES);
  new FFT(SAMPLES).realTransform(bins, cycle);
  return { bytes: buildMipmap((number) => [bins[2 * number], -bins[2 * number + 1]], FINENESS) };
}
