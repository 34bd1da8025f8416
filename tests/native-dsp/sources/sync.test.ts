import { expect, test } from "vitest";
import { keyToHz } from "../../../src-shared/pitch";
import { amplitudeAt, between, clickDb, db, largestDifference, strongestAlias } from "../../support/measure";
import { heldNote, patch, Rig } from "../../support/rig";

const oscillator = (params) => patch({ osc: ["oscillator", params] }, "osc out");

const IDEAL = {
  sine: (position) => Math.sin(2 * Math.PI * position),
  saw: (position) => 1 - 2 * position,
  square: (position) => (position < 0.5 ? 1 : -1),
};

test.each(Object.keys(IDEAL))("a synced %s has the harmonics of the ideal one", (wave) => {
  const samples = heldNote(oscillator({ wave, sync: 17 }), 57, 0.3);
  const steps = 20000;
  const ideal = Float64Array.from({ length: steps }, (_, step) =>
    IDEAL[wave]((((step / steps) * 2 ** (17 / 12) * 10) % 2 ** (17 / 12)) % 1),
  );
  for (const n of [1, 2, 3, 4, 5, 8, 21]) {
    expect(amplitudeAt(samples, 220 * n)).toBeCloseTo(amplitudeAt(ideal, 10 * n, steps), 2);
  }
});

test.each(["sine", "triangle", "saw", "square", "pulse"])("the aliases of a synced %s are low, up to C7", (wave) => {
  let worst = -200;
  for (const key of [45, 69, 84, 96]) {
    for (const sync of [3, 10.5, 17, 29]) {
      const samples = heldNote(oscillator({ wave, sync, width: 0.3 }), key, 0.35);
      worst = Math.max(worst, db(strongestAlias(samples, keyToHz(key))));
    }
  }
  expect(worst).toBeLessThan(-75);
});

test("sync by an octave is the wave an octave up, with no delay", () => {
  const synced = heldNote(oscillator({ sync: 12 }), 60, 0.05);
  expect(largestDifference(synced, heldNote(oscillator({ octave: 1 }), 60, 0.05))).toBeLessThan(1e-3);
});

test.each([0, 0.3])("sync leaves zero without a click, at a feedback of %f", (feedback) => {
  const rig = new Rig(oscillator({ feedback })).on(45).set("osc.sync", 0.01, 0.05).set("osc.sync", 0, 0.15);
  expect(clickDb(between(rig.run(0.4).left, 0.02))).toBeLessThan(-50);
});

test("the oscillator's pm input is in radians", () => {
  const sound = patch({ mod: ["oscillator", { octave: -3 }], osc: ["oscillator"] }, "mod osc.pm 2.405, osc out");
  const samples = heldNote(sound, 81, 0.3);
  expect(amplitudeAt(samples, 880)).toBeLessThan(3e-4);
  expect(amplitudeAt(samples, 990)).toBeCloseTo(0.5191, 3);
});
