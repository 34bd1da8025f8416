import { harmonicsOf, type PadsynthPreview, type Profile } from "../../../src-shared/catalogue/sources/padsynth";
import { Random } from "../../../src-shared/maths";
import type { Preparer } from "../preparer";
import { bandsOf, highestFrequency, spreadBands } from "./bands";
import { nextPowerOfTwo, type Series } from "./fourier";
import { buildSplineTable } from "./spline-table";

const FEWEST_POINTS = 2 ** 18;
const MOST_POINTS = 2 ** 21;
const MOST_BINS = 2 ** 18;

const PREVIEW_POINTS = 480;
const PREVIEW_LOWEST = 0.7;
const PREVIEW_FLOOR_DB = -99;

/** A long loop hides its repeats and resolves narrow bands. A rich spectrum gets a shorter one, to bound the size. */
function cyclesFor(highest: number): number {
  return highest <= 64 ? 2048 : Math.min(1024, MOST_BINS / nextPowerOfTwo(highest));
}

/** Each bin draws its phase whether it sounds or not, so an edit leaves the other harmonics as they were. */
function withRandomPhases(powers: Float64Array, seed: number): Series {
  const random = new Random(seed);
  const series = new Float32Array(2 * powers.length);
  for (let bin = 1; bin < powers.length; bin++) {
    const phase = 2 * Math.PI * random.next();
    if (powers[bin] === 0) continue;
    const amplitude = Math.sqrt(powers[bin]);
    series[2 * bin] = amplitude * Math.cos(phase);
    series[2 * bin + 1] = amplitude * Math.sin(phase);
  }
  return series;
}

function previewOf(powers: Float64Array, cycles: number): PadsynthPreview {
  const highest = Math.max(16, nextPowerOfTwo((1.05 * powers.length) / cycles));
  const binAt = (point: number): number =>
    Math.round(cycles * PREVIEW_LOWEST * (highest / PREVIEW_LOWEST) ** (point / PREVIEW_POINTS));
  const peaks = Array.from({ length: PREVIEW_POINTS }, (_, point) =>
    powers.subarray(binAt(point), binAt(point + 1) + 1).reduce((most, power) => Math.max(most, power), 0),
  );
  const top = Math.max(...peaks) || 1;
  const spectrum = peaks.map((power) => Math.max(PREVIEW_FLOOR_DB, Math.round(10 * Math.log10(power / top))));
  return { spectrum, lowest: PREVIEW_LOWEST, highest };
}

export const preparePadsynth: Preparer = ({ data, values, seed }) => {
  const profile = values.profile as Profile;
  const bands = bandsOf(harmonicsOf(data), values);
  const cycles = cyclesFor(highestFrequency(bands, profile));
  const powers = spreadBands(bands, profile, cycles);
  const bytes = buildSplineTable([withRandomPhases(powers, seed)], {
    cyclesPerLoop: cycles,
    fewestPoints: FEWEST_POINTS,
    mostPoints: MOST_POINTS,
    normalise: true,
  });
  return { bytes, preview: previewOf(powers, cycles) };
};
