// ALSA's own player, for machines that naudiodon has no library for.
import { spawnSync } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import type { AudioSettings } from "../../../src-shared/protocol/audio";
import type { AudioDevice, Driver, Feed, Output } from "./output";
import { PlayerProcess } from "./player-process";

const SUFFIX = " (aplay)";
const DEVICE_PERIODS = 4;
const LIST_MILLISECONDS = 2000;
/** The other names are raw, or for surround sound. These convert to whatever format the card takes. */
const USABLE = /^(default|pulse|pipewire|(sys)?default:.*|plughw:.*)$/;
const ENGLISH = { LC_ALL: "C" };

/** None, if there is no `aplay`. */
export function aplayDevices(): AudioDevice[] {
  if (process.platform !== "linux") return [];
  const { stdout, status } = spawnSync("aplay", ["-L"], { encoding: "utf8", timeout: LIST_MILLISECONDS });
  if (status !== 0) return [];
  const names = new Set(["default", ...stdout.split("\n").filter((line) => USABLE.test(line))]);
  return [...names].map((name) => ({ name: name + SUFFIX, isDefault: name === "default" }));
}

/**
 * A pipe holds half a second, so it cannot set the pace. But at its most verbose `aplay` prints a line for each period
 * that it has handed to the device, and each such line is answered with as many new frames.
 */
async function open(name: string, { sampleRate, bufferFrames }: AudioSettings, feed: Feed): Promise<Output> {
  const format = ["-t", "raw", "-f", "FLOAT_LE", "-c", "2", "-r", String(sampleRate)];
  const sizes = [`--period-size=${bufferFrames}`, `--buffer-size=${DEVICE_PERIODS * bufferFrames}`];
  const device = `--device=${name.slice(0, -SUFFIX.length)}`;
  const player = new PlayerProcess("aplay", ["-vvv", device, ...format, ...sizes], ["pipe", "ignore", "pipe"], ENGLISH);
  const report = player.child.stderr as Readable;
  const close = (): Promise<void> => player.close();

  const granted = await player.answer(report, /buffer_size +: (\d+)\s+period_size +: (\d+)\s/).catch(async (error) => {
    await close();
    throw error;
  });
  const [deviceFrames, periodFrames] = granted.slice(1).map(Number);
  // It reads a whole period before it writes any, and one buffer more lets rendering overlap its wait.
  const queuedFrames = Math.ceil(periodFrames / bufferFrames) * bufferFrames;
  let wanted = queuedFrames + bufferFrames;
  const fill = (): void => {
    for (; wanted > 0; wanted -= bufferFrames) player.feed(feed);
  };
  createInterface({ input: report }).on("line", (line) => {
    if (line.includes("underrun")) feed.countGap();
    wanted += Number(/Max peak \((\d+) samples/.exec(line)?.[1] ?? 0) / 2;
    fill();
  });
  fill();
  return {
    queuedFrames: queuedFrames + bufferFrames,
    latency: { milliseconds: (1000 * deviceFrames) / sampleRate, estimated: false },
    lost: player.watch(),
    close,
  };
}

export function aplayDriver(settings: AudioSettings): Driver {
  return { devices: aplayDevices(), open: (name, feed) => open(name, settings, feed), close: async () => undefined };
}
