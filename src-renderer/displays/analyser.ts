import FFT from "fft.js";
import { axisToHz } from "../canvas/plot";
import { readLatest, sampleRate } from "./history";

const SIZE = 4096;

const fft = new FFT(SIZE);
const samples = new Float32Array(SIZE);
const bins = new Float32Array(2 * SIZE);
const powers = new Float32Array(SIZE / 2);
/** Hann, scaled so that a sine at full scale reads 0 dB. */
const taper = Float32Array.from(
  { length: SIZE },
  (_, index) => (2 / SIZE) * (1 - Math.cos((2 * Math.PI * index) / SIZE)),
);

/** The latest spectrum in dB, in columns along the logarithmic axis. A column shows the highest bin that it covers. */
export function analyse(columns: number): Float32Array {
  readLatest(samples);
  for (let index = 0; index < SIZE; index++) samples[index] *= taper[index];
  fft.realTransform(bins, samples);
  for (let bin = 0; bin < SIZE / 2; bin++) powers[bin] = bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2;

  const binsPerHz = SIZE / sampleRate();
  const decibels = (bin: number): number => 10 * Math.log10((powers[bin] ?? 0) + 1e-14);
  return Float32Array.from({ length: columns }, (_, column) => {
    const low = axisToHz(column / columns) * binsPerHz;
    const high = axisToHz((column + 1) / columns) * binsPerHz;
    const below = Math.floor(low);
    let level = decibels(below) + (decibels(below + 1) - decibels(below)) * (low - below);
    for (let bin = below + 1; bin <= high; bin++) level = Math.max(level, decibels(bin));
    return level;
  });
}
