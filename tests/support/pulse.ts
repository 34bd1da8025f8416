import { onTestFinished } from "vitest";
import { NullSink } from "../../bench/live/null-sink";
import { scratchFolder } from "./environment";

/** A private PulseAudio server with a null sink as ALSA's default device, which is stopped when the test ends. */
export async function startNullSink() {
  const sink = new NullSink(scratchFolder());
  onTestFinished(() => sink.stop());
  await sink.start();
  return sink;
}
