import { expect, test } from "vitest";
import { deadZoneOf } from "../../../../src-main/control/sensors/beam";
import { DistanceCurve } from "../../../../src-main/control/sensors/distance-curve";
import { Glove } from "../../../../src-main/control/sensors/glove";
import { spreadOf } from "../../../../src-main/control/sensors/recent";
import { Theremin } from "../../../../src-main/control/sensors/theremin";
import { Random } from "../../../../src-shared/maths";
import { DEFAULT_BOARDS } from "../../../../src-shared/protocol/boards";
import { pullToScale } from "../../../../src-shared/sensors/scale-pull";
import { sharpCounts } from "../../../support/uno";

const INTERVAL = 0.01;
const CEILING = sharpCounts(50);
const keyAt = (cm) => 72 - (24 * (cm - 10)) / 70;

/** `hold` feeds readings for a time, and gives the key that sounds after each, or NaN. */
function theremin({ noise = 2, ...settings } = {}) {
  const random = new Random(7);
  const played = { key: Number.NaN, on: false, notes: 0 };
  const device = new Theremin(
    INTERVAL,
    () => ({ ...DEFAULT_BOARDS.theremin, ...settings }),
    () => undefined,
    ({ type, value }) => {
      if (type === "transpose") played.key = 60 + value;
      else played.on = type === "noteOn";
      if (type === "noteOn") played.notes++;
    },
  );
  const hold = (seconds, counts) =>
    Array.from({ length: Math.round(seconds / INTERVAL) }, (_, step) => {
      const exact = typeof counts === "function" ? counts(step * INTERVAL) : counts;
      device.readPitch(Math.round(exact) + Math.floor(random.next() * (2 * noise + 1)) - noise);
      return played.on ? played.key : Number.NaN;
    });
  return { hold, played };
}
const underCeiling = () => theremin({ deadZone: deadZoneOf([CEILING - 2, CEILING + 2]) });

test("the polynomial follows the sensor's curve between the rows of the table", () => {
  const curve = new DistanceCurve(DEFAULT_BOARDS.theremin.table);
  for (let cm = 10; cm <= 80; cm++) expect(Math.abs(curve.centimetres(sharpCounts(cm)) - cm)).toBeLessThan(0.25);
  expect([curve.share(1023), curve.share(0)]).toEqual([0, 1]);
});

test("a rough table still gives a curve that never turns back, and a wrong one is refused", () => {
  const table = (...counts) => counts.map((reading, row) => ({ cm: 10 + 20 * row, counts: reading }));
  const curve = new DistanceCurve(table(500, 490, 100, 99));
  for (let counts = 99; counts < 500; counts++) expect(curve.share(counts + 1)).toBeLessThan(curve.share(counts));
  expect(() => new DistanceCurve(table(500, 200, 210))).toThrow("at 50 cm must be lower than the one at 30 cm");
});

test("a still hand holds within 5 cents for a minute", () => {
  for (const cm of [11, 20, 40, 60, 78]) {
    const { hold } = theremin();
    hold(0.5, sharpCounts(cm));
    const keys = hold(60, sharpCounts(cm));
    expect(100 * spreadOf(keys), `${cm} cm`).toBeLessThan(5);
    expect(Math.abs(keys[0] - keyAt(cm))).toBeLessThan(0.4);
  }
});

test("steps and sweeps are late by under 30 ms", () => {
  for (const cm of [12, 29, 33, 60]) {
    const { hold } = theremin({ noise: 0 });
    hold(1, sharpCounts(30));
    const late = hold(0.2, sharpCounts(cm)).findIndex((key) => (key - keyAt(30)) / (keyAt(cm) - keyAt(30)) > 0.5);
    expect(late).toBeGreaterThanOrEqual(0);
    expect(late * INTERVAL).toBeLessThanOrEqual(0.02);
  }
  const { hold } = theremin();
  hold(1, sharpCounts(15));
  const keys = hold(0.5, (time) => sharpCounts(15 + 50 * time));
  const lags = keys.map((key, step) => (key - keyAt(15 + 50 * step * INTERVAL)) / (keyAt(0) - keyAt(50)));
  expect(Math.max(...lags)).toBeLessThan(0.03);
});

test("a hand that leaves ends the note where it was, however the reading falls", () => {
  const hand = sharpCounts(20);
  const falls = [
    () => CEILING,
    (time) => Math.max(CEILING, hand - 4000 * time),
    (time) => CEILING + (hand - CEILING) * Math.exp(-time / 0.008),
  ];
  for (const fall of falls) {
    const { hold, played } = underCeiling();
    const before = hold(1, hand).at(-1);
    const keys = hold(0.2, fall);
    expect(keys.filter((key) => Math.abs(key - before) > 0.05)).toEqual([]);
    expect(keys.at(-1)).toBeNaN();
    hold(30, CEILING);
    expect(played).toMatchObject({ on: false, notes: 1 });
  }
});

test("a sweep through the dead zone, a jump that ends outside it and a spike all keep playing", () => {
  const { hold, played } = underCeiling();
  hold(0.5, CEILING);
  expect(Math.abs(hold(0.5, sharpCounts(30)).find(Number.isFinite) - keyAt(30))).toBeLessThan(0.2);
  const keys = [
    ...hold(2, (time) => sharpCounts(30 + 20 * time)),
    ...hold(0.5, (time) => sharpCounts(70 - 80 * time)),
    ...hold(0.01, CEILING),
    ...hold(1, sharpCounts(15)),
  ];
  expect(keys).not.toContain(Number.NaN);
  expect(keys.at(-1)).toBeCloseTo(keyAt(15), 1);
  expect(spreadOf([...hold(0.01, 600), ...hold(0.5, sharpCounts(15))])).toBeLessThan(0.01);
  expect(played.notes).toBe(1);
});

test("a hand that withdraws slowly leaves no note behind", () => {
  const { hold, played } = underCeiling();
  expect(hold(2, (time) => sharpCounts(30 + 10 * time)).at(-1)).not.toBeNaN();
  hold(2.5, CEILING);
  expect(played.on).toBe(false);
});

test("the pull keeps the scale's notes, draws the rest towards them, and never turns back", () => {
  const pulled = (key, pull) => pullToScale(key, { scale: "major", root: 2, pull });
  expect([61.3, 64.9, 65.2, 66].map((key) => pulled(key, 1))).toEqual([61, 64, 66, 66]);
  expect(pulled(64.5, 0)).toBeCloseTo(64.5, 9);
  expect(pulled(64.5, 0.5)).toBeCloseTo(64.2, 9);
  for (let key = 0; key < 30; key += 0.125) expect(pulled(key + 0.125, 0.7)).toBeGreaterThan(pulled(key, 0.7));
});

test("shaking the glove reads as shake and dies away, and turning it does not", () => {
  const inputs = {};
  const glove = new Glove(
    0.01,
    () => DEFAULT_BOARDS.glove,
    (name, value) => Object.assign(inputs, { [name]: value }),
  );
  const move = (steps, felt) => Array.from({ length: steps }, (_, step) => glove.readAcceleration(felt(step / 100)));
  move(100, (time) => [0, Math.sin(time), Math.cos(time)]);
  expect(inputs["glove.shake"]).toBe(0);
  move(100, (time) => [2 * Math.sin(2 * Math.PI * 6 * time), 0, 1]);
  expect(inputs["glove.shake"]).toBeGreaterThan(0.6);
  move(250, () => [-1, 0, 1]);
  expect(inputs).toEqual({ "glove.shake": 0, "glove.pitch": 0.25, "glove.roll": 0.5 });
});
