// Renders the same work in Timbrel and in its peers, in turns, and compares whole-process CPU time.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { messageOf } from "../src-shared/errors";
import { measure, median } from "./measure";
import { subtractive } from "./works/subtractive";

const WORKS = [subtractive];

const { values } = parseArgs({
  options: { seconds: { type: "string", default: "60" }, runs: { type: "string", default: "5" } },
});
const seconds = Number(values.seconds);
const folder = mkdtempSync(join(tmpdir(), "timbrel-bench-"));

try {
  console.log(`${cpus()[0].model}, Node ${process.version}: ${seconds} s at 48 kHz, median of ${values.runs} runs`);
  for (const work of WORKS) {
    const contenders = work.contenders(folder, seconds);
    const rounds = Array.from({ length: Number(values.runs) }, () => contenders.map((one) => measure(one, seconds)));
    const [own, ...others] = contenders.map((_, index) => median(rounds.map((round) => round[index].cpuSeconds)));
    console.log(`\n${work.name}`);
    for (const [index, time] of [own, ...others].entries()) {
      const ratio = index > 0 ? `  Timbrel is ${(time / own).toFixed(1)}x as fast` : "";
      const level = rounds[0][index].levelDb.toFixed(1);
      console.log(
        `  ${contenders[index].name.padEnd(10)} ${time.toFixed(2).padStart(6)} s CPU  ${level} dB RMS${ratio}`,
      );
    }
  }
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
