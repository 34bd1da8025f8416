// The cost of a typed state-variable filter against the built-in one: `npx tsx bench/formula.ts`, after a build.
import { Engine } from "../src-main/engine/engine";
import { loadKernels } from "../src-main/paths";
import { preparePatch } from "../src-main/prepare/offline";
import { FORMULA_EXAMPLES } from "../src-shared/formula/examples";
import { parseSound } from "../src-shared/sound/parse";
import { median, RATE } from "./measure";

const VOICES = 64;
/** So many in a row that the oscillator and the output hardly count. */
const FILTERS = 16;
const BLOCKS = 150;
const ROUNDS = 11;

const BUILT_IN = { module: { type: "svf", params: { cutoff: 3000 } }, knob: "cutoff" };
const TYPED = {
  module: { type: "formula", params: { a: 0.725 }, data: { code: FORMULA_EXAMPLES[0].code } },
  knob: "a",
};

async function start({ module, knob }: { module: object; knob: string }, swept: boolean): Promise<Engine> {
  const ids = Array.from({ length: FILTERS }, (_, index) => `filter${index}`);
  const sound = parseSound({
    voices: { polyphony: VOICES },
    modules: [{ id: "source", type: "oscillator" }, ...ids.map((id) => ({ id, ...module }))],
    cables: [
      ...[...ids, "out"].map((to, index) => ({ from: ids[index - 1] ?? "source", to })),
      ...(swept ? ids : []).map((id) => ({ from: "source", to: `${id}.${knob}`, amount: 0.1 })),
    ],
  });
  const { patch } = await preparePatch(sound, { soundFile: "", libraryFolder: "" });
  const engine = new Engine(loadKernels(), { sampleRate: RATE, seed: 0 });
  engine.change({ action: "load", patch }, 0);
  for (let voice = 0; voice < VOICES; voice++) engine.play({ type: "noteOn", key: 30 + voice, velocity: 1 }, 0);
  return engine;
}

/** CPU time for one sample of one voice through one filter. */
function nanoseconds(engine: Engine): number {
  const block = new Float32Array(128);
  const before = process.cpuUsage();
  for (let done = 0; done < BLOCKS; done++) engine.render(block, 0);
  const { user, system } = process.cpuUsage(before);
  return (1000 * (user + system)) / (BLOCKS * 64 * VOICES * FILTERS);
}

for (const swept of [false, true]) {
  const engines = [await start(BUILT_IN, swept), await start(TYPED, swept)];
  const rounds = Array.from({ length: ROUNDS }, () => engines.map(nanoseconds));
  const [builtIn, typed] = [0, 1].map((index) => median(rounds.map((round) => round[index])));
  const figures = `svf ${builtIn.toFixed(2)} ns, formula ${typed.toFixed(2)} ns, ratio ${(typed / builtIn).toFixed(2)}`;
  console.log(`${swept ? "Cutoff swept at audio rate" : "Cutoff at rest"}: ${figures}`);
}
