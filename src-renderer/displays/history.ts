import { onHostMessage, studioState } from "../host/studio";

const FRAMES = 1 << 15;
/** After this much silence every display has come to rest, and stops drawing. */
const REST_SECONDS = 4;

const channels = [new Float32Array(FRAMES), new Float32Array(FRAMES)];
const listeners = new Set<() => void>();
let written = 0;
let silentFrames = 0;

export function sampleRate(): number {
  return studioState().audio.status.sampleRate;
}

onHostMessage("audio", ({ samples }) => {
  for (let index = 0; index < samples.length; index += 2, written++) {
    channels[0][written % FRAMES] = samples[index];
    channels[1][written % FRAMES] = samples[index + 1];
    silentFrames = samples[index] === 0 && samples[index + 1] === 0 ? silentFrames + 1 : 0;
  }
  if (silentFrames < REST_SECONDS * sampleRate()) for (const listener of listeners) listener();
});

export function onNewSound(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** How many frames have arrived in all. */
export function framesHeard(): number {
  return written;
}

/** Fills `target` with the latest frames of one channel, or of their mean. */
export function readLatest(target: Float32Array, channel?: 0 | 1): Float32Array {
  const [left, right] = channel === undefined ? channels : [channels[channel], channels[channel]];
  for (let index = 0; index < target.length; index++) {
    const at = (written - target.length + index) & (FRAMES - 1);
    target[index] = (left[at] + right[at]) / 2;
  }
  return target;
}
