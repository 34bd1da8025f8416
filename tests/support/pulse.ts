import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { deinterleave, privateEnv, scratchFolder, startProgram } from "./environment";

/** A private PulseAudio server with a null sink as ALSA's default device, and a recording of that sink. */
export async function startNullSink() {
  const home = scratchFolder();
  const env = privateEnv(home);
  writeFileSync(join(home, ".asoundrc"), "pcm.!default { type pulse }\n");
  const modules = ["module-null-sink sink_name=t rate=48000 format=float32le", "module-native-protocol-unix"];
  const server = startProgram(
    "pulseaudio",
    ["-n", "--daemonize=no", "--exit-idle-time=-1", ...modules.flatMap((module) => ["-L", module])],
    env,
  );
  await expect.poll(() => spawnSync("pactl", ["info"], { env }).status).toBe(0);

  const recorder = startProgram(
    "parec",
    ["-d", "t.monitor", "--format=float32le", "--rate=48000", "--latency-msec=20"],
    env,
  );
  let chunks = [];
  recorder.child.stdout.removeAllListeners("data").on("data", (chunk) => chunks.push(chunk));
  const waiting = () => chunks.reduce((bytes, chunk) => bytes + chunk.length, 0);
  await expect.poll(waiting).toBeGreaterThan(0);

  /** The left channel of the next stretch that reaches the sink. */
  const listen = async (seconds) => {
    const before = Buffer.concat(chunks);
    chunks = [before.subarray(before.length - (before.length % 8))];
    await expect.poll(waiting, { interval: 5 }).toBeGreaterThan(8 * 48000 * seconds);
    return deinterleave(Buffer.concat(chunks)).left;
  };
  return { env, server, listen };
}
