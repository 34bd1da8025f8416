import { describe, expect, test } from "vitest";
import { cameraScene } from "../../../bench/camera-scene";
import { HandFinder } from "../../../src-shared/camera/hand-finder";
import { PIXELS } from "../../../src-shared/camera/picture";

const HAND = { x: 20, y: 18, radius: 12 };
const areaOf = ({ radius }) => (Math.PI * radius ** 2) / PIXELS;

/** Learns from `start`. The result shows a shot, or a function of the time, for a while, and gives the readings. */
function watch(scene, start = {}) {
  const shoot = cameraScene(scene);
  const finder = new HandFinder();
  while (!finder.take(shoot(start), 1 / 30));
  return (seconds, shot = {}, rate = 30) =>
    Array.from({ length: Math.ceil(seconds * rate) }, (_, frame) =>
      finder.take(shoot(typeof shot === "function" ? shot(frame / rate) : shot), 1 / rate),
    );
}

const most = (readings, name = "proximity") => Math.max(...readings.map((reading) => reading[name]));

function expectHand(reading, hand = HAND) {
  expect(reading.proximity / areaOf(hand)).toBeGreaterThan(0.88);
  expect(reading.proximity / areaOf(hand)).toBeLessThan(1.15);
  expect(Math.abs(reading.x - (1 - hand.x / 79))).toBeLessThan(0.02);
  expect(Math.abs(reading.y - (1 - hand.y / 59))).toBeLessThan(0.02);
}

describe.each([
  ["shelves", {}],
  ["a plain wall", { plain: true }],
])("before %s", (_name, scene) => {
  test("a hand gives its area and its mirrored centre in its first frame, and nothing once it has gone", () => {
    const show = watch(scene);
    expect(show(0.5).at(-1)).toEqual({ proximity: 0, motion: 0 });
    expectHand(show(0.2, { hand: HAND })[0]);
    expect(show(0.1)[0]).toEqual({ proximity: 0, motion: expect.any(Number) });
  });

  test("a hand held still for a minute is not swallowed, and leaves no ghost", () => {
    const show = watch(scene);
    const held = show(60, { hand: HAND }, 5).at(-1);
    expectHand(held);
    expect(held.motion).toBeLessThan(0.01);
    expect(most(show(0.5))).toBe(0);
  });

  test("a hand that is out of focus is not swallowed", () => {
    const readings = watch(scene)(10, { hand: { ...HAND, blur: 6 } }, 5);
    expect(readings.at(-1).proximity).toBeGreaterThan(0.95 * readings[0].proximity);
  });

  test("a hand that was there during learning leaves a ghost for under a second", () => {
    const show = watch(scene, { hand: HAND });
    expect(show(1).at(-1).proximity).toBe(0);
    expectHand(show(1, { hand: HAND }).at(-1));
  });

  test.each([
    ["halved", (level) => 0.5 * level],
    ["raised until it clips", (level) => 1.8 * level],
    ["veiled", (level) => level + 45],
    ["warmer", (level, colour) => level * [1.2, 1, 0.85][colour]],
  ])("light that is suddenly %s is no hand, and hides none", (_change, light) => {
    const readings = watch(scene)(0.3, { light });
    expect([most(readings), most(readings, "motion")]).toEqual([0, 0]);
    const show = watch(scene);
    show(0.2, { hand: HAND });
    expectHand(show(1, { hand: HAND, light }).at(-1));
    expect(most(show(0.2, { light }))).toBe(0);
  });

  test("a lamp on one side joins the background, and the hand in its glow does not", () => {
    const light = (level, _colour, x, y) => level * (1 + 0.5 * Math.exp(-((x - 15) ** 2 + (y - 20) ** 2) / 700));
    expect(watch(scene)(3, { light }).at(-1).proximity).toBeLessThan(0.01);
    const show = watch(scene);
    const hand = { ...HAND, radius: 8 };
    show(0.2, { hand });
    expect(Math.abs(show(3, { hand, light }).at(-1).proximity - areaOf(hand))).toBeLessThan(0.015);
  });

  test("daylight that slowly crosses the room is never seen", () => {
    const shot = (time) => ({ light: (level, _colour, x) => level * (1 + (time / 60) * (x / 80 - 0.5)) });
    expect(most(watch(scene)(60, shot, 3))).toBe(0);
  });

  test("a hand may cover the whole lens, while the light changes", () => {
    const show = watch(scene);
    show(1, (time) => ({ hand: { x: 40, y: 30, radius: 60 * time } }));
    expect(show(3, { hand: { x: 40, y: 30, radius: 60 } }, 10).at(-1).proximity).toBe(1);
    expect(show(0.2, { light: (level) => 0.6 * level }).at(-1).proximity).toBe(0);
  });
});

test("a noisy camera raises the threshold", () => {
  const show = watch({ plain: true, noise: 22 });
  expect(most(show(1))).toBe(0);
  expectHand(show(0.1, { hand: HAND }).at(-1));
});

test("motion is the area swept in a second, at any frame rate", () => {
  for (const [speed, rate] of [
    [30, 30],
    [60, 30],
    [60, 15],
  ]) {
    const { motion } = watch({ plain: true })(
      0.7,
      (time) => ({ hand: { ...HAND, blur: 0.01, x: 14 + speed * time } }),
      rate,
    ).at(-1);
    const swept = (2 * 2 * HAND.radius * speed) / PIXELS;
    expect(motion / (swept / 2)).toBeGreaterThan(0.9);
    expect(motion / (swept / 2)).toBeLessThan(1.1);
  }
});
