import FFT from "fft.js";

export const db = (gain) => 20 * Math.log10(gain);
export const cents = (hz, reference) => 1200 * Math.log2(hz / reference);

export function peak(samples) {
  let largest = 0;
  for (const sample of samples) largest = Math.max(largest, Math.abs(sample));
  return largest;
}

export function mean(samples) {
  let sum = 0;
  for (const sample of samples) sum += sample;
  return sum / samples.length;
}

export const rms = (samples) => Math.sqrt(mean(Float64Array.from(samples, (sample) => sample * sample)));

export function largestDifference(first, second) {
  return peak(Float64Array.from(first, (sample, index) => sample - second[index]));
}

export function between(samples, from, to, rate = 48000) {
  return samples.subarray(Math.round(from * rate), to === undefined ? undefined : Math.round(to * rate));
}

/** The time after the last sample above the threshold. */
export function endTime(samples, threshold = 1e-5, rate = 48000) {
  return (samples.findLastIndex((sample) => Math.abs(sample) > threshold) + 1) / rate;
}

/** Seven-term Blackman-Harris: side lobes under -180 dB, and a main lobe of 7 bins each way. */
function windowed(samples) {
  const terms = [
    0.27105140069342, -0.43329793923448, 0.21812299954311, -0.06592544638803, 0.01081174209837, -0.00077658482522,
    0.00001388721735,
  ];
  const step = (2 * Math.PI) / samples.length;
  return Float64Array.from(samples, (sample, index) => {
    const weight = terms.reduce((sum, term, order) => sum + term * Math.cos(order * step * index), 0);
    return (2 * sample * weight) / (terms[0] * samples.length);
  });
}

function correlate(weighted, hz, rate) {
  let real = 0;
  let imaginary = 0;
  for (let index = 0; index < weighted.length; index++) {
    real += weighted[index] * Math.cos((2 * Math.PI * hz * index) / rate);
    imaginary += weighted[index] * Math.sin((2 * Math.PI * hz * index) / rate);
  }
  return Math.hypot(real, imaginary);
}

/** The amplitude of the sine at a frequency. */
export const amplitudeAt = (samples, hz, rate = 48000) => correlate(windowed(samples), hz, rate);

/** Amplitudes by bin, of as many samples as a power of two allows. */
export function spectrum(samples, rate = 48000) {
  const size = 2 ** Math.floor(Math.log2(samples.length));
  const bins = new Float64Array(2 * size);
  new FFT(size).realTransform(bins, windowed(samples.subarray(0, size)));
  const amplitudes = Float64Array.from({ length: size / 2 }, (_, bin) => Math.hypot(bins[2 * bin], bins[2 * bin + 1]));
  return { amplitudes, hzPerBin: rate / size };
}

/** The frequency of the strongest partial between two frequencies. */
export function strongestHz(samples, rate = 48000, low = 15, high = rate / 2) {
  const { amplitudes, hzPerBin } = spectrum(samples, rate);
  let best = Math.max(1, Math.ceil(low / hzPerBin));
  for (let bin = best; bin < Math.min(amplitudes.length - 1, high / hzPerBin); bin++)
    if (amplitudes[bin] > amplitudes[best]) best = bin;
  const [before, at, after] = [-1, 0, 1].map((side) => Math.log(amplitudes[best + side]));
  return (best + (before - after) / (2 * (before - 2 * at + after))) * hzPerBin;
}

/** The largest amplitude under `highest` Hz that is no harmonic of `fundamental`. */
export function strongestAlias(samples, fundamental, rate = 48000, highest = 18000) {
  const { amplitudes, hzPerBin } = spectrum(samples, rate);
  return peak(
    amplitudes.filter((_, bin) => {
      const hz = bin * hzPerBin;
      return hz < highest && Math.abs(hz - Math.round(hz / fundamental) * fundamental) > 8 * hzPerBin;
    }),
  );
}

/** The mean power of the bins between two frequencies, in dB. */
export function bandDb(samples, low, high, rate = 48000) {
  const { amplitudes, hzPerBin } = spectrum(samples, rate);
  return db(rms(amplitudes.subarray(Math.ceil(low / hzPerBin), Math.floor(high / hzPerBin))));
}

/**
 * How loud the worst click is, in dB under the signal's peak: the highest sample above `hz`, after a windowed-sinc
 * highpass. It suits signals that have nothing of their own up there.
 */
export function clickDb(samples, hz = 5000, rate = 48000) {
  const half = Math.ceil((4 * rate) / hz);
  const cutoff = hz / rate;
  const sinc = Float64Array.from({ length: 2 * half + 1 }, (_, index) =>
    index === half ? 2 * cutoff : Math.sin(2 * Math.PI * cutoff * (index - half)) / (Math.PI * (index - half)),
  );
  const taps = windowed(sinc);
  const gain = mean(taps) * taps.length;
  let worst = 0;
  for (let at = half; at < samples.length - half; at++) {
    let low = 0;
    for (let tap = 0; tap < taps.length; tap++) low += taps[tap] * samples[at + tap - half];
    worst = Math.max(worst, Math.abs(samples[at] - low / gain));
  }
  return db(worst / peak(samples));
}
