import { expect, test } from "vitest";
import { keyToHz } from "../../../src-shared/pitch";
import { shapeOutline } from "../../../src-shared/shape/outline";
import {
  amplitudeAt,
  between,
  clickDb,
  db,
  largestDifference,
  mean,
  peak,
  strongestAlias,
} from "../../support/measure";
import { heldNote, patch, prepared, Rig } from "../../support/rig";

const pointsOf = (...pairs) => pairs.map(([x, y]) => ({ x, y }));
const drawn = (params, points) => patch({ wave: ["shape", params, { data: points && { points } }] }, "wave out");
const LOPSIDED = pointsOf([0.05, 0.2], [0.2, 1], [0.45, -0.3], [0.6, 0.5], [0.9, -0.8]);

test.each([
  ["lines", undefined, (n) => ((n % 2) * 8) / (Math.PI * n) ** 2],
  ["steps", pointsOf([0, 1], [0.25, 1], [0.5, -1], [0.75, -1]), (n) => ((n % 2) * 4) / (Math.PI * n)],
  ["lines", pointsOf([0, 1], [0.25, 0.5], [0.5, 0], [1, -1]), (n) => 2 / (Math.PI * n)],
])("%s through the points of a classic wave give its Fourier series", async (curve, points, series) => {
  const samples = heldNote(await prepared(drawn({ curve }, points)), 69, 0.25);
  for (const n of [1, 2, 3, 4, 5, 21, 43]) expect(amplitudeAt(samples, 440 * n)).toBeCloseTo(series(n), 3);
});

test("the smooth wave passes through its points in any order, less its offset", async () => {
  const outline = shapeOutline(LOPSIDED, "smooth");
  for (const { x, y } of LOPSIDED) expect(outline(x)).toBeCloseTo(y, 9);
  const samples = between(heldNote(await prepared(drawn({}, LOPSIDED.toReversed())), 45, 0.1), 0, 0.1);
  const wanted = samples.map((_, frame) => outline(((110 * frame) / 48000) % 1));
  const offset = mean(wanted);
  expect(peak(wanted)).toBeLessThanOrEqual(1);
  expect(
    largestDifference(
      samples,
      wanted.map((value) => value - offset),
    ),
  ).toBeLessThan(0.002);
});

test("every alias of a stepped shape is 80 dB down, up to C8", async () => {
  const sound = await prepared(drawn({ curve: "steps" }, LOPSIDED));
  for (const key of [40, 69, 88, 101, 108]) {
    expect(db(strongestAlias(heldNote(sound, key, 0.7), keyToHz(key)))).toBeLessThan(-80);
  }
});

test("moving a point under a held note does not click", async () => {
  const rig = new Rig(await prepared(drawn({}))).on(45).edit(await prepared(drawn({}, LOPSIDED)), 0.1);
  expect(clickDb(between(rig.run(0.3).left, 0.02))).toBeLessThan(-60);
});

test.each(["smooth", "lines", "steps"])("points that lie on one another make a finite %s wave", (curve) => {
  for (const x of [0, 0.5, 1]) {
    const outline = shapeOutline(pointsOf([x, 1], [x, -1], [x, 0], [x, 0.5]), curve);
    for (const position of [0, 0.25, 0.5, 1]) expect(Math.abs(outline(position))).toBeLessThanOrEqual(1);
  }
});

test("too few points are refused", () => {
  expect(() => drawn({}, LOPSIDED.slice(0, 3))).toThrow(/module "wave".*points/);
});
