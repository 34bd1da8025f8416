import { keyToHz } from "../../src-shared/pitch";
import { between, cents, db, peak, spectrum } from "../support/measure";
import { heldNote, Rig } from "../support/rig";

const LOW_RATE = 24000;
const BAND_RATIO = 2 ** (150 / 1200);
const VELOCITY = 100 / 127;
const HELD_SECONDS = 1.5;
export const MIDDLE_CHORD = [60, 64, 67];

export const ownChord = ({ tags }) => (tags.includes("bass") ? [36, 43, 48] : MIDDLE_CHORD);

/** Of both sides together, less another render if one is given. It runs thousands of times, so it allocates nothing. */
export function stereoRms(render, { from = 0, to = render.left.length, less } = {}) {
  let sum = 0;
  for (const side of ["left", "right"]) {
    const [samples, other] = [render[side], less?.[side]];
    for (let at = from; at < to; at++) sum += (other ? samples[at] - other[at] : samples[at]) ** 2;
  }
  return Math.sqrt(sum / (2 * (to - from)));
}

/** Holds a chord and releases it. `loudness` is that of the loudest 0.4 s, in dBFS, so that plucks and pads compare. */
export function playChord(patch, keys) {
  const rig = new Rig(patch);
  for (const key of keys) rig.on(key, 0, VELOCITY).off(key, HELD_SECONDS);
  const held = rig.run(HELD_SECONDS);
  const windows = [0, 0.25, 0.5, 0.75, 1].map((start) => ({ from: rig.frameOf(start), to: rig.frameOf(start + 0.4) }));
  const loudest = Math.max(...windows.map((window) => stereoRms(held, window)));
  return { rig, held, loudness: db(loudest), peak: Math.max(peak(held.left), peak(held.right)) };
}

/** One note and the start of its release, at a low rate: enough to tell whether a control does anything. */
export function sketch(patch, { velocity = VELOCITY, wheel = 0 } = {}) {
  const key = ownChord(patch.sound)[0];
  return new Rig(patch, { rate: LOW_RATE })
    .play({ type: "wheel", value: wheel })
    .on(key, 0, velocity)
    .off(key, 0.7)
    .run(1);
}

/** How large the difference of two renders is, in dB against the first. */
export const changeDb = (first, second) => db(stereoRms(first, { less: second }) / stereoRms(first));

/**
 * Looks 150 cents each way round a frequency and its octaves, and takes the strongest of those bands. Gives its share of
 * all the power, and how far its centre of power is off. A centre, unlike a peak, is fair to unison and vibrato.
 */
export function tuning(patch, key) {
  const hz = keyToHz(key);
  const note = between(heldNote(patch, key, 1.5, { rate: LOW_RATE }), 0.1, undefined, LOW_RATE);
  const { amplitudes, hzPerBin } = spectrum(note, LOW_RATE);
  const total = amplitudes.reduce((sum, amplitude) => sum + amplitude ** 2, 0);
  const bands = [0.25, 0.5, 1, 2, 4].map((ratio) => {
    let [power, moment] = [0, 0];
    const centre = (ratio * hz) / hzPerBin;
    for (let bin = Math.ceil(centre / BAND_RATIO); bin < centre * BAND_RATIO; bin++) {
      power += amplitudes[bin] ** 2;
      moment += amplitudes[bin] ** 2 * cents(bin, centre);
    }
    return { share: power / total, cents: moment / power };
  });
  return bands.reduce((best, band) => (band.share > best.share ? band : best));
}
