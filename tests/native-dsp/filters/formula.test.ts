import { expect, test } from "vitest";
import { evaluator } from "../../../src-shared/formula/evaluate";
import { FORMULA_EXAMPLES } from "../../../src-shared/formula/examples";
import { SAMPLE_INPUTS, sampleProgram } from "../../../src-shared/formula/programs";
import {
  amplitudeAt,
  between,
  cents,
  clickDb,
  endTime,
  largestDifference,
  peak,
  rms,
  strongestHz,
} from "../../support/measure";
import { heldNote, patch, prepared, Rig } from "../../support/rig";
import { openStudio } from "../../support/studio";

const typed = (code, params = {}, more = {}) => ["formula", params, { data: { code }, ...more }];
const SINE = ["oscillator"];
const alone = (code, params) => prepared(patch({ f: typed(code, params) }, "f out"));
const onSine = (code, params) => prepared(patch({ osc: SINE, f: typed(code, params) }, "osc f, f out"));
const sine = heldNote(patch({ osc: SINE }, "osc out"), 50, 0.02);
const SVF = FORMULA_EXAMPLES[0].code;

test.each([
  ["x * x - 0.32", (x) => x * x - 0.32],
  ["-x ^ 2 + 2 ^ -x * 2 ^ 3 ^ 0", (x) => -(x ** 2) + 2 ** -x * 2],
  ["g = x +\n 1 # one\n\ng *= 3; g - 1 - 1 / 2 / 4", (x) => 3 * (x + 1) - 1.125],
  ["x > 0.5 || x <= -0.5 && !(x == 9) ? 1 : x != 9 ? 2 : 3", (x) => (Math.abs(x) > 0.5 ? 1 : 2)],
  ["sin(9 * x) + cos(7 * x)", (x) => Math.sin(9 * x) + Math.cos(7 * x)],
  ["tan(1.3 * x + pi)", (x) => Math.tan(1.3 * x)],
  ["tanh(4 * x) + sinh(x) - cosh(x)", (x) => Math.tanh(4 * x) - Math.exp(-x)],
  ["log(x + 1.1) + log2(x + 9) + log10(x + 2)", (x) => Math.log(x + 1.1) + Math.log2(x + 9) + Math.log10(x + 2)],
  ["atan(5 * x) + atan2(0.3, x)", (x) => Math.atan(5 * x) + Math.atan2(0.3, x)],
  ["asin(0.9 * x) - acos(0.9 * x)", (x) => Math.asin(0.9 * x) - Math.acos(0.9 * x)],
  ["pow(x, 1 + 2) + pow(abs(x), 0.7) + sqrt(x)", (x) => x ** 3 + Math.abs(x) ** 0.7 + Math.sqrt(Math.max(x, 0))],
  ["floor(3 * x) + 2 * ceil(x) + trunc(2 * x)", (x) => Math.floor(3 * x) + 2 * Math.ceil(x) + Math.trunc(2 * x)],
  ["round(x) + sign(x) + x % 0.5", (x) => Math.round(x) + Math.sign(x) + x - 0.5 * Math.floor(2 * x)],
  ["clamp(x, -0.2, 0.4) + hypot(x, 1)", (x) => Math.max(-0.2, Math.min(0.4, x)) + Math.hypot(x, 1)],
  ["db(6 * x)", (x) => 10 ** (0.3 * x)],
  ["1 / (x > 0)", (x) => Number(x > 0)],
])("%s agrees with JavaScript, compiled and evaluated", async (code, reference) => {
  const expected = sine.map(reference);
  expect(largestDifference(heldNote(await onSine(code), 50, 0.02), expected)).toBeLessThan(1e-5);
  const evaluate = evaluator(sampleProgram(code));
  const evaluated = sine.map((x) => evaluate(SAMPLE_INPUTS.map((name) => (name === "x" ? x : 0)))[0]);
  expect(largestDifference(evaluated, expected)).toBeLessThan(1e-5);
});

test("variables keep their value between samples, start at zero for each note, and belong to one voice", async () => {
  const rig = new Rig(await alone("old = p; p = q; q = q + 1; old + p"));
  const { left } = rig
    .on(60)
    .on(64, 100 / 48000)
    .run(0.005);
  const one = (frame) => (frame < 1 ? 0 : 2 * frame - 1);
  expect([...left]).toEqual([...left].map((_, frame) => one(frame) + one(frame - 100)));
});

test.each([22050, 96000])("reads the note, the time, the knobs and the second input at %i Hz", async (rate) => {
  const last = async (code) => {
    const sound = patch({ one: typed("7"), f: typed(code, { a: 0.1, b: 0.2, c: 0.3, d: 0.4 }) }, "one f.y, f out");
    return new Rig(await prepared(sound), { rate }).on(57, 0, 0.5).run(0.001).left[40];
  };
  const expected = {
    freq: 220,
    "rate / 1000": rate / 1000,
    t: 40 / rate,
    velocity: 0.5,
    gate: 1,
    y: 7,
    x: 0,
    a: 0.1,
    b: 0.2,
    c: 0.3,
    d: 0.4,
  };
  for (const [name, value] of Object.entries(expected)) expect(await last(name), name).toBeCloseTo(value, 4);
  const tone = heldNote(await alone("sin(tau * cycle)"), 57, 0.5, { rate });
  expect(Math.abs(cents(strongestHz(tone, rate), 220))).toBeLessThan(0.1);
  expect(rms(heldNote(await alone("noise"), 57, 0.5, { rate }))).toBeCloseTo(Math.sqrt(1 / 3), 1);
});

test.each([0, 0.2])("the typed state-variable filter is the built-in one, with a sweep of %d", async (depth) => {
  const through = async (filter, knob) => {
    const modules = { osc: ["oscillator", { wave: "saw" }], lfo: ["oscillator", { octave: -2 }], filter };
    return heldNote(
      await prepared(patch(modules, `osc filter, filter out${depth ? `, lfo filter.${knob} ${depth}` : ""}`)),
      45,
      0.2,
    );
  };
  const builtIn = await through(["svf", { cutoff: 20 * 1000 ** 0.5, resonance: 0.7 }], "cutoff");
  expect(largestDifference(await through(typed(SVF, { a: 0.5, b: 0.7 }), "a"), builtIn)).toBeLessThan(1e-3);
});

test.each(FORMULA_EXAMPLES)("the example $name sounds, within bounds", async ({ code }) => {
  const left = heldNote(await onSine(code, { a: 0.6, b: 0.4 }), 57, 2);
  expect(rms(between(left, 1))).toBeGreaterThan(0.1);
  expect(peak(left)).toBeLessThan(2);
});

test("a filter rings on after its input, and an oscillator or an offset does not hold the voice", async () => {
  const end = async (code) => {
    const modules = { osc: SINE, env: ["envelope", { release: 0.01 }], f: typed(code, { a: 0.3, b: 1 }) };
    return endTime(new Rig(await prepared(patch(modules, "osc env, env f, f out"))).on(51).off(51, 0.1).run(5).left);
  };
  expect(await end(SVF)).toBeGreaterThan(0.8);
  expect(await end("x * x - 0.32")).toBeLessThan(0.13);
  expect(await end("sin(tau * cycle)")).toBeLessThan(4.2);
});

test("a variable that blows up starts again, and the output stays finite", async () => {
  const left = heldNote(await alone("s = 9 * s + 1; s"), 60, 0.05);
  expect(left.every(Number.isFinite)).toBe(true);
  expect(left.subarray(640).includes(1)).toBe(true);
});

test("a new program is cross-faded in, and its variables go on by name", async () => {
  const phasor = "p = fract(p + freq / rate)";
  const rig = new Rig(await alone(`${phasor}; sin(tau * p)`)).on(57);
  const { left } = rig.edit(await alone(`q = q + 1; ${phasor}; (q > 0) * sin(tau * p)`), 0.1013).run(0.3);
  expect(clickDb(between(left, 0.05))).toBeLessThan(-80);
  expect(amplitudeAt(between(left, 0.08, 0.2), 220)).toBeCloseTo(1, 2);
});

test("on the mix it takes the sum of the voices", async () => {
  const sound = patch({ one: typed("1"), f: typed("x * x", {}, { scope: "global" }) }, "one f, f out");
  expect(new Rig(await prepared(sound)).on(60).on(64).on(67).run(0.01).left[100]).toBe(9);
});

test("a mistake is reported with its place while the last good program plays", async () => {
  const { studio, must, listen } = await openStudio({ sound: patch({ f: typed("0.25") }, "f out") });
  const level = async () => (await listen(0.02)).at(-1);
  await must({ type: "noteOn", key: 60, velocity: 1 });
  await expect.poll(level, { timeout: 20000 }).toBeCloseTo(0.25);
  await must({ type: "setData", id: "f", data: { code: "g = 1\ng +* 2" } });
  await expect.poll(() => studio.store.state.modules.f.problem, { timeout: 20000 }).toMatch(/^line 2, column 4/);
  expect(await level()).toBeCloseTo(0.25);
});
