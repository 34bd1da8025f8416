import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { desktopHooks } from "../../../src-main/studio/desktop-hooks";
import { readWav, writeWav } from "../../support/environment";
import { amplitudeAt, between, cents, peak, strongestHz } from "../../support/measure";
import { patch } from "../../support/rig";
import { openStudio } from "../../support/studio";

const sound = patch({ osc: ["oscillator", { level: 0.5 }] }, "osc out");
const PATIENT = { timeout: 15000 };
const tone = Float32Array.from({ length: 96000 }, (_, frame) => 0.5 * Math.sin((2 * Math.PI * 500 * frame) / 48000));

async function withTakes(...titles) {
  const opened = await openStudio({ sound });
  const folder = join(opened.library, "recordings");
  mkdirSync(folder);
  for (const title of titles) writeWav(join(folder, `${title}.wav`), tone);
  const files = (list = "list") => opened.studio.store.state.takes[list].map(({ file }) => file).sort();
  const refusal = async (command) => (await opened.link.request(command)).error;
  return { ...opened, folder, files, refusal };
}

test("what was played without recording can be kept", async () => {
  const { studio, must, listen, refusal, files } = await withTakes();
  expect(await refusal({ type: "keepRecent" })).toBe("Nothing was played in the last 60 seconds.");
  await must({ type: "setAudio", sampleRate: 96000 });
  await must({ type: "noteOn", key: 69, velocity: 1 });
  await expect.poll(() => studio.audio.meters.voices, PATIENT).toBe(1);
  await listen(0.4);
  const [path] = await must({ type: "keepRecent" });
  const { rate, left } = readWav(path);
  expect(rate).toBe(96000);
  expect(amplitudeAt(between(left, 0.02, 0.35, rate), 440, rate)).toBeCloseTo(0.5, 2);
  await must({ type: "listTakes" });
  expect(files()).toEqual([basename(path)]);
});

test("the test tone reaches the output with no note played", async () => {
  const { must, listen } = await withTakes();
  const heard = listen(1);
  await must({ type: "testTone" });
  expect(peak(await heard)).toBeCloseTo(0.126, 2);
});

test("the pieces of a take are its samples, and its outline shows where it sounds", async () => {
  const { must, folder } = await withTakes();
  const left = tone.map((sample, frame) => (frame < 48000 ? 0 : sample));
  const right = left.map((sample) => sample / 2);
  writeWav(join(folder, "a.wav"), left, right);
  const piece = async (from) => Buffer.from(await must({ type: "readTake", take: "a.wav", from }), "base64");
  const expected = Buffer.concat([left, right].map((side) => new Uint8Array(side.slice(90001).buffer)));
  expect((await piece(90001)).equals(expected)).toBe(true);
  expect(await piece(96000)).toHaveLength(0);
  const { outline, frames } = await must({ type: "outlineTake", take: "a.wav" });
  const extremes = [...Buffer.from(outline, "base64")];
  expect([frames, extremes.slice(200, 202), extremes.slice(600, 602)]).toEqual([96000, [127, 127], [0, 254]]);
});

test("a broken file is listed with its cause, and a cut-off one with what it has", async () => {
  const { studio, must, folder } = await withTakes("whole");
  const whole = readFileSync(join(folder, "whole.wav"));
  writeFileSync(join(folder, "cut.wav"), whole.subarray(0, whole.length - 8003));
  writeFileSync(join(folder, "text.wav"), "words");
  await must({ type: "listTakes" });
  const found = Object.fromEntries(
    studio.store.state.takes.list.map((take) => [take.file, take.problem ?? take.frames]),
  );
  expect(found).toEqual({ "whole.wav": 96000, "cut.wav": 94999, "text.wav": "not a WAV file" });
});

test("renaming keeps a take in its folder and replaces nothing", async () => {
  const { must, files, refusal } = await withTakes("a", "b");
  expect(await refusal({ type: "renameTake", take: "a.wav", name: "b" })).toBe('There is already a take "b".');
  expect(await refusal({ type: "readTake", take: "../a.wav", from: 0 })).toMatch(/not the name of a take/);
  await must({ type: "renameTake", take: "a.wav", name: "../音色 é/µ pad" });
  await must({ type: "renameTake", take: "b.wav", name: "CON" });
  expect(files()).toEqual(["_CON.wav", "_音色 é_µ pad.wav"]);
});

test("a deleted take comes back whole, beside a newer one of its name, until it is erased", async () => {
  const { must, files, folder, refusal } = await withTakes("a", "b");
  const bytes = readFileSync(join(folder, "a.wav"));
  for (const take of ["a.wav", "b.wav"]) await must({ type: "deleteTake", take });
  expect([files(), files("deleted")]).toEqual([[], ["a.wav", "b.wav"]]);
  writeFileSync(join(folder, "a.wav"), "newer");
  await must({ type: "restoreTake", take: "a.wav" });
  expect(readFileSync(join(folder, "a 2.wav")).equals(bytes)).toBe(true);
  await must({ type: "eraseDeletedTakes" });
  expect(readdirSync(join(folder, "deleted"))).toEqual([]);
  const growing = await must({ type: "record", on: true });
  expect(await refusal({ type: "deleteTake", take: basename(growing) })).toMatch(/stop the recording first/);
  expect(existsSync(growing)).toBe(true);
});

test("the desktop shows a take, if there is one", async () => {
  const { must, folder } = await withTakes("a");
  const path = join(folder, "a.wav");
  expect(await must({ type: "showTake", take: "a.wav" })).toEqual({ path, shown: false });
  desktopHooks.showInFolder = vi.fn();
  onTestFinished(() => delete desktopHooks.showInFolder);
  expect((await must({ type: "showTake", take: "a.wav" })).shown).toBe(true);
  expect(desktopHooks.showInFolder).toHaveBeenCalledWith(path);
});

test.each(["sampler", "granular"])("a take sent to a new %s follows the key, and outlives its file", async (to) => {
  const { studio, must, listen } = await withTakes("a", "b");
  await must({ type: "sendTake", take: "a.wav", to });
  await must({ type: "deleteTake", take: "a.wav" });
  await expect.poll(() => studio.store.state.modules[to]?.preview, PATIENT).toBeTruthy();
  const play = async () => {
    await must({ type: "noteOn", key: 72, velocity: 1 });
    return listen(0.5);
  };
  await expect.poll(async () => peak(await play()), PATIENT).toBeGreaterThan(0.1);
  expect(Math.abs(cents(strongestHz(await play()), 1000))).toBeLessThan(30);
  await must({ type: "sendTake", take: "b.wav", to, id: to });
  expect(studio.editor.sound.modules.find(({ id }) => id === to).data.file).toMatch(/^samples\/b-/);
});
