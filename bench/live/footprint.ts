import { setTimeout as sleep } from "node:timers/promises";
import { withServer } from "./served";
import { type Measurement, percentile, type Row, SINE, withStudio } from "./trial";

export const start: Measurement = async (trial) => {
  const times: number[] = [];
  const sizes: number[] = [];
  for (let run = 0; run < (trial.quick ? 1 : 5); run++) {
    await withServer(trial, [], async (served) => {
      times.push(served.startMilliseconds);
      await sleep(300);
      sizes.push(served.megabytes());
    });
  }
  const result = `${Math.round(percentile(times, 0.5))} ms, ${Math.round(percentile(sizes, 0.5))} MB`;
  return [["serve is ready", result, "1000 ms, 200 MB"]];
};

export const idle: Measurement = async (trial) => {
  const seconds = trial.quick ? 1 : 10;
  const rows: Row[] = [];
  for (const output of ["none", "portaudio"]) {
    await withServer(trial, ["--output", output], async (served) => {
      // Long enough for the engine to rest, its code to be optimised, and V8 to collect what the start left.
      await sleep(trial.quick ? 1500 : 15000);
      const before = served.cpuSeconds();
      await sleep(1000 * seconds);
      const [server, portAudio] = served
        .cpuSeconds()
        .map((after, index) => ((100 * (after - before[index])) / seconds).toFixed(1));
      const more = output === "portaudio" ? `, and ${portAudio}% in PortAudio's process` : "";
      rows.push([`idle, output ${output}`, `${server}% of a core${more}`, "2%"]);
    });
  }
  const load = await withStudio(trial, SINE, async ({ audio }) => {
    await sleep(trial.quick ? 1500 : 10000);
    return audio.meters.load;
  });
  return [...rows, ["idle, rendering alone", `${(100 * load).toFixed(1)}% of a core`, "2%"]];
};
