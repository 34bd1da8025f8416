// As a thread this is the audio worker, and as a process it is the worker's PortAudio. Each loads only its own code.
import { isMainThread } from "node:worker_threads";

if (isMainThread) {
  const [sampleRate, bufferFrames] = process.argv.slice(2).map(Number);
  (await import("./outputs/portaudio-process")).runPortAudio(sampleRate, bufferFrames);
} else await import("./engine-thread");
