import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadTuning } from "../../../src-main/cli/tuning";
import { keyToHz } from "../../../src-shared/pitch";
import { EQUAL_TUNING, tunedPitch } from "../../../src-shared/tuning/tuning";
import { scratchFolder } from "../../support/environment";
import { between, cents, clickDb, peak, strongestHz } from "../../support/measure";
import { patch, Rig } from "../../support/rig";

const C4 = keyToHz(60);
const JUST = "just major\n7\n9/8\n5/4\n4/3\n3/2\n5/3\n15/8\n2/1";
const WHITE_KEYS = "12 21 108 60 69 440.0 7 0 x 1 x 2 3 x 4 x 5 x 6".replaceAll(" ", "\n");

function tuningOf(texts) {
  const folder = scratchFolder();
  for (const [option, text] of Object.entries(texts)) writeFileSync(join(folder, option), text);
  return loadTuning(Object.fromEntries(Object.keys(texts).map((option) => [option, join(folder, option)])));
}

function expectHz(tuning, wanted) {
  for (const [key, hz] of Object.entries(wanted)) expect(keyToHz(tunedPitch(tuning, Number(key)))).toBeCloseTo(hz, 6);
}

function tuned(sound, seconds = 0) {
  const rig = new Rig(sound);
  const tuning = tuningOf({ scale: JUST, keymap: WHITE_KEYS });
  rig.engine.change({ action: "tune", tuning }, rig.frameOf(seconds));
  return rig;
}

const sine = (voices = {}, more = {}) =>
  patch({ osc: ["oscillator"], env: ["envelope", { attack: 0.02 }], ...more }, "osc env, env out", { voices });
const centsOff = (samples, from, to, hz) => Math.abs(cents(strongestHz(between(samples, from, to)), hz));

test("without files, every key and fraction is itself", () => {
  expect(loadTuning({})).toEqual(EQUAL_TUNING);
  for (const key of [-60, 0, 60.25, 68.5, 160]) expect(tunedPitch(EQUAL_TUNING, key)).toBeCloseTo(key, 9);
});

test("a scale alone starts on C4 and repeats at its period", () => {
  expectHz(tuningOf({ scale: JUST }), { 60: C4, 64: 1.5 * C4, 67: 2 * C4, 59: (15 / 16) * C4, 46: C4 / 4 });
  expectHz(tuningOf({ scale: "\n1\n78.0" }), { 70: C4 * 2 ** 0.65, 60.5: C4 * 2 ** (39 / 1200) });
});

test("a keymap alone moves equal temperament", () => {
  expectHz(tuningOf({ keymap: "0\n0\n127\n60\n69\n452\n0" }), { 69: 452, 57: 226, 141: 452 * 64, "-3": 452 / 64 });
});

test("a keymap picks degrees, and silences the other keys and those outside its range", () => {
  const tuning = tuningOf({ scale: JUST, keymap: WHITE_KEYS });
  expectHz(tuning, { 69: 440, 60: 264, 62: 297, 71: 495, 48: 132, 79: 792, 21: 27.5, 60.25: 264 * (9 / 8) ** 0.125 });
  for (const key of [61, 60.75, 58, 19, 110, 500]) expect(tunedPitch(tuning, key)).toBeNaN();
});

test("a faulty file is named", () => {
  expect(() => tuningOf({ scale: "x\ny" })).toThrow(/scale: line 2: /);
  expect(() => loadTuning({ keymap: "missing.kbm" })).toThrow(/^missing.kbm: no such file/);
});

test("sounds follow it through a change of sound and a panic, and bend stays in semitones", () => {
  const rig = tuned(patch({}, "")).load(sine(), 0.1).play({ type: "panic" }, 0.2).on(64, 0.3);
  const { left } = rig.play({ type: "bend", value: 1 }, 1).run(1.6);
  expect(centsOff(left, 0.4, 1, 330)).toBeLessThan(0.1);
  expect(centsOff(left, 1.1, 1.6, 330 * 2 ** (2 / 12))).toBeLessThan(0.1);
});

test("an unmapped key is silent, and takes no voice from another", () => {
  expect(peak(tuned(sine()).on(61).run(0.1).left)).toBe(0);
  const { left } = tuned(sine({ mode: "mono" }))
    .on(60)
    .on(61, 0.1)
    .run(0.7);
  expect(centsOff(left, 0.2, 0.7, 264)).toBeLessThan(0.1);
});

test("held notes move to a new tuning without a click, and one that it silences can still be released", () => {
  const { left } = tuned(sine(), 0.2).on(64).run(0.8);
  expect(centsOff(left, 0.3, 0.8, 330)).toBeLessThan(0.1);
  expect(clickDb(left)).toBeLessThan(-60);
  const silenced = tuned(sine(), 0.1).on(61).off(61, 0.2);
  silenced.run(0.4);
  expect(silenced.engine.sounding).toBe(false);
});

test("a sequencer's steps are keys of the tuning", () => {
  const seq = ["sequencer", { rate: 2, gate: 0.8 }, { data: { steps: [{ pitch: 4 }, { pitch: 1 }] } }];
  const { left } = tuned(sine({}, { seq })).on(60).run(1);
  expect(centsOff(left, 0.05, 0.4, 330)).toBeLessThan(0.1);
  expect(peak(between(left, 0.5, 0.99))).toBe(0);
});
