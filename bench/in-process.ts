import { BLOCK_FRAMES } from "../src-main/engine/dsp";
import { Engine } from "../src-main/engine/engine";
import { loadKernels } from "../src-main/paths";
import { preparePatch } from "../src-main/prepare/offline";
import { parseSound } from "../src-shared/sound/parse";
import { median, RATE } from "./measure";

/** An engine that holds `voices` notes, spread over 64 keys. */
export async function holding(sound: object, voices: number): Promise<Engine> {
  const parsed = parseSound({ ...sound, voices: { polyphony: voices } });
  const { patch } = await preparePatch(parsed, { soundFile: "", libraryFolder: "" });
  const engine = new Engine(loadKernels(), { sampleRate: RATE, seed: 0 });
  engine.change({ action: "load", patch }, 0);
  for (let voice = 0; voice < voices; voice++) {
    engine.play({ type: "noteOn", key: 30 + (64 * voice) / voices, velocity: 1 }, 0);
  }
  return engine;
}

function nanosecondsPerFrame(engine: Engine, blocks: number): number {
  const block = new Float32Array(2 * BLOCK_FRAMES);
  const before = process.cpuUsage();
  for (let done = 0; done < blocks; done++) engine.render(block, 0);
  const { user, system } = process.cpuUsage(before);
  return (1000 * (user + system)) / (blocks * BLOCK_FRAMES);
}

/** Each engine's median CPU time for a frame, in nanoseconds, when they take turns. */
export function race(engines: readonly Engine[], blocks: number, rounds: number): number[] {
  const times = Array.from({ length: rounds }, () => engines.map((engine) => nanosecondsPerFrame(engine, blocks)));
  return engines.map((_, index) => median(times.map((round) => round[index])));
}
