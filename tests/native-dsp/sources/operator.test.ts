import { expect, test } from "vitest";
import { keyToHz } from "../../../src-shared/pitch";
import {
  amplitudeAt,
  bandDb,
  between,
  cents,
  clickDb,
  db,
  endTime,
  largestDifference,
  peak,
  rms,
  spectrum,
  strongestAlias,
  strongestHz,
} from "../../support/measure";
import { heldNote, patch, Rig } from "../../support/rig";

const single = (params, rest) => patch({ op: ["operator", params] }, "op out", rest);
const pair = (modulator, carrier) =>
  patch({ mod: ["operator", modulator], car: ["operator", carrier] }, "mod car.pm, car out");
const settled = (sound, key = 69) => between(heldNote(sound, key, 0.6), 0.1);

/** Bessel's integral, for which the trapezoidal rule is exact. */
function bessel(order, x) {
  const angles = Array.from({ length: 256 }, (_, index) => (2 * Math.PI * index) / 256);
  return angles.reduce((sum, angle) => sum + Math.cos(order * angle - x * Math.sin(angle)), 0) / angles.length;
}

test.each([0.5, 1, 2.405, 5, 12])("the sidebands at an index of %f are the Bessel values", (index) => {
  const samples = settled(pair({ ratio: 0.5 }, { ratio: 16, index }));
  for (let order = -15; order <= 15; order++) {
    expect(Math.abs(amplitudeAt(samples, 7040 + 220 * order) - Math.abs(bessel(order, index)))).toBeLessThan(1e-4);
  }
});

test("the carrier vanishes at the first zero of J0", () => {
  const samples = settled(pair({ ratio: 0.1 }, { index: 2.405, level: 0.5 }));
  expect(amplitudeAt(samples, 440)).toBeLessThan(1e-4);
  expect(amplitudeAt(samples, 484)).toBeCloseTo(0.5 * bessel(1, 2.405), 4);
});

test("the steady loop and the general one both follow the formula, phase included", () => {
  const modules = {
    mod: ["operator", { ratio: 2, attack: 0 }],
    car: ["operator", { index: 3, phase: 0.75, attack: 0 }],
  };
  for (const stirring of ["", ", mod car.level 0.000001"]) {
    const samples = heldNote(patch(modules, `mod car, car out${stirring}`), 69, 0.02);
    const formula = samples.map((_, frame) => {
      const angle = (2 * Math.PI * 440 * frame) / 48000;
      return Math.sin(angle + 1.5 * Math.PI + 3 * Math.sin(2 * angle));
    });
    expect(largestDifference(samples, formula)).toBeLessThan(2e-4);
  }
});

test.each([22050, 48000, 192000])("ratio, detune and fixed frequency are in tune at %i Hz", (rate) => {
  const hz = (params, key) => strongestHz(heldNote(single(params), key, 0.8, { rate }), rate);
  expect(cents(hz({ ratio: 3.5, detune: -20 }, 57), 770)).toBeCloseTo(-20, 1);
  for (const key of [30, 90]) expect(hz({ mode: "fixed", frequency: 1234 }, key)).toBeCloseTo(1234, 1);
  const slow = heldNote(single({ mode: "fixed", frequency: 0.1 }), 60, 0.6, { rate });
  expect(slow[rate / 2]).toBeCloseTo(Math.sin(0.1 * Math.PI), 3);
});

test("its envelope is the envelope module's, and holds the voice", () => {
  const shape = { delay: 0.01, attack: 0.03, decay: 0.1, sustain: 0.4, release: 0.2, decayCurve: 3, velocity: 0.8 };
  const play = (sound) => new Rig(sound).on(69, 0, 0.6).off(69, 0.2).run(0.5).left;
  const own = play(single(shape));
  const apart = play(patch({ osc: ["oscillator"], env: ["envelope", shape] }, "osc env, env out"));
  expect(largestDifference(own, apart)).toBeLessThan(1e-4);
  expect(endTime(own)).toBeCloseTo(0.4, 2);
});

test("key scaling sets the level and the times by the octave", () => {
  for (const octaves of [-1, 0, 2]) {
    const key = 60 + 12 * octaves;
    expect(db(peak(settled(single({ keyLevel: -6, level: 0.25 }), key)) / 0.25)).toBeCloseTo(-6 * octaves, 1);
    const samples = heldNote(single({ keyRate: 1, attack: 0, decay: 0.2, sustain: 0 }), key, 0.5);
    expect(endTime(samples)).toBeCloseTo(0.2 / 2 ** octaves, 2);
  }
});

test("a legato leap with key scaling does not click", () => {
  const sound = single({ keyLevel: -12, mode: "fixed", frequency: 200 }, { voices: { mode: "legato" } });
  expect(clickDb(between(new Rig(sound).on(60).on(84, 0.1012).run(0.2).left, 0.05))).toBeLessThan(-70);
});

test("feedback goes from a sine through a saw to noise", () => {
  const brightness = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6].map((feedback) => {
    const samples = settled(single({ feedback }), 57);
    expect(db(strongestAlias(samples, 220))).toBeLessThan(-50);
    return amplitudeAt(samples, 660) / amplitudeAt(samples, 220);
  });
  expect(brightness[0]).toBeLessThan(1e-4);
  expect(brightness).toEqual(brightness.toSorted((first, second) => first - second));
  expect(brightness.at(-1)).toBeGreaterThan(0.25);
  const takes = [0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1].map((feedback) => settled(single({ feedback }), 57));
  const hiss = takes.map((samples) => bandDb(samples, 18000, 22000));
  expect(hiss).toEqual(hiss.toSorted((first, second) => first - second));
  expect(amplitudeAt(takes.at(-1), 220)).toBeLessThan(0.05);
  expect(Math.abs(bandDb(takes.at(-1), 1000, 5000) - hiss.at(-1))).toBeLessThan(1.5);
});

test.each([33, 57, 81])("feedback on key %i whistles neither at half the rate nor at a third", (key) => {
  for (let step = 1; step <= 20; step++) {
    const { amplitudes, hzPerBin } = spectrum(settled(single({ feedback: step / 20 }), key));
    expect(db(peak(amplitudes.subarray(Math.round(12000 / hzPerBin))))).toBeLessThan(-22);
  }
});

test("voices with feedback are the same in a chord as alone", () => {
  const keys = Array.from({ length: 18 }, (_, index) => 40 + 2 * index);
  const sound = single({ feedback: 0.4, level: 0.05 });
  const chord = keys.reduce((rig, key) => rig.on(key), new Rig(sound)).run(0.05).left;
  const alone = keys.map((key) => heldNote(sound, key, 0.05));
  const sum = chord.map((_, frame) => alone.reduce((total, samples) => total + samples[frame], 0));
  expect(largestDifference(chord, sum)).toBeLessThan(1e-5);
});

test("other waves are band-limited, and a sine above half the rate is silent", () => {
  const saw = settled(single({ wave: "saw", ratio: 3 }), 81);
  expect(amplitudeAt(saw, 6 * keyToHz(81))).toBeCloseTo(1 / Math.PI, 3);
  expect(db(strongestAlias(saw, 3 * keyToHz(81)))).toBeLessThan(-80);
  expect(rms(settled(single({ wave: "noise" })))).toBeCloseTo(Math.sqrt(1 / 3), 1);
  for (const feedback of [0, 0.5]) expect(peak(settled(single({ ratio: 60, feedback })))).toBe(0);
});
