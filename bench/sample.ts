import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { monoWav } from "../src-main/formats/wav-writer";
import { Random } from "../src-shared/maths";

/** A power of two, as Csound's grain3 needs. */
export const SAMPLE_FRAMES = 2 ** 17;
const SINES = 40;

/** Unrelated sines from 100 Hz to 4 kHz at 48 kHz. Each has whole cycles, so it loops without a seam. */
export function cluster(): Float32Array {
  const random = new Random(1);
  const frames = new Float32Array(SAMPLE_FRAMES);
  for (let sine = 0; sine < SINES; sine++) {
    const step = (2 * Math.PI * Math.round(273 * 40 ** random.next())) / SAMPLE_FRAMES;
    const phase = 2 * Math.PI * random.next();
    for (let frame = 0; frame < SAMPLE_FRAMES; frame++) frames[frame] += 0.04 * Math.sin(step * frame + phase);
  }
  return frames;
}

export function writeSample(folder: string, frames: Float32Array, sampleRate: number): string {
  const file = join(folder, "sample.wav");
  writeFileSync(file, monoWav(frames, sampleRate));
  return file;
}
