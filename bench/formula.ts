// The cost of a typed state-variable filter against the built-in one: `npx tsx bench/formula.ts`, after a build.
import type { Engine } from "../src-main/engine/engine";
import { FORMULA_EXAMPLES } from "../src-shared/formula/examples";
import { holding, race } from "./in-process";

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

function start({ module, knob }: { module: object; knob: string }, swept: boolean): Promise<Engine> {
  const ids = Array.from({ length: FILTERS }, (_, index) => `filter${index}`);
  const sound = {
    modules: [{ id: "source", type: "oscillator" }, ...ids.map((id) => ({ id, ...module }))],
    cables: [
      ...[...ids, "out"].map((to, index) => ({ from: ids[index - 1] ?? "source", to })),
      ...(swept ? ids : []).map((id) => ({ from: "source", to: `${id}.${knob}`, amount: 0.1 })),
    ],
  };
  return holding(sound, VOICES);
}

for (const swept of [false, true]) {
  const engines = [await start(BUILT_IN, swept), await start(TYPED, swept)];
  const [builtIn, typed] = race(engines, BLOCKS, ROUNDS).map((time) => time / (VOICES * FILTERS));
  const figures = `svf ${builtIn.toFixed(2)} ns, formula ${typed.toFixed(2)} ns, ratio ${(typed / builtIn).toFixed(2)}`;
  console.log(`${swept ? "Cutoff swept at audio rate" : "Cutoff at rest"}: ${figures}`);
}
