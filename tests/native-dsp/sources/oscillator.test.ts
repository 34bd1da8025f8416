import { expect, test } from "vitest";
import { keyToHz } from "../../../src-shared/pitch";
import {
  amplitudeAt,
  bandDb,
  between,
  cents,
  clickDb,
  db,
  largestDifference,
  mean,
  peak,
  rms,
  strongestAlias,
  strongestHz,
} from "../../support/measure";
import { heldNote, patch, Rig } from "../../support/rig";

const oscillator = (params) => patch({ osc: ["oscillator", params] }, "osc out");

test("the sine is the formula's, from its first sample", () => {
  const samples = heldNote(oscillator({}), 69, 0.05);
  const formula = samples.map((_, frame) => Math.sin((2 * Math.PI * 440 * frame) / 48000));
  expect(largestDifference(samples, formula)).toBeLessThan(5e-5);
});

test.each([22050, 44100, 48000, 96000, 192000])("pitch is within a tenth of a cent at %i Hz", (rate) => {
  for (const key of [21, 60, 69.37, 108]) {
    const samples = heldNote(oscillator({ wave: "saw" }), key, 1.5, { rate });
    expect(Math.abs(cents(strongestHz(samples, rate), keyToHz(key)))).toBeLessThan(0.1);
  }
});

test("octave, semitones and cents add up", () => {
  const samples = heldNote(oscillator({ octave: -1, semitones: 7, cents: 25 }));
  expect(cents(strongestHz(samples), 440)).toBeCloseTo(-475, 1);
});

test.each([
  ["saw", {}, (n) => 2 / (Math.PI * n)],
  ["square", {}, (n) => ((n % 2) * 4) / (Math.PI * n)],
  ["triangle", {}, (n) => ((n % 2) * 8) / (Math.PI * n) ** 2],
  ["pulse", { width: 0.2 }, (n) => Math.abs((4 * Math.sin(0.2 * Math.PI * n)) / (Math.PI * n))],
])("the %s has the harmonics of its Fourier series, up to 19 kHz", (wave, params, series) => {
  const samples = heldNote(oscillator({ wave, ...params }), 69, 0.25);
  for (const n of [1, 2, 3, 4, 5, 21, 43]) expect(amplitudeAt(samples, 440 * n)).toBeCloseTo(series(n), 3);
});

test.each([
  ["saw"],
  ["square"],
  ["triangle"],
  ["pulse", 0.5],
  ["pulse", 0.1],
  ["pulse", 0.01],
  ["gaussian", 0.05],
  ["inverse-sine"],
])("every alias of the %s (%s) under 18 kHz is 80 dB down, up to C8", (wave, width) => {
  for (const key of [36, 47, 58, 69, 76, 83, 88, 93, 96, 99, 101, 103, 105, 107, 108]) {
    const samples = heldNote(oscillator({ wave, width: width ?? 0.5 }), key, 0.7);
    const hz = keyToHz(key);
    expect(db(strongestAlias(samples, hz) / amplitudeAt(samples, hz)), `key ${key}`).toBeLessThan(-80);
  }
});

test("a bend across the tables' boundaries does not click", () => {
  const rig = new Rig(
    patch({ osc: ["oscillator", { wave: "saw" }] }, "osc out", { voices: { glide: 1, mode: "mono" } }),
  );
  const { left } = rig.on(100).on(108, 0.05).run(1.1);
  // Nothing belongs under the fundamental.
  for (let start = 0.1; start < 1; start += 0.02)
    expect(bandDb(between(left, start, start + 0.043), 100, 1500)).toBeLessThan(-80);
});

test("the inverse sine and the bell have their shapes, and no offset", () => {
  const cycle = (params) => heldNote(oscillator(params), 69 + 12 * Math.log2(50 / 440), 0.02).subarray(0, 960);
  const inverse = cycle({ wave: "inverse-sine" });
  expect([inverse[120], inverse[240], inverse[720]].map((value) => value.toFixed(2))).toEqual([
    "0.29",
    "1.00",
    "-1.00",
  ]);
  const bell = cycle({ wave: "gaussian", width: 0.5 });
  expect(bell[480]).toBeCloseTo(1, 3);
  expect(bell[360]).toBeCloseTo((bell[480] + bell[0]) / 2, 3);
  expect(Math.abs(mean(bell))).toBeLessThan(1e-3);
});

test("phase sets where a note starts", () => {
  expect(heldNote(oscillator({ phase: 0.25, level: 0.5 }))[0]).toBeCloseTo(0.5, 5);
});

test.each([44100, 96000])("noise is flat, and pink falls 3 dB an octave, at %i Hz", (rate) => {
  for (const [wave, slope] of [
    ["noise", 0],
    ["pink", -3.01],
  ]) {
    const samples = heldNote(oscillator({ wave }), 60, 12, { rate });
    const octaves = [100, 400, 1600, 6400].map((hz, step) => bandDb(samples, hz, 2 * hz, rate) - 2 * step * slope);
    expect(Math.max(...octaves) - Math.min(...octaves)).toBeLessThan(1.2);
    expect(rms(samples)).toBeGreaterThan(0.15);
    expect(peak(samples)).toBeLessThan(1.3);
  }
});

test("feedback turns a sine towards a saw, with no whistle at half the rate", () => {
  const second = (feedback) => amplitudeAt(heldNote(oscillator({ feedback }), 57, 0.3), 440);
  expect(second(0)).toBeLessThan(1e-5);
  expect(second(0.2)).toBeGreaterThan(0.1);
  expect(second(0.5)).toBeGreaterThan(0.3);
  for (const feedback of [0.5, 0.7])
    expect(bandDb(heldNote(oscillator({ feedback }), 57), 23000, 24000)).toBeLessThan(-70);
});

test("unison copies are detuned evenly, keep their loudness, and spread", () => {
  const play = (spread) => new Rig(oscillator({ unison: 3, detune: 50, spread })).on(81).run(2);
  const narrow = play(0);
  for (const offset of [-50, 0, 50])
    expect(amplitudeAt(narrow.left, 880 * 2 ** (offset / 1200))).toBeCloseTo(1 / Math.sqrt(3), 3);
  expect(narrow.right).toEqual(narrow.left);
  const wide = play(1);
  expect(amplitudeAt(wide.right, 880 * 2 ** (-50 / 1200))).toBeLessThan(1e-3);
  expect(amplitudeAt(wide.left, 880 * 2 ** (50 / 1200))).toBeLessThan(1e-3);
  expect(rms(wide.left)).toBeCloseTo(Math.SQRT1_2, 1);
});

test("a change of wave or of unison under a held note does not click", () => {
  const rig = new Rig(oscillator({ detune: 10 })).on(45);
  rig
    .edit({ type: "setParam", address: "osc.wave", value: "gaussian" }, 0.103)
    .edit({ type: "setParam", address: "osc.unison", value: 4 }, 0.251);
  expect(clickDb(between(rig.run(0.5).left, 0.05))).toBeLessThan(-70);
});
