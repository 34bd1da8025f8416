import { expect, test } from "vitest";
import { paramValue } from "../../../src-shared/sound/address";
import { patch } from "../../support/rig";
import { fakeMidi, openStudio } from "../../support/studio";

const sound = patch({ osc: ["oscillator", { level: 0.5 }], filter: ["svf"] }, "osc filter, filter out", {
  snapshots: [
    { name: "dark", values: { "filter.cutoff": 200 } },
    { name: "bright", values: { "filter.cutoff": 3200 } },
  ],
  maplets: [{ id: "tone", params: ["filter.cutoff"], a: "dark", b: "bright" }],
});

async function bound(...bindings) {
  const opened = await openStudio({ sound, midi: fakeMidi(["Knobs"]) });
  for (const [id, binding] of bindings.entries()) {
    await opened.must({ type: "setBinding", binding: { id: `${id}`, input: "a", target: "osc.level", ...binding } });
  }
  const value = (address = "osc.level") => paramValue(opened.studio.editor.sound, address);
  const move = (raw, name = "a") => {
    opened.studio.dispatch({ type: "setInput", name, value: raw });
    return value();
  };
  return { ...opened, value, move };
}

test("Learn binds the control that moves, not a restless sensor, and the binding outlasts the sound and a restart", async () => {
  const { studio, must, midi, move, value, library } = await bound();
  await must({ type: "learn", target: "out.pan" });
  for (const jitter of [0.5, 0.52, 0.49]) move(jitter, "sensor.1");
  midi.send("Knobs", [0xb0, 21, 127]);
  expect(value("out.pan")).toBe(1);
  await must({ type: "loadSound", name: "Round Bass" });
  midi.send("Knobs", [0xb0, 21, 0]);
  expect(value("out.pan")).toBe(-1);
  await studio.close();
  expect((await openStudio({ library })).studio.store.state.inputs.bindings).toMatchObject([
    { input: "midi.1.cc21", target: "out.pan" },
  ]);
});

test("range, inversion and the target's share apply, and the range can be learned", async () => {
  const { must, move } = await bound({ low: 100, high: 300, invert: true, from: 0.2, to: 0.6 });
  expect([0, 150, 300, 900].map((raw) => move(raw).toFixed(2))).toEqual(["0.60", "0.50", "0.20", "0.20"]);
  await must({ type: "learnRange", id: "0" });
  for (const raw of [500, 400, 800]) move(raw);
  await must({ type: "learnRange" });
  expect(move(600)).toBeCloseTo(0.4);
  expect(await must({ type: "readInput", name: "a" })).toBeCloseTo(600 / 1023);
});

test("one input moves a maplet and a knob, as one step of undo", async () => {
  const { studio, must, move, value } = await bound({}, { target: "morph:tone" }, { target: "absent.level" });
  for (let step = 0; step <= 500; step++) move(1 - step / 1000);
  expect([value(), Math.round(value("filter.cutoff"))]).toEqual([0.5, 800]);
  await must({ type: "undo" });
  expect(studio.store.state.editor.canUndo).toBe(false);
});

test("soft takeover waits for the control to reach the knob, each time something else has moved it", async () => {
  const { must, move } = await bound({ mode: "takeover" });
  expect([0.1, 0.3, 0.6, 0.1].map((raw) => move(raw))).toEqual(
    [0.5, 0.5, 0.6, 0.1].map((level) => expect.closeTo(level)),
  );
  await must({ type: "setParam", address: "osc.level", value: 0.9 });
  expect([0.2, 0.7, 1].map((raw) => move(raw))).toEqual([0.9, 0.9, 1]);
});

test.each([
  ["twos-complement", 3, 127],
  ["offset-64", 67, 63],
  ["sign-bit", 3, 65],
])("a %s encoder steps from where the knob is", async (mode, threeUp, oneDown) => {
  const { move } = await bound({ mode });
  for (const code of [threeUp, threeUp]) move(code / 127);
  expect(move(oneDown / 127)).toBeCloseTo(0.5 + 5 / 127, 6);
});

test("smoothing approaches the value and lands on it", async () => {
  const { studio, move, value } = await bound({ smoothing: 0.1 });
  const seen = [];
  studio.editor.subscribe(() => seen.push(value()));
  expect(move(1)).toBe(0.5);
  await expect.poll(value).toBe(1);
  expect(seen[0]).toBeLessThan(1);
  expect(seen).toEqual(seen.toSorted());
});

test.each([
  ["sum", 1],
  ["product", 0.32],
  ["minimum", 0.4],
  ["maximum", 0.8],
  ["mean", 0.6],
])("the %s of two inputs is an input", async (operation, level) => {
  const { must, move } = await bound({ input: "both" });
  await must({ type: "setCombinedInput", input: { name: "both", operation, inputs: ["a", "b"] } });
  move(0.4);
  expect(move(0.8, "b")).toBeCloseTo(level);
});
