// Shows that cost grows in step with the work. It runs in this process, so that start-up does not hide the slope.
import { holding, race } from "./in-process";
import { RATE } from "./measure";
import { TWO_SAWS } from "./works/subtractive";

const CASES = [
  ...[16, 32, 64, 128, 256].map((voices) => ({ voices, copies: 1 })),
  ...[2, 5, 10].map((copies) => ({ voices: 64, copies })),
];
/** A round is a tenth of a second. */
const BLOCKS = 75;

/** The sound's modules several times over, side by side. */
function multiplied(copies: number): { modules: object[]; cables: object[] } {
  const layers = Array.from({ length: copies }, (_, copy) => (id: string) => (id === "out" ? id : `copy${copy}${id}`));
  const modules = TWO_SAWS.modules.filter(({ id }) => id !== "out");
  return {
    modules: layers.flatMap((own) => modules.map((module) => ({ ...module, id: own(module.id) }))),
    cables: layers.flatMap((own) =>
      TWO_SAWS.cables.map((cable) => ({ ...cable, from: own(cable.from), to: own(cable.to) })),
    ),
  };
}

export async function showScaling(seconds: number): Promise<void> {
  const engines = await Promise.all(CASES.map(({ voices, copies }) => holding(multiplied(copies), voices)));
  const times = race(engines, BLOCKS, Math.max(seconds, 3));
  console.log("\nscaling: the subtractive sound, with more voices and with more modules");
  console.log("  voices  modules  share of a core  ns for a module, voice and frame");
  for (const [index, { voices, copies }] of CASES.entries()) {
    const modules = multiplied(copies).modules.length;
    const share = `${((times[index] * RATE) / 1e7).toFixed(1)}%`;
    const each = (times[index] / (voices * modules)).toFixed(2);
    console.log(`${String(voices).padStart(8)}${String(modules).padStart(9)}${share.padStart(17)}${each.padStart(6)}`);
  }
}
