import { expect, test } from "vitest";
import { keyToHz } from "../../../src-shared/pitch";
import {
  amplitudeAt,
  between,
  cents,
  clickDb,
  db,
  endTime,
  largestDifference,
  mean,
  peak,
  rms,
  strongestHz,
} from "../../support/measure";
import { fallSeconds } from "../../support/response";
import { heldNote, patch, Rig } from "../../support/rig";

const string = (params, rest) => patch({ string: ["string", params] }, "string out", rest);
const partialHz = (samples, hz, rate = 48000) => strongestHz(samples, rate, 0.8 * hz, 1.2 * hz);
const [E1, C7] = [28, 96];

test.each([22050, 44100, 48000, 96000, 192000])("is in tune within half a cent from E1 to C7 at %i Hz", (rate) => {
  for (const params of [{ brightness: 0, decay: 1 }, {}, { brightness: 1 }, { brightness: 0.2, stiffness: 1 }]) {
    const rig = new Rig(string({ ...params, release: 0.02 }), { rate });
    for (const key of [E1, 39, 52, 63, 77, 86, 91, C7]) {
      const note = rig.on(key).run(Math.max(0.1, 32 / keyToHz(key))).left;
      expect(Math.abs(cents(partialHz(note, keyToHz(key), rate), keyToHz(key)))).toBeLessThan(0.5);
      rig.off(key).run(0.1);
    }
  }
});

test.each([22050, 48000, 96000])("the fundamental falls 60 dB in the decay time at %i Hz", (rate) => {
  for (const key of [E1, 60, C7]) {
    for (const params of [
      { decay: 1, brightness: 0 },
      { decay: 10, brightness: 1, stiffness: 0.3 },
    ]) {
      const note = heldNote(string(params), key, 0.9, { rate });
      expect(Math.abs(fallSeconds(note, keyToHz(key), rate) / params.decay - 1)).toBeLessThan(0.03);
    }
  }
});

test("brightness lets the overtones last, alike at any rate", () => {
  const tenth = (brightness, rate) => fallSeconds(heldNote(string({ brightness }), 45, 0.5, { rate }), 1100, rate);
  // The losses double at the corner, which lies at 1,427 Hz.
  for (const rate of [44100, 96000]) expect(tenth(0.5, rate)).toBeCloseTo(4 / (1 + (1100 / 1427) ** 2), 1);
  expect(tenth(1, 48000)).toBeGreaterThan(3.9);
  expect(tenth(0.2, 48000)).toBeLessThan(0.5);
});

test.each([0.2, 0.5])("plucked at %f, its harmonics are those of an ideal string", (position) => {
  const note = between(heldNote(string({ position, hardness: 1, brightness: 1, decay: 30 }), 45, 0.3), 0.02);
  for (let n = 1; n <= 6; n++) {
    expect(amplitudeAt(note, 110 * n)).toBeCloseTo((2 * Math.abs(Math.sin(Math.PI * n * position))) / (Math.PI * n), 1);
  }
  expect(db(amplitudeAt(note, 110 / position))).toBeLessThan(-70);
  expect(Math.abs(mean(note))).toBeLessThan(0.01);
});

test("stiffness stretches the overtones, alike at any rate", () => {
  for (const rate of [44100, 96000]) {
    const stretch = (stiffness) => cents(partialHz(heldNote(string({ stiffness }), 45, 0.8, { rate }), 220, rate), 220);
    expect(Math.abs(stretch(0))).toBeLessThan(0.1);
    // An inharmonicity coefficient of 0.0263 times the stiffness cubed.
    expect(stretch(0.4) / (600 * Math.log2((1 + 4 * 0.00168) / 1.00168))).toBeCloseTo(1, 0);
  }
});

test("a soft pluck has less treble, and velocity scales it only when asked", () => {
  const played = (params, velocity) => new Rig(string(params)).on(45, 0, velocity).run(0.2).left;
  expect(amplitudeAt(played({ hardness: 0 }, 1), 880) / amplitudeAt(played({ hardness: 1 }, 1), 880)).toBeCloseTo(
    1 / 65,
    2,
  );
  expect(largestDifference(played({}, 0.25), played({}, 1))).toBe(0);
  expect(peak(played({ velocity: 1 }, 0.25)) / peak(played({}, 1))).toBeCloseTo(0.25, 4);
});

test("glides in tune and without a click", () => {
  const rig = new Rig(string({ hardness: 0, brightness: 0.2 }, { voices: { mode: "legato", glide: 0.1 } }));
  const { left } = rig.on(45).on(50, 0.3).run(1.2);
  expect(Math.abs(cents(partialHz(between(left, 0.5), keyToHz(50)), keyToHz(50)))).toBeLessThan(0.5);
  expect(clickDb(between(left, 0.2, 0.6))).toBeLessThan(-60);
});

test("plucking a moving string again does not pile up", () => {
  const rig = new Rig(string({ decay: 30, release: 30 }, { voices: { mode: "mono" } }));
  for (let note = 0; note < 10; note++) rig.on(45, note / 10).off(45, note / 10 + 0.05);
  const { left } = rig.run(1);
  expect(rms(between(left, 0.92)) / rms(between(left, 0.02, 0.1))).toBeLessThan(1.3);
});

test("a new note inherits nothing from the last one in its lane", () => {
  const rig = new Rig(string({ stiffness: 0.3 })).on(30).off(30, 0.1);
  rig.run(0.6);
  expect(largestDifference(rig.on(40).run(0.1).left, heldNote(string({ stiffness: 0.3 }), 40, 0.1))).toBe(0);
});

test("noise drives it at its pitch, and after the key it rings for its release and ends", () => {
  const modules = { noise: ["oscillator", { wave: "noise" }], string: ["string", { pluck: 0, release: 1 }] };
  const rig = new Rig(patch(modules, "noise string, string out")).on(57).off(57, 1);
  const { left } = rig.run(3);
  expect(Math.abs(cents(partialHz(between(left, 0.2, 1), 220), 220))).toBeLessThan(8);
  expect(fallSeconds(between(left, 1.05, 1.6), 220)).toBeCloseTo(1, 1);
  expect(endTime(left, 1e-4)).toBeGreaterThan(2);
  expect(rig.engine.sounding).toBe(false);
});

test("an envelope's release goes on driving it", () => {
  const modules = {
    noise: ["oscillator", { wave: "noise" }],
    bow: ["envelope", { release: 1 }],
    string: ["string", { pluck: 0, release: 0.02 }],
  };
  const { left } = new Rig(patch(modules, "noise bow, bow string, string out")).on(57).off(57, 0.1).run(1.5);
  expect(endTime(left)).toBeCloseTo(1.12, 1);
});
