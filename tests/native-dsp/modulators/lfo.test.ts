import { expect, test } from "vitest";
import { syncParam } from "../../../src-shared/catalogue/modulators/note-values";
import { between, largestDifference, mean, peak, rms } from "../../support/measure";
import { heldNote, patch, Rig } from "../../support/rig";

const lfo = (params, scope = "voice", voices = {}) => patch({ lfo: ["lfo", params, { scope }] }, "lfo out", { voices });
const sine = (cycles) => Math.sin(2 * Math.PI * cycles);
const sampled = (samples, formula, rate = 48000) => samples.map((_, frame) => formula(frame / rate));
const largestStep = (samples) => largestDifference(samples.subarray(1), samples.subarray(0, -1));

test.each(
  Object.entries({
    sine,
    triangle: (at) => (2 / Math.PI) * Math.asin(sine(at)),
    square: (at) => (at < 0.5 ? 1 : -1),
    saw: (at) => 1 - 2 * at,
    ramp: (at) => 2 * at - 1,
    pulse: (at) => (at < 0.3 ? 1 : -1),
    gaussian: (at) => 2 * 2 ** -(((at - 0.5) / 0.075) ** 2) - 1,
    "inverse-sine": (at) => Math.sign(0.5 - at) * (1 - Math.abs(sine(at + 0.25))),
  }),
)("%s follows its formula, with depth, offset and phase", (wave, shape) => {
  const heard = heldNote(lfo({ wave, rate: 3, depth: 0.5, offset: 0.25, phase: 0.12345, width: 0.3 }));
  const wanted = sampled(heard, (time) => 0.25 + 0.5 * shape((3 * time + 0.12345) % 1));
  expect(largestDifference(heard, wanted)).toBeLessThan(2e-5);
});

test.each([22050, 192000])("the slowest rate and the fade-in keep their times at %i Hz", (rate) => {
  const heard = heldNote(lfo({ rate: 0.01, phase: 0.2, fadeIn: 0.5 }), 60, 1, { rate });
  const wanted = sampled(heard, (time) => Math.min(1, 2 * time) * sine(0.2 + 0.01 * time), rate);
  expect(largestDifference(heard, wanted)).toBeLessThan(2e-4);
});

test.each(syncParam("").choices.slice(1))("a cycle of %s has that length at the tempo", (sync) => {
  const [, over, under, kind] = /(\d+)\/(\d+) ?(.*)/.exec(sync);
  const seconds = ((4 * over) / under) * { "": 1, dotted: 3 / 2, triplet: 2 / 3 }[kind] * (60 / 150);
  const heard = heldNote(lfo({ sync }, "voice", { tempo: 150 }), 60, 0.2);
  const wanted = sampled(heard, (time) => sine(time / seconds));
  expect(largestDifference(heard, wanted)).toBeLessThan(1e-5);
});

test("each note starts its own wave, and a global one ignores the keys", () => {
  const play = (scope) => new Rig(lfo({ rate: 2 }, scope)).on(60, 0.1).on(64, 0.3).run(1).left;
  const from = (start, time) => (time < start ? 0 : sine(2 * (time - start)));
  const [own, shared] = [play("voice"), play("global")];
  const both = sampled(own, (time) => from(0.1, time) + from(0.3, time));
  const one = sampled(shared, (time) => from(0, time));
  expect(largestDifference(own, both)).toBeLessThan(1e-5);
  expect(largestDifference(shared, one)).toBeLessThan(1e-5);
});

test("a retrigger restarts the wave without a jump", () => {
  const { left } = new Rig(lfo({}, "voice", { mode: "mono" })).on(60).on(62, 0.25).run(0.6);
  expect(largestStep(left)).toBeLessThan(0.011);
  expect(left[24000]).toBeCloseTo(1, 4);
});

test("sample-and-hold takes one evenly spread value in each cycle, and drift joins the same values", () => {
  const [held, drifting] = ["sample-and-hold", "drift"].map((wave) => heldNote(lfo({ wave, rate: 400 }), 60, 5));
  const values = held.filter((_, frame) => frame % 120 === 60);
  expect(new Set(held).size).toBeLessThanOrEqual(values.length + 1);
  expect(Math.abs(mean(values))).toBeLessThan(0.05);
  expect(rms(values)).toBeCloseTo(Math.sqrt(1 / 3), 1);
  const starts = drifting.filter((_, frame) => frame % 120 === 0);
  expect(largestDifference(values, starts)).toBeLessThan(1e-4);
  expect(largestStep(drifting)).toBeLessThan(3 / 120);
});

test("smooth is a time constant", () => {
  const heard = heldNote(lfo({ wave: "square", smooth: 0.02 }));
  expect(peak(between(heard, 0, 0.4))).toBe(1);
  expect(heard[0.52 * 48000]).toBeCloseTo(2 / Math.E - 1, 2);
});
