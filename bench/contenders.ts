import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtScript } from "../src-main/paths";
import { type Contender, RATE } from "./measure";

export function timbrel(folder: string, seconds: number, sound: object, keys: readonly number[]): Contender {
  const [file, output] = ["work.sound.json", "timbrel.wav"].map((name) => join(folder, name));
  writeFileSync(file, JSON.stringify(sound));
  const notes = keys.flatMap((key) => ["--note", String(key)]);
  const flags = `--hold ${seconds} --duration ${seconds} --bits 32`.split(" ");
  return {
    name: "Timbrel",
    output,
    command: [process.execPath, builtScript("cli.js"), "render", file, "-o", output, ...notes, ...flags],
  };
}

/** Instrument 1 is played once for each key, which it finds in p4. */
export function csound(folder: string, seconds: number, orchestra: string, keys: readonly number[]): Contender {
  const [orchestraFile, scoreFile, output] = ["work.orc", "work.sco", "csound.wav"].map((name) => join(folder, name));
  writeFileSync(orchestraFile, `sr = ${RATE}\nksmps = 64\nnchnls = 2\n0dbfs = 1\n${orchestra}`);
  writeFileSync(scoreFile, keys.map((key) => `i1 0 ${seconds} ${key}\n`).join(""));
  return {
    name: "Csound",
    output,
    command: ["csound", "-d", "-m0", "-W", "-f", "-o", output, orchestraFile, scoreFile],
  };
}
