import { expect, test } from "vitest";
import { amplitudeAt, between, clickDb } from "../../support/measure";
import { patch, Rig } from "../../support/rig";

const play = (sound) => new Rig(sound).on(69).run(0.3);
const sides = ({ left, right }, hz) => [left, right].map((side) => Number(amplitudeAt(side, hz).toFixed(3)));

test("each channel of the mixer has its own gain and pan", () => {
  const sources = Object.fromEntries([1, 2, 3, 4].map((number) => [`o${number}`, ["oscillator", { octave: number }]]));
  const params = { gain1: 0.5, pan1: -1, gain2: 2, pan2: 1, pan3: 0.5, level: 0.5 };
  const cables = "o1 mix, o2 mix.in2, o3 mix.in3, o4 mix.in4, mix out";
  const heard = play(patch({ ...sources, mix: ["mixer", params] }, cables));
  expect([880, 1760, 3520, 7040].map((hz) => sides(heard, hz))).toEqual([
    [0.25, 0],
    [0, 1],
    [0.375, 0.5],
    [0.5, 0.5],
  ]);
});

test("the mixer keeps a stereo input's sides, and adds a steady input to a moving one", () => {
  const modules = { osc: ["oscillator"], amp: ["amp", { pan: 1, gain: 0.5 }], mix: ["mixer"] };
  const heard = play(patch(modules, "note.gate mix.in1 0.25, osc amp, amp mix.in3, mix out"));
  expect(sides(heard, 440)).toEqual([0, 0.5]);
  expect(heard.left.at(-1)).toBeCloseTo(0.25, 5);
});

test.each([
  [1, 0, 0.5],
  [0.5, 0.5, 0.25],
  [0, 1, 0],
])("a ring depth of %f leaves a carrier of %f and sidebands of %f", (depth, carrier, sideband) => {
  const modules = { osc: ["oscillator"], mod: ["oscillator", { octave: -2 }], amp: ["amp", { depth }] };
  const heard = play(patch(modules, "osc amp, mod amp.ring, amp out"));
  expect(sides(heard, 440)).toEqual([carrier, carrier]);
  for (const hz of [330, 550]) expect(sides(heard, hz)).toEqual([sideband, sideband]);
});

test.each([
  ["amp", "gain", "pan"],
  ["mixer", "gain1", "pan1"],
])("steps of the %s's gain and pan do not click", (type, gain, pan) => {
  const rig = new Rig(patch({ osc: ["oscillator"], stage: [type] }, "osc stage, stage out")).on(57);
  const { left } = rig.set(`stage.${gain}`, 0.3, 0.05).set(`stage.${pan}`, 1, 0.1).run(0.3);
  expect(clickDb(between(left, 0.02))).toBeLessThan(-70);
  expect(left.at(-1)).toBeCloseTo(0, 4);
});
