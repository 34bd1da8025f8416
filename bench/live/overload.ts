import { setTimeout as sleep } from "node:timers/promises";
import { BLOCK_FRAMES } from "../../src-main/engine/dsp";
import { Engine } from "../../src-main/engine/engine";
import { loadKernels } from "../../src-main/paths";
import type { Studio } from "../../src-main/studio/studio";
import { parseSound } from "../../src-shared/sound/parse";
import { SINK_RATE, until } from "./null-sink";
import { dropouts, type Measurement, SINE, withStudio } from "./trial";

const VOICES = 96;
const LOWEST_KEY = 20;
const NOTE_MILLISECONDS = 50;
const TRIAL_LAYERS = 8;
const TIMED_BLOCKS = 30;
const BLIP_LEVEL = 0.1;
const BLIP_FRAMES = 480;

/** Layers of faint filtered saws for the work, and on top a loud blip by which each note can be counted. */
function heavySound(layers: number): object {
  const ids = Array.from({ length: layers }, (_, index) => index);
  return {
    voices: { polyphony: 256 },
    modules: [
      { id: "blip", type: "envelope", params: { attack: 0.001, decay: 0.005, sustain: 0, release: 0.1 } },
      { id: "beep", type: "oscillator", params: { wave: "square", level: 0.5 } },
      ...ids.flatMap((id) => [
        { id: `saws${id}`, type: "oscillator", params: { wave: "saw", unison: 4, level: 0.01 } },
        { id: `filter${id}`, type: "ladder" },
      ]),
    ],
    cables: [
      { from: "beep", to: "blip" },
      { from: "blip", to: "out" },
      ...ids.flatMap((id) => [
        { from: `saws${id}`, to: `filter${id}` },
        { from: `filter${id}`, to: "out", amount: 0.01 },
      ]),
    ],
  };
}

/** The share of real time that all the voices take, at full quality. */
function offlineLoad(layers: number): number {
  const engine = new Engine(loadKernels(), { sampleRate: SINK_RATE });
  engine.change({ action: "load", patch: { sound: parseSound(heavySound(layers)) } });
  for (let voice = 0; voice < VOICES; voice++) engine.play({ type: "noteOn", key: LOWEST_KEY + voice, velocity: 1 });
  const output = new Float32Array(2 * BLOCK_FRAMES);
  // The quickest round is the one that the compiler and other programs disturbed least.
  const microseconds = Array.from({ length: 12 }, () => {
    const start = process.cpuUsage();
    for (let block = 0; block < TIMED_BLOCKS; block++) engine.render(output, 0);
    const { user, system } = process.cpuUsage(start);
    return user + system;
  });
  return (Math.min(...microseconds) * SINK_RATE) / (1e6 * TIMED_BLOCKS * BLOCK_FRAMES);
}

function countBlips(samples: Float32Array): number {
  let [count, last] = [0, Number.NEGATIVE_INFINITY];
  for (let frame = 0; 2 * frame < samples.length; frame++) {
    if (Math.abs(samples[2 * frame]) < BLIP_LEVEL) continue;
    if (frame - last > BLIP_FRAMES) count++;
    last = frame;
  }
  return count;
}

/** Strikes all the keys at once, then each again in turn. */
async function storm({ audio }: Studio, notes: number): Promise<string> {
  const strike = (index: number): void => {
    const key = LOWEST_KEY + (index % VOICES);
    audio.play({ type: "noteOff", key });
    audio.play({ type: "noteOn", key, velocity: 1 });
  };
  for (let voice = 0; voice < VOICES; voice++) strike(voice);
  await sleep(500);
  const read = audio.played.reader();
  const givenUp = new Set<string>();
  for (let note = 0; note < notes; note++) {
    strike(note);
    await sleep(NOTE_MILLISECONDS);
    for (const sacrifice of audio.meters.givenUp) givenUp.add(sacrifice);
  }
  await sleep(100);
  return `${countBlips(read().samples)} of ${notes} notes; gave up ${[...givenUp].join(", ") || "nothing"}`;
}

export const overload: Measurement = async (trial) => {
  const notes = trial.quick ? 30 : 200;
  const twice = (tried: number): number => Math.ceil((2 * tried) / offlineLoad(tried));
  const layers = twice(twice(TRIAL_LAYERS));
  const name = `${offlineLoad(layers).toFixed(1)}x load`;
  const seconds = (notes * NOTE_MILLISECONDS + 600) / 1000;
  const bare = await withStudio(trial, SINE, (studio) => {
    studio.audio.play({ type: "noteOn", key: 69, velocity: 1 });
    return dropouts(trial, studio, () => sleep(1000 * seconds));
  });
  return withStudio(trial, heavySound(layers), async (studio) => {
    let played = "";
    studio.audio.play({ type: "noteOn", key: LOWEST_KEY, velocity: 1 });
    const loaded = await dropouts(trial, studio, async () => {
      played = await storm(studio, notes);
    });
    const start = performance.now();
    studio.audio.play({ type: "panic" });
    await until("full quality", () => studio.audio.meters.givenUp.length === 0);
    return [
      [`bare sine, ${seconds} s`, bare, ""],
      [`${name}, ${seconds} s`, loaded, "near the bare sine"],
      [`${name}, notes`, played, "every note"],
      ["full quality after panic", `${Math.round(performance.now() - start)} ms`, ""],
    ];
  });
};
