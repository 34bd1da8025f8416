import { expect, test } from "vitest";
import { Random } from "../../../src-shared/maths";
import { applyCurve, CURVE_NAMES, curveSchema } from "../../../src-shared/morph/curves";
import { LoopTake, placeInLoop } from "../../../src-shared/morph/loop";
import { mapletValues } from "../../../src-shared/morph/maplet";
import { padValues } from "../../../src-shared/morph/pad";
import { MAX_LOOP_POINTS, morphFields } from "../../../src-shared/morph/schema";
import { choice, integer, number, seconds } from "../../../src-shared/params/descriptor";
import { paramLookup } from "../../../src-shared/sound/address";
import { morphingSound } from "../../support/morph";

test.each(CURVE_NAMES)("the %s curve rises from exactly 0 to exactly 1, without a jump", (name) => {
  const values = Array.from({ length: 1001 }, (_, index) => applyCurve(name, index / 1000));
  expect([values[0], values[1000]]).toEqual([0, 1]);
  const steps = values.slice(1).map((value, index) => value - values[index]);
  expect(Math.min(...steps)).toBeGreaterThan(0);
  expect(Math.max(...steps)).toBeLessThan(0.015);
});

test("the curves have their shapes", () => {
  expect(applyCurve("exponential", 0.5)).toBeCloseTo(1 / (Math.E ** 2 + 1), 12);
  expect(applyCurve("logarithmic", applyCurve("exponential", 0.3))).toBeCloseTo(0.3, 12);
  expect(applyCurve("s", 0.25)).toBe(5 / 32);
  expect(applyCurve("inverse-square", 2 / 3)).toBeCloseTo((1 / 4 - 1 / 16) / (1 - 1 / 16), 12);
  const drawn = curveSchema.parse(JSON.parse("[[0.25, 0], [0.5, 1], [0.5, 0.5], [0.75, 0]]"));
  expect([0, 0.375, 0.5, 0.625, 1].map((s) => applyCurve(drawn, s))).toEqual([0, 0.5, 0.5, 0.25, 0]);
  expect(["S", "s-curve", "inverseSquare"].map((name) => curveSchema.parse(name))).toEqual([
    "s",
    "s",
    "inverse-square",
  ]);
});

test("a maplet blends any targets in knob travel, and switches choices at the middle", () => {
  const params = {
    "/hz": number("hz", "", { min: 20, max: 20000, default: 20, taper: "log" }),
    "/time": seconds("time", "", 0, 16, ""),
    "/count": integer("count", "", { min: 1, max: 9, default: 1 }),
    "/kind": choice("kind", "", ["one", "two", "three"], ""),
  };
  const snapshots = [
    { name: "a", values: { "/hz": 200, "/time": 0, "/count": 1, "/kind": "one" } },
    { name: "b", values: { "/hz": 3200, "/time": 16, "/count": 5, "/kind": "three" } },
  ];
  const maplet = { id: "all", params: Object.keys(params), a: "a", b: "b", coupled: true };
  const at = (position, curve = "linear") =>
    mapletValues({ snapshots }, { ...maplet, position, curve }, (id) => params[id]);
  expect([at(0), at(1)]).toEqual(snapshots.map(({ values }) => values));
  expect(at(0.5)).toEqual({ "/hz": 800, "/time": 1, "/count": 3, "/kind": "three" });
  expect(at(0.499)).toMatchObject({ "/count": 3, "/kind": "one" });
  expect(at(0.25, "s")["/hz"]).toBeCloseTo(200 * 16 ** (5 / 32), 6);
});

test("the pad is exact on each snapshot, and continuous and bounded between them", () => {
  const sound = morphingSound();
  const at = (x, y) => padValues(sound, { x, y }, paramLookup(sound));
  for (const { place, values } of sound.snapshots) expect(at(place.x, place.y)).toEqual(values);
  // The squared distances from here are 1/4, 1/4 and 1.
  expect(at(0.5, 0)["filter.cutoff"]).toBeCloseTo((200 ** 4 * 3200 ** 4 * 12800) ** (1 / 9), 6);
  const random = new Random(5);
  const places = Array.from({ length: 500 }, () => ({ x: random.next(), y: random.next() }));
  for (const { x, y } of [...places, ...sound.snapshots.map(({ place }) => place)]) {
    const [here, near] = [at(x, y)["osc.level"], at(x + 1e-4, y + 1e-4)["osc.level"]];
    expect(Math.abs(here - near)).toBeLessThan(3e-4);
    expect(here >= 0.1 && here <= 0.6).toBe(true);
  }
});

test("a recorded gesture keeps its slides and its rests, and repeats", () => {
  const take = new LoopTake();
  take.add(100, { x: 0, y: 1 });
  take.add(100.04, { x: 0.4, y: 1 });
  take.add(101, { x: 1, y: 0 });
  const loop = take.finish(102);
  for (const lap of [0, 2, 200]) {
    expect(placeInLoop(loop, lap + 0.01).x).toBeCloseTo(0.1, 6);
    expect(placeInLoop(loop, lap + 0.7)).toEqual({ x: 0.4, y: 1 });
    expect(placeInLoop(loop, lap + 1.9)).toEqual({ x: 1, y: 0 });
  }
});

test("a take of any length and speed is one that a file can hold", () => {
  const take = new LoopTake();
  for (let move = 0; move < 50000; move++) take.add(move * 0.003, { x: (move % 7) / 7, y: 0 });
  expect(morphFields.pad.parse({ loop: take.finish(1000) }).loop).toHaveLength(MAX_LOOP_POINTS);
});
