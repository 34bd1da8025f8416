// What is made of a take: its picture, its pieces for a window to play, and a sound.
import type { SampleFacts } from "../../../src-shared/catalogue/sources/zones";
import { type SAMPLED_TYPES, TAKE_PIECE_FRAMES } from "../../../src-shared/protocol/takes";
import { parseSound } from "../../../src-shared/sound/parse";
import type { Sound } from "../../../src-shared/sound/schema";
import { factsOf } from "../../prepare/samples/facts";
import type { TakeReader } from "./reader";

const COLUMNS = 400;
/** A longer column is judged by this much of it, so that an hour is drawn as quickly as a minute. */
const FRAMES_PER_COLUMN = 8192;

export async function outlineTake(reader: TakeReader): Promise<SampleFacts> {
  const { frames, sampleRate } = reader;
  const [lows, highs] = [new Float32Array(COLUMNS), new Float32Array(COLUMNS)];
  let stereo = false;
  for (let column = 0; column < COLUMNS; column++) {
    const from = Math.floor((column * frames) / COLUMNS);
    const channels = await reader.read(from, Math.min(Math.ceil(frames / COLUMNS), FRAMES_PER_COLUMN));
    let [low, high] = [0, 0];
    for (const channel of channels) {
      for (let frame = 0; frame < channel.length; frame++) {
        low = Math.min(low, channel[frame]);
        high = Math.max(high, channel[frame]);
      }
    }
    [lows[column], highs[column], stereo] = [low, high, channels.length > 1];
  }
  const channels = [lows, highs];
  return { ...factsOf({ sampleRate, channels, warnings: [] }, channels, COLUMNS), frames, stereo };
}

export async function takePiece(reader: TakeReader, from: number): Promise<string> {
  const [left, right = left] = await reader.read(from, TAKE_PIECE_FRAMES);
  return Buffer.concat([left, right].map(({ buffer }) => new Uint8Array(buffer))).toString("base64");
}

const STARTS = {
  sampler: { source: {}, envelope: { attack: 0.002, release: 0.15 } },
  granular: {
    source: { read: "semi-random", length: 0.12, randomness: 0.3, scatter: 0.02, scan: 0.25, keytrack: 1, spread: 0.6 },
    envelope: { attack: 0.1, release: 0.8 },
  },
};

/** Middle C plays the file at its own pitch. */
export function soundOfTake(type: (typeof SAMPLED_TYPES)[number], name: string, file: string): Sound {
  return parseSound({
    name,
    tags: [type],
    modules: [
      { id: type, type, params: STARTS[type].source, data: { file } },
      { id: "amp", type: "envelope", params: STARTS[type].envelope },
    ],
    cables: [
      { from: type, to: "amp" },
      { from: "amp", to: "out" },
    ],
  });
}
