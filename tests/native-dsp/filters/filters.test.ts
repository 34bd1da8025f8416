import { expect, test } from "vitest";
import { filterResponses } from "../../../src-shared/catalogue/filters/response";
import { hzToKey } from "../../../src-shared/pitch";
import {
  amplitudeAt,
  between,
  cents,
  db,
  endTime,
  largestDifference,
  peak,
  rms,
  strongestHz,
} from "../../support/measure";
import { heldNote, patch, Rig } from "../../support/rig";

const through = (type, params, source = { level: 0.02 }) =>
  patch({ osc: ["oscillator", source], filter: [type, params] }, "osc filter, filter out");

function gainDb(type, params, hz, rate = 48000) {
  return db(
    amplitudeAt(between(heldNote(through(type, params), hzToKey(hz), 0.5, { rate }), 0.2, 0.5, rate), hz, rate) / 0.02,
  );
}

test("the state-variable filter is a Butterworth without resonance", () => {
  expect(gainDb("svf", {}, 1000)).toBeCloseTo(-3.01, 1);
  expect(gainDb("svf", { cutoff: 200 }, 800) - gainDb("svf", { cutoff: 200 }, 1600)).toBeCloseTo(12, 0);
  expect(gainDb("svf", { mode: "notch" }, 1000)).toBeLessThan(-70);
});

test.each([22050, 48000, 192000])(
  "the Butterworth is flat, 3 dB down at its cutoff, then falls 24 dB an octave at %i Hz",
  (rate) => {
    const at = (hz) => gainDb("butterworth", { cutoff: 100 }, hz, rate);
    expect(at(50)).toBeCloseTo(-0.02, 1);
    expect(at(100)).toBeCloseTo(-3.01, 1);
    expect(at(200) - at(400)).toBeCloseTo(24.1, 0);
    expect(gainDb("butterworth", { cutoff: 8000 }, 8000, rate)).toBeCloseTo(-3.01, 1);
  },
);

test("the ladder falls 24 dB an octave", () => {
  expect(gainDb("ladder", {}, 1000)).toBeCloseTo(-12.04, 1);
  expect(gainDb("ladder", { cutoff: 100 }, 800) - gainDb("ladder", { cutoff: 100 }, 1600)).toBeCloseTo(24, 0);
});

test.each([
  ...["lowpass", "highpass", "bandpass", "notch"].map((mode) => ["svf", mode]),
  ...["lowpass", "highpass", "bandpass"].map((mode) => ["ladder", mode]),
  ...["lowpass", "highpass"].map((mode) => ["butterworth", mode]),
])("the %s %s has the response that the window draws", (type, mode) => {
  for (const [resonance, rate] of [
    [0, 44100],
    [0.8, 96000],
  ]) {
    for (const hz of [250, 900, 1300, 4000]) {
      const warped = Math.tan((Math.PI * hz) / rate) / Math.tan((Math.PI * 1000) / rate);
      expect(gainDb(type, { mode, resonance }, hz, rate)).toBeCloseTo(
        db(filterResponses[type]({ mode, resonance }, warped)),
        1,
      );
    }
  }
});

test.each(["svf", "ladder"])("with full key tracking the %s treats every key alike", (type) => {
  const [low, high] = [130.81, 1046.5].map((hz) => gainDb(type, { cutoff: 261.63, keytrack: 1, resonance: 0.5 }, hz));
  expect(high).toBeCloseTo(low, 1);
  expect(low).toBeCloseTo(db(filterResponses[type]({ mode: "lowpass", resonance: 0.5 }, 1)), 1);
});

test.each([110, 1000, 6000])("at full resonance the ladder sings at %i Hz, and stops with its key", (cutoff) => {
  const { left } = new Rig(patch({ filter: ["ladder", { cutoff, resonance: 1 }] }, "filter out"))
    .on(60)
    .off(60, 2)
    .run(2.1);
  expect(Math.abs(cents(strongestHz(between(left, 1.3, 2)), cutoff))).toBeLessThan(10);
  expect(peak(between(left, 1.8, 2))).toBeGreaterThan(0.3);
  expect(peak(left)).toBeLessThan(1);
  expect(endTime(left)).toBeLessThan(2.006);
});

test("drive adds harmonics, and without it the ladder is clean", () => {
  const third = (drive) => amplitudeAt(heldNote(through("ladder", { cutoff: 20000, drive }, { level: 0.8 })), 1320);
  expect(third(0)).toBeLessThan(1e-5);
  expect(third(0.6)).toBeGreaterThan(0.2);
});

test.each(["svf", "ladder"])("the %s is stable while audio sweeps its cutoff and resonance", (type) => {
  for (const wave of ["square", "noise"]) {
    const modules = {
      osc: ["oscillator", { wave: "saw" }],
      fast: ["oscillator", { wave, octave: 3 }],
      filter: [type, { resonance: 0.9 }],
    };
    const samples = heldNote(
      patch(modules, "osc filter, fast filter.cutoff 1, fast filter.resonance 0.5, filter out"),
      60,
      2,
    );
    expect(peak(samples)).toBeLessThan(30);
    expect(rms(between(samples, 1.5))).toBeGreaterThan(0.01);
  }
});

test.each(["svf", "ladder"])("a note starts through the resonant %s at 100 Hz with no sweep", (type) => {
  const settled = heldNote(through(type, { cutoff: 100, resonance: 0.9 }, { level: 0.5 }), 81, 0.3);
  // The lane and the knob have both been somewhere else before.
  const rig = new Rig(through(type, { cutoff: 9000, resonance: 0.9 }, { level: 0.5 }))
    .on(40)
    .off(40, 0.1)
    .set("filter.cutoff", 100, 0.1);
  rig.run(0.4);
  expect(largestDifference(rig.on(81).run(0.3).left, settled)).toBeLessThan(1e-6);
  expect(peak(settled)).toBeLessThan(0.06);
});

test("a voice lasts while its filter rings", () => {
  const modules = {
    osc: ["oscillator"],
    env: ["envelope", { release: 0 }],
    filter: ["svf", { cutoff: 110, resonance: 1 }],
  };
  const rig = new Rig(patch(modules, "osc env, env filter, filter out 0.01")).on(45).off(45, 0.3);
  const { left } = rig.run(4);
  // The envelope of the ringing is exp(-pi f t / Q).
  expect(peak(between(left, 0.8, 0.82)) / peak(between(left, 0.4, 0.42))).toBeCloseTo(
    Math.exp((-Math.PI * 110 * 0.4) / 47.14),
    2,
  );
  expect(rig.engine.sounding).toBe(false);
});
