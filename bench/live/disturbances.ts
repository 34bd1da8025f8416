// Slow work elsewhere in the program, while a tone is held.
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { WavEncoder } from "../../src-main/formats/wav-writer";
import type { Studio } from "../../src-main/studio/studio";
import { SINK_RATE, until } from "./null-sink";
import { dropouts, type Measurement, type Row, SINE, type Trial, withStudio } from "./trial";

const BLOCKED_MILLISECONDS = 500;
/** The engine copies what was prepared a little in each block. */
const COPYING_MILLISECONDS_PER_MEGABYTE = 30;
const PADSYNTH_MEGABYTES = 10;
const SECOND_BYTES = 8 * SINK_RATE;

/** The machine stalls by itself now and then, so the same time with nothing to do is measured too. */
async function besideRest(trial: Trial, studio: Studio, name: string, work: () => Promise<void>): Promise<Row[]> {
  studio.audio.play({ type: "noteOn", key: 69, velocity: 1 });
  const start = performance.now();
  const disturbed = await dropouts(trial, studio, work);
  const milliseconds = performance.now() - start;
  return [[name, disturbed, `undisturbed: ${await dropouts(trial, studio, () => sleep(milliseconds))}`]];
}

function disturb(trial: Trial, name: string, sound: object, work: (studio: Studio) => Promise<void>): Promise<Row[]> {
  return withStudio(trial, sound, (studio) => besideRest(trial, studio, name, () => work(studio)));
}

function sineWith(type: string): object {
  return { modules: [...SINE.modules, { id: "slow", type }], cables: [...SINE.cables, { from: "slow", to: "out" }] };
}

/** Makes an edit, and waits until the module `slow` has been prepared anew. */
async function prepare(studio: Studio, edit: () => unknown): Promise<void> {
  const state = (): (typeof studio.store.state.modules)[string] | undefined => studio.store.state.modules.slow;
  const before = state()?.preview;
  await edit();
  await until("the module's slow work", () => Boolean(state()?.problem) || state()?.preview !== before);
  if (state()?.problem) throw new Error(state()?.problem);
}

export const blocked: Measurement = (trial) =>
  disturb(trial, "host blocked for 0.5 s", SINE, async () => {
    for (let round = 0; round < (trial.quick ? 1 : 4); round++) {
      const end = performance.now() + BLOCKED_MILLISECONDS;
      while (performance.now() < end);
      await sleep(200);
    }
  });

export const sample: Measurement = (trial) => {
  const megabytes = trial.quick ? 10 : 100;
  const seconds = Math.ceil((1e6 * megabytes) / SECOND_BYTES);
  const encoder = new WavEncoder(SINK_RATE, 32);
  const second = encoder.encode(Float32Array.from({ length: 2 * SINK_RATE }, (_, index) => 0.1 * Math.sin(index / 50)));
  return withStudio(trial, sineWith("sampler"), async (studio) => {
    const path = join(studio.library.folder, "long.wav");
    writeFileSync(path, encoder.header(seconds * SINK_RATE));
    for (let count = 0; count < seconds; count++) appendFileSync(path, second);
    return besideRest(trial, studio, `loading a ${megabytes} MB sample`, async () => {
      await prepare(studio, () => studio.dispatch({ type: "setData", id: "slow", data: { file: "long.wav" } }));
      await sleep(COPYING_MILLISECONDS_PER_MEGABYTE * megabytes);
    });
  });
};

export const padsynth: Measurement = (trial) =>
  disturb(trial, "PADsynth rebuilt", sineWith("padsynth"), async (studio) => {
    for (const value of trial.quick ? [30] : [30, 60, 90]) {
      await prepare(studio, () => studio.dispatch({ type: "setParam", address: "slow.bandwidth", value }));
      await sleep(COPYING_MILLISECONDS_PER_MEGABYTE * PADSYNTH_MEGABYTES);
    }
  });
