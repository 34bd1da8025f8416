import { getHeapStatistics } from "node:v8";
import { now } from "../../src-main/audio/clock";
import { BLOCK_FRAMES } from "../../src-main/engine/dsp";
import { Engine } from "../../src-main/engine/engine";
import { EventKind } from "../../src-main/engine/events";
import { loadKernels } from "../../src-main/paths";
import { DEFAULT_AUDIO } from "../../src-shared/protocol/audio";
import { bareEngine } from "./bare-engine";
import { factorySounds } from "./factory";
import { type Measurement, percentile } from "./trial";

const BLOCKS_PER_ROUND = 1000;
const BLOCKS_PER_NOTE = 100;

/** The median over rounds, which leaves out those with a collection, and the first, before the code is optimised. */
function bytesPerBlock(rounds: number, note: (kind: number, key: number) => void, block: () => void): string {
  const grown = (work: () => void): number => {
    const before = getHeapStatistics().used_heap_size;
    work();
    return getHeapStatistics().used_heap_size - before;
  };
  const round = (): void => {
    for (let index = 0; index < BLOCKS_PER_ROUND; index++) {
      if (index % BLOCKS_PER_NOTE === 0) note(index % (2 * BLOCKS_PER_NOTE) ? EventKind.noteOff : EventKind.noteOn, 60);
      block();
    }
  };
  const bytes = Array.from({ length: rounds }, () => grown(round) - grown(() => undefined));
  return `${Math.max(percentile(bytes, 0.5) / BLOCKS_PER_ROUND, 0).toFixed(1)} bytes a block`;
}

export const allocation: Measurement = async (trial) => {
  const rounds = trial.quick ? 15 : 60;
  const [sound] = factorySounds(trial);
  const engine = new Engine(loadKernels(), { sampleRate: DEFAULT_AUDIO.sampleRate, live: true });
  engine.change({ action: "load", patch: { sound } });
  const output = new Float32Array(2 * BLOCK_FRAMES);
  const inEngine = bytesPerBlock(
    rounds,
    (kind, key) => engine.events.push(engine.frame, kind, 0, key, 1),
    () => engine.render(output, 0),
  );
  const { live, events } = bareEngine(sound, { ...DEFAULT_AUDIO, bufferFrames: BLOCK_FRAMES });
  const inWorker = bytesPerBlock(
    rounds,
    (kind, key) => events.tryPush(now(), kind, 0, key, 1),
    () => live.render(),
  );
  return [
    ["allocation, engine", inEngine, "0"],
    ["allocation, with clock and governor", inWorker, ""],
  ];
};
