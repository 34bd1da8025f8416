import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../src-shared/maths";
import { scratchFolder, writeWav } from "./environment";
import { patch, prepared } from "./rig";

export const frames = (seconds, valueAt, rate = 48000) =>
  Float32Array.from({ length: Math.round(seconds * rate) }, (_, frame) => valueAt(frame / rate, frame));

export const tone = (hz, seconds = 1, rate = 48000) =>
  frames(seconds, (time) => 0.25 * Math.sin(2 * Math.PI * hz * time), rate);

export function hiss(seconds, seed = 1) {
  const random = new Random(seed);
  return frames(seconds, () => 0.2 * (2 * random.next() - 1));
}

/** A folder of WAVs. Each is given as its frames, as `[left, right, rate]`, or as the bytes of the file. */
export function sampleFolder(files) {
  const folder = scratchFolder();
  for (const [name, contents] of Object.entries(files)) {
    if (contents instanceof Uint8Array) writeFileSync(join(folder, name), contents);
    else writeWav(join(folder, name), ...(Array.isArray(contents) ? contents : [contents]));
  }
  return folder;
}

/** One module of that type, called `source`, cabled to the output and prepared. */
export function sampled(type, folder, params = {}, data = { file: "a.wav" }, rest = {}) {
  return prepared(patch({ source: [type, params, { data }] }, "source out", rest), folder);
}
