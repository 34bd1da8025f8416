import type { Studio } from "../../src-main/studio/studio";
import { until } from "./null-sink";
import { type Measurement, SINE, withStudio } from "./trial";

/** From the fault until the engine, on whatever output it has found, plays the held note again. */
async function outage({ audio, store }: Studio, fault: () => Promise<unknown>): Promise<string> {
  const [start, before] = [performance.now(), store.state.audio.status];
  await fault();
  await until("another output", () => store.state.audio.status !== before);
  const read = audio.played.reader();
  await until("the note", () => read().samples.some((sample) => sample !== 0));
  return `${Math.round(performance.now() - start)} ms, on ${store.state.audio.status.device || "the window"}`;
}

export const recovery: Measurement = (trial) =>
  withStudio(trial, SINE, async (studio) => {
    studio.audio.play({ type: "noteOn", key: 69, velocity: 1 });
    const worker = await outage(studio, () => studio.audio.thread.terminate());
    await trial.sink.listen(1);
    const lost = await outage(studio, () => trial.sink.stop()).finally(() => trial.sink.start());
    return [
      ["sound after the worker is killed", worker, "2000 ms"],
      ["sound after the device is gone", lost, "2000 ms"],
    ];
  });
