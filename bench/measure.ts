import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { gainToDb } from "../src-shared/maths";

export const RATE = 48000;
const QUIETEST_DB = -50;

/** A program that writes the work to `output`, as a stereo float WAV. */
export interface Contender {
  name: string;
  command: string[];
  output: string;
}

export interface Work {
  name: string;
  /** Timbrel comes first. Their files go into `folder`. */
  contenders(folder: string, seconds: number): Contender[];
}

export function median(values: readonly number[]): number {
  return values.toSorted((first, second) => first - second)[values.length >> 1];
}

/** The level of the quietest second, so that a program which stopped early cannot win. */
function quietestDb(path: string, seconds: number): number {
  const bytes = readFileSync(path);
  const start = bytes.indexOf("data") + 8;
  const perSecond = 2 * RATE;
  let quietest = Number.POSITIVE_INFINITY;
  for (let second = 0; second < Math.floor(seconds); second++) {
    let energy = 0;
    for (let index = 0; index < perSecond; index++)
      energy += bytes.readFloatLE(start + 4 * (second * perSecond + index)) ** 2;
    quietest = Math.min(quietest, gainToDb(Math.sqrt(energy / perSecond)));
  }
  return quietest;
}

export function measure(
  { name, command, output }: Contender,
  seconds: number,
): { cpuSeconds: number; levelDb: number } {
  rmSync(output, { force: true });
  const script = 'TIMEFORMAT="%3U %3S"; time "$@"';
  const env = { ...process.env, LC_ALL: "C" };
  const { status, stderr } = spawnSync("bash", ["-c", script, "bash", ...command], { encoding: "utf8", env });
  if (status !== 0) throw new Error(`${name} failed: ${stderr}`);
  const [user, system] = (stderr.trim().split("\n").at(-1) ?? "").split(" ").map(Number);
  const levelDb = quietestDb(output, seconds);
  if (!(levelDb > QUIETEST_DB)) throw new Error(`${name} did not make the sound: one second is at ${levelDb} dB`);
  return { cpuSeconds: user + system, levelDb };
}
