import { expect, test } from "vitest";
import { now } from "../../../src-main/audio/clock";
import { strongestHz } from "../../support/measure";
import { patch } from "../../support/rig";
import { openStudio } from "../../support/studio";

/** It hums at a hertz for every five beats a minute. */
const sound = patch({ lfo: ["lfo", { sync: "1/32 triplet" }, { scope: "global" }] }, "lfo out");
const PATIENCE = { timeout: 20000 };

test("taps set the sound's tempo as one step of undo, and a pause or another pace starts anew", async () => {
  const { studio, must } = await openStudio({ sound });
  const tap = (...times) => {
    for (const time of times) studio.dispatch({ type: "tapTempo" }, time);
    return studio.editor.sound.voices.tempo;
  };
  expect(tap(0)).toBeUndefined();
  expect(tap(610, 1195, 1800, 2402)).toBeCloseTo(100, 0);
  expect(tap(9000, 9400)).toBe(150);
  expect(tap(10400, 11400)).toBe(60);
  for (let row = 0; row < 3; row++) await must({ type: "undo" });
  expect(studio.store.state.editor).toMatchObject({ canUndo: false, unsaved: false });
});

test("a MIDI clock sets the pace without editing the sound, whose tempo returns afterwards", async () => {
  const { studio, must, listen } = await openStudio({ sound });
  const heardTempo = async () => 5 * strongestHz(await listen(0.6));
  const start = now();
  let ticks = 0;
  const timer = setInterval(() => {
    for (; start + 12.5 * ticks < now(); ticks++) {
      studio.dispatch({ type: "midiClock", message: "tick" }, start + 12.5 * ticks);
    }
  }, 4);
  try {
    await expect.poll(heardTempo, PATIENCE).toBeCloseTo(200, -1);
    expect(studio.store.state.tempo.clock).toBe(200);
    expect(studio.store.state.editor).toMatchObject({ canUndo: false, unsaved: false });
    await must({ type: "followClock", on: false });
    await expect.poll(heardTempo, PATIENCE).toBeCloseTo(120, 0);
    await must({ type: "followClock", on: true });
    await expect.poll(heardTempo, PATIENCE).toBeCloseTo(200, -1);
  } finally {
    clearInterval(timer);
  }
  await expect.poll(() => studio.store.state.tempo.clock, PATIENCE).toBeNull();
  await expect.poll(heardTempo, PATIENCE).toBeCloseTo(120, 0);
});
