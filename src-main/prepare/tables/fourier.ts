import FFT from "fft.js";

/** The amplitude of cos(kx) at index 2k, and of sin(kx) at 2k + 1. The offset, k = 0, is ignored. */
export type Series = Float32Array;

export function highestTerm(series: Series): number {
  return series.length / 2 - 1;
}

export function nextPowerOfTwo(value: number): number {
  return 2 ** Math.ceil(Math.log2(value));
}

const transforms = new Map<number, FFT>();

/** Setting up a large transform takes longer than running it. */
function transformOf(size: number): FFT {
  const transform = transforms.get(size) ?? new FFT(size);
  transforms.set(size, transform);
  return transform;
}

/**
 * Makes the inverse FFT for `size` points, of the terms that `gains` covers, each times its gain. It goes by way of
 * the Hartley transform, which is its own inverse and needs only a real FFT. Each call overwrites the last result.
 */
export function synthesizer(size: number, gains: Float64Array): (series: Series) => Float64Array {
  const points = new Float64Array(size);
  const bins = new Float64Array(2 * size);
  return (series) => {
    points.fill(0);
    for (let term = Math.min(gains.length - 1, highestTerm(series)); term > 0; term--) {
      points[term] = 0.5 * gains[term] * (series[2 * term] + series[2 * term + 1]);
      points[size - term] = 0.5 * gains[term] * (series[2 * term] - series[2 * term + 1]);
    }
    transformOf(size).realTransform(bins, points);
    points[0] = bins[0];
    for (let index = 1; index <= size / 2; index++) {
      points[index] = bins[2 * index] - bins[2 * index + 1];
      points[size - index] = bins[2 * index] + bins[2 * index + 1];
    }
    return points;
  };
}

type Dft = (cycle: Float32Array) => Float64Array;

function powerOfTwoDft(length: number): Dft {
  const bins = new Float64Array(2 * length);
  return (cycle) => {
    transformOf(length).realTransform(bins, cycle);
    return bins;
  };
}

/** Multiplies complex numbers in place. */
function multiply(values: Float64Array, factors: Float64Array): void {
  for (let at = 0; at < factors.length; at += 2) {
    const real = values[at] * factors[at] - values[at + 1] * factors[at + 1];
    values[at + 1] = values[at] * factors[at + 1] + values[at + 1] * factors[at];
    values[at] = real;
  }
}

/** Bluestein's algorithm, for any length: the DFT as a convolution with a chirp. */
function chirpDft(length: number): Dft {
  const size = nextPowerOfTwo(2 * length);
  const transform = transformOf(size);
  const chirp = new Float64Array(2 * length);
  const [values, bins, filter] = [0, 1, 2].map(() => new Float64Array(2 * size));
  for (let index = 0; index < length; index++) {
    const angle = (Math.PI * ((index * index) % (2 * length))) / length;
    chirp.set([Math.cos(angle), -Math.sin(angle)], 2 * index);
    for (const at of [index, (size - index) % size]) values.set([Math.cos(angle), Math.sin(angle)], 2 * at);
  }
  transform.transform(filter, values);
  return (cycle) => {
    values.fill(0);
    for (let index = 0; index < length; index++) values[2 * index] = cycle[index];
    multiply(values, chirp);
    transform.transform(bins, values);
    multiply(bins, filter);
    transform.inverseTransform(values, bins);
    multiply(values, chirp);
    return values;
  };
}

/** Makes the function that finds the series of a cycle of `length` points, up to `mostTerms`. */
export function analyser(length: number, mostTerms: number): (cycle: Float32Array) => Series {
  const dft = length >= 8 && length === nextPowerOfTwo(length) ? powerOfTwoDft(length) : chirpDft(length);
  const terms = Math.min(mostTerms, Math.floor(length / 2));
  return (cycle) => {
    const bins = dft(cycle);
    const series = new Float32Array(2 * terms + 2);
    for (let term = 1; term <= terms; term++) {
      // The term at half the length has no mirror image to share with.
      const gain = (2 * term === length ? 1 : 2) / length;
      series[2 * term] = gain * bins[2 * term];
      series[2 * term + 1] = -gain * bins[2 * term + 1];
    }
    return series;
  };
}
