import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { paramValue } from "../../../src-shared/sound/address";
import { readWithSox, scratchFolder, testWith } from "../../support/environment";
import { amplitudeAt, between, peak } from "../../support/measure";
import { patch } from "../../support/rig";
import { openStudio } from "../../support/studio";

const sound = patch({ osc: ["oscillator", { level: 0.5 }] }, "osc out");
const setLevel = (value, gesture) => ({ type: "setParam", address: "osc.level", value, gesture });

test("one gesture is one step of undo, and the engine follows undo", async () => {
  const { studio, must, listen } = await openStudio({ sound });
  await must({ type: "noteOn", key: 69, velocity: 1 });
  for (const value of [0.4, 0.3, 0.2]) await must(setLevel(value, "drag"));
  await expect.poll(async () => peak(await listen(0.02))).toBeCloseTo(0.2, 3);
  await must({ type: "undo" });
  expect(studio.store.state.editor).toMatchObject({ unsaved: false, canUndo: false, canRedo: true });
  await expect.poll(async () => peak(await listen(0.02))).toBeCloseTo(0.5, 3);
  await must({ type: "redo" });
  expect(paramValue(studio.editor.sound, "osc.level")).toBe(0.2);
});

test("bad input is refused in one line, and the sound being edited stays", async () => {
  const library = scratchFolder();
  const broken = { name: "Broken", modules: [{ id: "x", type: "kazoo" }] };
  writeFileSync(
    join(library, "odd.bank.json"),
    JSON.stringify({ format: "timbrel-bank", version: 1, sounds: [broken] }),
  );
  const { studio, link, must } = await openStudio({ sound, library });
  await must(setLevel(0.3));
  const before = studio.editor.sound;
  for (const [command, message] of [
    [setLevel(9), /^osc\.level: 9 is outside 0 to 1$/],
    [{ type: "connect", from: "osc", to: "void" }, /there is no module "void"/],
    [{ type: "loadSound", name: "Broken" }, /odd\.bank\.json#Broken: module "x": unknown module type "kazoo"/],
    [{ type: "noteOn", key: "high" }, /^key: expected number/],
    [null, /expected object/],
  ]) {
    expect((await link.request(command)).error).toMatch(message);
  }
  expect(studio.editor.sound).toBe(before);
});

test("undo brings back edits after any amount of browsing", async () => {
  const { studio, must } = await openStudio({ sound });
  await must(setLevel(0.3));
  for (let step = 0; step < 250; step++) await must({ type: "stepSound", by: 1 });
  await must({ type: "undo" });
  expect(paramValue(studio.editor.sound, "osc.level")).toBe(0.3);
});

test("a saved sound is there after a restart, and no other is replaced unasked", async () => {
  const first = await openStudio({ sound });
  await first.must({ type: "saveSound", name: "Taken" });
  await first.must(setLevel(0.25));
  await first.must({ type: "saveSound", name: "Mine" });
  expect((await first.link.request({ type: "saveSound", name: "Taken" })).error).toMatch(
    /already has a sound called "Taken"/,
  );
  await first.must(setLevel(0.125));
  await first.must({ type: "saveSound" });
  expect(first.studio.store.state.editor.unsaved).toBe(false);
  await first.studio.close();

  const { studio } = await openStudio({ library: first.library });
  expect([studio.editor.sound.name, paramValue(studio.editor.sound, "osc.level")]).toEqual(["Mine", 0.125]);
  const bank = JSON.parse(readFileSync(join(first.library, "My sounds.bank.json"), "utf8"));
  expect(bank).toMatchObject({
    format: "timbrel-bank",
    version: 1,
    name: "My sounds",
    sounds: [{ name: "Taken" }, { name: "Mine" }],
  });
});

test("a window that goes away lets go of its notes", async () => {
  const { studio, listen } = await openStudio({ sound });
  const other = studio.attach(() => {});
  await other.request({ type: "noteOn", key: 60, velocity: 1 });
  await expect.poll(async () => peak(await listen(0.02))).toBeGreaterThan(0.4);
  other.close();
  await expect.poll(async () => peak(await listen(0.02))).toBe(0);
});

for (const bits of [16, 24, 32]) {
  testWith("sox")(`another program reads both sides of a ${bits}-bit take`, async () => {
    const stereo = patch({ osc: ["oscillator", { unison: 2, detune: 100, spread: 1, level: 0.5 }] }, "osc out");
    const { must, listen } = await openStudio({ sound: stereo });
    await must({ type: "setAudio", sampleRate: 44100 });
    await must({ type: "setRecordBits", bits });
    await must({ type: "noteOn", key: 82, velocity: 1 });
    await must({ type: "record", on: true });
    const heard = await listen(0.7);
    const { rate, left, right } = readWithSox(await must({ type: "record", on: false }));
    expect(rate).toBe(44100);
    expect(left.length).toBeGreaterThanOrEqual(heard.length);
    const tones = [left, right].map((side) =>
      [880, 987.77].map((hz) => amplitudeAt(between(side, 0.1, 0.7, rate), hz, rate).toFixed(2)),
    );
    expect(tones).toEqual([
      ["0.50", "0.00"],
      ["0.00", "0.50"],
    ]);
  });
}

test("a change of rate goes on in a new take, and closing ends it", async () => {
  const { studio, must, library } = await openStudio({ sound });
  await must({ type: "record", on: true });
  await must({ type: "setAudio", sampleRate: 96000 });
  await studio.close();
  expect(readdirSync(join(library, "recordings"))).toHaveLength(2);
  expect(studio.store.state.recorder.file).toBeNull();
});

test("undo after saving a factory sound still finds its samples", async () => {
  const { studio, must, notices } = await openStudio();
  await must({ type: "loadSound", name: "Kalimba" });
  await must({ type: "setParam", address: "out.pan", value: 0.5 });
  await must({ type: "saveSound" });
  await must({ type: "undo" });
  await expect.poll(() => Object.values(studio.store.state.modules).some(({ preparing }) => preparing)).toBe(false);
  expect(notices.filter(({ level }) => level === "warning")).toEqual([]);
});

test("saving one side of a comparison leaves the other side's edits marked as unsaved", async () => {
  const { studio, must } = await openStudio({ sound });
  for (const command of [setLevel(0.1), { type: "compare", side: "B" }, setLevel(0.2), { type: "saveSound" }])
    await must(command);
  expect(studio.store.state.editor.unsaved).toBe(true);
});

test("the pedal is still down after a change of rate", async () => {
  const { must, listen } = await openStudio({ sound });
  await must({ type: "sustain", value: 1 });
  await must({ type: "setAudio", sampleRate: 44100 });
  await must({ type: "noteOn", key: 60, velocity: 1 });
  await must({ type: "noteOff", key: 60 });
  expect(peak(between(await listen(0.4), 0.3))).toBeGreaterThan(0.4);
});

test("a knob's move reaches the windows as a change of its module's knobs alone, and other edits whole", async () => {
  const { studio, must } = await openStudio({ sound });
  const paths = [];
  await must(setLevel(0.4, "drag"));
  studio.store.subscribe((_state, _previous, patches) => paths.push(...patches.map(({ path }) => path.join("."))));
  await must(setLevel(0.3, "drag"));
  expect(paths).toEqual(["editor.sound.modules.1.params"]);
  for (const command of [
    { type: "addModule", moduleType: "ladder" },
    { type: "setBypass", id: "ladder", bypass: true },
    { type: "renameModule", id: "osc", to: "tone" },
    { type: "setInfo", tags: ["lead"] },
    { type: "undo" },
    { type: "undo" },
    { type: "undo" },
  ]) {
    await must(command);
    expect(JSON.stringify(studio.store.state.editor.sound)).toBe(JSON.stringify(studio.editor.sound));
  }
});
