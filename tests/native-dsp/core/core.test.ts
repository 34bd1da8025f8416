import { expect, test } from "vitest";
import { amplitudeAt, between, db, largestDifference, peak } from "../../support/measure";
import { heldNote, patch, Rig } from "../../support/rig";

const LOW = 880 * 2 ** (-100 / 1200);
const HIGH = 880 * 2 ** (100 / 1200);

/** What each output carries, of a source with one tone on the left and another on the right. */
function routing(params) {
  const sound = patch(
    { osc: ["oscillator", { unison: 2, detune: 100, spread: 1, level: 0.5 }], out: ["out", params] },
    "osc out",
  );
  const { left, right } = new Rig(sound).on(81).run(0.5);
  return [left, right]
    .map((side) => (amplitudeAt(side, LOW) > 0.01 ? "L" : "") + (amplitudeAt(side, HIGH) > 0.01 ? "R" : "") || "-")
    .join("");
}

test.each([
  ["LR", "LR", "RL"],
  ["LL", "LL", "RR"],
  ["RR", "RR", "LL"],
  ["L", "L-", "R-"],
  ["R", "-R", "-L"],
])("channels %s gives %s, and %s when swapped", (channels, plain, swapped) => {
  expect(routing({ channels })).toBe(plain);
  expect(routing({ channels, swap: true })).toBe(swapped);
});

test("a mono signal of 1 reaches both outputs as 1, and pan only takes away", () => {
  const levels = (params) => {
    const { left, right } = new Rig(patch({ out: ["out", { limiter: false, ...params }] }, "note.gate out"))
      .on(60)
      .run(0.01);
    return [left[100], right[100]];
  };
  expect(levels({})).toEqual([1, 1]);
  expect(levels({ pan: -1, level: 0.5 })).toEqual([0.5, 0]);
  expect(levels({ pan: 0.5 })).toEqual([0.75, 1]);
});

test("the limiter leaves alone what is under -1 dBFS, and does not delay it", () => {
  const [on, off] = [true, false].map((limiter) =>
    heldNote(patch({ osc: ["oscillator", { level: 0.89 }], out: ["out", { limiter }] }, "osc out")),
  );
  expect(largestDifference(on, off)).toBe(0);
});

test("the limiter holds a loud tone under full scale, cleanly, and lets go after it", () => {
  const rig = new Rig(patch({ osc: ["oscillator"], out: ["out"] }, "osc out 8")).on(45).set("osc.level", 0.05, 0.5);
  const { left } = rig.run(1.5);
  expect(peak(left)).toBeLessThan(1);
  expect(db(amplitudeAt(between(left, 0.1, 0.5), 330))).toBeLessThan(-70);
  expect(peak(between(left, 1.3))).toBeCloseTo(0.4, 4);
});

test.each([
  ["pitch", 0.2],
  ["velocity", 0.5],
  ["gate", 1],
  ["pressure", 0.3],
  ["slide", 0.6],
  ["wheel", 0.9],
])("note.%s carries its value", (output, value) => {
  const rig = new Rig(patch({}, `note.${output} out`)).play({ type: "wheel", value: 0.9 }).on(72, 0, 0.5);
  rig.play({ type: "pressure", value: 0.3 }, 0.01).play({ type: "slide", value: 0.6 }, 0.01);
  expect(rig.run(0.1).left.at(-1)).toBeCloseTo(value, 5);
});

test("note.random differs from note to note, and repeats with the seed", () => {
  const values = (seed) => {
    const rig = new Rig(
      patch({ osc: ["oscillator", { phase: 0.25, level: 0.5 }] }, "osc out, note.random osc.level 0.5"),
      { seed },
    );
    return Array.from(
      { length: 40 },
      () =>
        rig
          .on(60)
          .off(60, rig.engine.frame / 48000 + 0.01)
          .run(0.03).left[0],
    );
  };
  expect(new Set(values(1)).size).toBe(40);
  expect(Math.min(...values(1))).toBeLessThan(0.2);
  expect(Math.max(...values(1))).toBeGreaterThan(0.8);
  expect(values(1)).toEqual(values(1));
  expect(values(2)).not.toEqual(values(1));
});

test("the wheel reaches a parameter of the mix once, however many notes sound", () => {
  const rig = new Rig(patch({ out: ["out", { level: 0, limiter: false }] }, "note.gate out, note.wheel out.level 0.5"));
  expect(rig.play({ type: "wheel", value: 0.2 }).on(60).on(62).on(64).run(0.1).left.at(-1)).toBeCloseTo(3 * 0.2, 5);
});
