import { between, db, mean, rms, spectrum, strongestHz } from "../support/measure";
import { Rig } from "../support/rig";

const FLOOR_DB = -75;
const BAND_EDGES = [100, 400, 800, 1600, 3200, 6400, 12800];
const FRAME = 2048;
const STEP_SECONDS = 0.2;
const STEPS = 10;

const level = (gain) => Number(Math.max(db(gain), FLOOR_DB).toFixed(2));

function bandLevels(samples) {
  const frames = Array.from({ length: Math.floor((2 * samples.length) / FRAME) - 1 }, (_, index) =>
    spectrum(samples.subarray((index * FRAME) / 2, (index * FRAME) / 2 + FRAME)),
  );
  return BAND_EDGES.slice(1).map((high, band) => {
    const powers = frames.map(({ amplitudes, hzPerBin }) =>
      amplitudes.subarray(BAND_EDGES[band] / hzPerBin, high / hzPerBin).reduce((sum, size) => sum + size ** 2, 0),
    );
    return level(Math.sqrt(mean(powers)));
  });
}

/**
 * One A3 with the wheel half up, held for 1.2 s: each side's level over time and by band, in dB, and the strongest
 * partial. None depends on phase or rounding, so a faster kernel can match. Stored measurements rest on this method.
 */
export function fingerprint(patch, seed = 0) {
  const rig = new Rig(patch, { seed }).play({ type: "wheel", value: 0.5 }).on(57, 0, 0.8).off(57, 1.2);
  const { left, right } = rig.run(STEPS * STEP_SECONDS);
  const contour = (samples) =>
    Array.from({ length: STEPS }, (_, step) =>
      level(rms(between(samples, step * STEP_SECONDS, (step + 1) * STEP_SECONDS))),
    );
  return {
    strongestHz: Number(strongestHz(between(left, 0.1, 1.2)).toFixed(2)),
    levels: {
      leftContour: contour(left),
      rightContour: contour(right),
      leftBands: bandLevels(between(left, 0, 1.2)),
      rightBands: bandLevels(between(right, 0, 1.2)),
    },
  };
}
