// The PADsynth spectrum, after Paul Nasca's algorithm. Frequencies are multiples of the fundamental.
import type { ParamValues } from "../../../src-shared/catalogue/descriptor";
import { MAX_HARMONICS, type Profile } from "../../../src-shared/catalogue/sources/padsynth";

export interface Band {
  centre: number;
  halfWidth: number;
  amplitude: number;
}

const bell = (x: number): number => Math.exp(-x * x);
const PLAYER_NARROWING = 6;

/** Amplitude against the distance from the centre in half-widths, and the distance beyond which it is left out. */
const SHAPES: Record<Profile, { at: (x: number) => number; reach: number }> = {
  gaussian: { at: bell, reach: 3.5 },
  flat: { at: () => 1, reach: 1 },
  exponential: { at: (x) => Math.exp(-x), reach: 9 },
  double: { at: (x) => bell(PLAYER_NARROWING * (x - 1)), reach: 1.6 },
  triple: { at: (x) => bell(PLAYER_NARROWING * (x - 1)) + bell(PLAYER_NARROWING * x), reach: 1.6 },
};

/** Wide bands overlap a thousandfold, so a profile is looked up, not computed for each bin. */
const PROFILE_STEPS = 4096;

export function bandsOf(harmonics: readonly number[], { bandwidth, bandwidthScale, stretch }: ParamValues): Band[] {
  const strongest = Math.max(...harmonics);
  return harmonics.flatMap((amplitude, index) => {
    const centre = (index + 1) ** (1 + Number(stretch));
    const width = (2 ** (Number(bandwidth) / 1200) - 1) * centre ** Number(bandwidthScale);
    const heard = amplitude > 0 && centre <= MAX_HARMONICS;
    return heard ? [{ centre, halfWidth: width / 2, amplitude: amplitude / strongest }] : [];
  });
}

export function highestFrequency(bands: readonly Band[], profile: Profile): number {
  const edges = bands.map(({ centre, halfWidth }) => centre + SHAPES[profile].reach * halfWidth);
  return Math.min(MAX_HARMONICS, Math.max(1, ...edges));
}

/** The power in each bin. A band has the power of a sine of its amplitude, however wide it is. */
export function spreadBands(bands: readonly Band[], profile: Profile, binsPerHarmonic: number): Float64Array {
  const { at, reach } = SHAPES[profile];
  const shape = Float64Array.from({ length: PROFILE_STEPS + 1 }, (_, step) => at((reach * step) / PROFILE_STEPS) ** 2);
  const powers = new Float64Array(Math.ceil(highestFrequency(bands, profile) * binsPerHarmonic) + 1);
  for (const { centre, halfWidth, amplitude } of bands) {
    const middle = Math.round(centre * binsPerHarmonic);
    const extent = reach * halfWidth * binsPerHarmonic;
    const first = Math.max(1, Math.ceil(middle - extent));
    const last = Math.min(powers.length - 1, Math.floor(middle + extent));
    if (first >= last) {
      powers[middle] += amplitude ** 2;
      continue;
    }
    const stepsPerBin = PROFILE_STEPS / extent;
    const weight = (bin: number): number => shape[(Math.abs(bin - middle) * stepsPerBin + 0.5) | 0];
    let total = 0;
    for (let bin = first; bin <= last; bin++) total += weight(bin);
    const share = amplitude ** 2 / total;
    for (let bin = first; bin <= last; bin++) powers[bin] += share * weight(bin);
  }
  return powers;
}
