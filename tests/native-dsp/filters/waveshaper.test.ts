import { expect, test } from "vitest";
import { SHAPER_CURVES, shaperTransfer } from "../../../src-shared/catalogue/filters/transfer";
import { keyToHz } from "../../../src-shared/pitch";
import { amplitudeAt, between, db, largestDifference, mean, peak, strongestAlias } from "../../support/measure";
import { heldNote, patch } from "../../support/rig";

const CURVES = Object.keys(SHAPER_CURVES);
const DELAY_FRAMES = 19.25;
const shaped = (params, source = {}) =>
  patch({ osc: ["oscillator", source], shaper: ["waveshaper", params] }, "osc shaper, shaper out");

/** The curve applied to each sample of a sine, with no care for aliasing. */
function plain(values, key, length) {
  const sine = (frame) => Math.sin((2 * Math.PI * keyToHz(key) * (frame - DELAY_FRAMES)) / 48000);
  return Float32Array.from({ length }, (_, frame) => shaperTransfer(values, sine(frame)));
}

test.each(CURVES)("a low note follows the %s curve that the window draws", (curve) => {
  const values = { curve, drive: 10, bias: 0.2, mix: 0.8, level: 0.7 };
  const samples = heldNote(shaped(values), 21, 0.1);
  const wanted = plain(values, 21, samples.length);
  expect(largestDifference(between(samples, 0.01), between(wanted, 0.01))).toBeLessThan(0.003);
});

test.each(CURVES)("the %s curve aliases far less than it would sample by sample", (curve) => {
  const values = { curve, drive: 18, bias: 0, mix: 1, level: 1 };
  const samples = heldNote(shaped(values), 91, 0.4);
  const aliasDb = (signal) => db(strongestAlias(between(signal, 0.02), keyToHz(91)));
  expect(aliasDb(samples)).toBeLessThan(-54);
  expect(aliasDb(samples)).toBeLessThan(aliasDb(plain(values, 91, samples.length)) - 25);
});

test("below the clip it is transparent", () => {
  const samples = heldNote(shaped({ curve: "hard" }, { level: 0.5 }), 81, 0.2);
  expect(amplitudeAt(samples, 880)).toBeCloseTo(0.5, 2);
  expect(db(amplitudeAt(samples, 2640))).toBeLessThan(-100);
});

test.each(CURVES)("silence stays silent through a biased %s curve", (curve) => {
  expect(peak(heldNote(shaped({ curve, bias: 0.7, drive: 40 }, { level: 0 }), 60, 0.01))).toBe(0);
});

test("the offset of a rectified sine can be blocked", () => {
  const offset = (blockDc) => mean(between(heldNote(shaped({ curve: "rectify", blockDc }), 69, 0.5), 0.4, 0.5));
  expect(offset("off")).toBeCloseTo(2 / Math.PI, 2);
  expect(offset("on")).toBeCloseTo(0, 3);
});
