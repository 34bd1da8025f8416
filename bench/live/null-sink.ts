import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, fstatSync, openSync, readSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const SINK_RATE = 48000;
const MODULES = [`module-null-sink sink_name=t rate=${SINK_RATE} format=float32le`, "module-native-protocol-unix"];
const LONGEST_WAIT_MILLISECONDS = 30000;

export async function until(what: string, happened: () => boolean): Promise<void> {
  for (const deadline = Date.now() + LONGEST_WAIT_MILLISECONDS; !happened(); await sleep(5)) {
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${what}`);
  }
}

export async function endProgram(program: ChildProcess, signal: NodeJS.Signals = "SIGKILL"): Promise<void> {
  if (program.kill(signal)) await once(program, "exit");
}

/** A private PulseAudio server whose null sink is ALSA's default device for programs that run in `env`. */
export class NullSink {
  readonly env: NodeJS.ProcessEnv;
  private programs: ChildProcess[] = [];
  private recording?: number;

  constructor(private readonly home: string) {
    this.env = { PATH: process.env.PATH, HOME: home, XDG_RUNTIME_DIR: home };
    writeFileSync(join(home, ".asoundrc"), "pcm.!default { type pulse }\n");
  }

  /** How many frames of the left channel have been recorded. */
  get frames(): number {
    return this.recording === undefined ? 0 : Math.floor(fstatSync(this.recording).size / 4);
  }

  async start(): Promise<void> {
    const { env } = this;
    const serverFlags = ["-n", "--daemonize=no", "--exit-idle-time=-1", ...MODULES.flatMap((name) => ["-L", name])];
    this.programs.push(spawn("pulseaudio", serverFlags, { env, stdio: "ignore" }).on("error", () => undefined));
    await until("pulseaudio", () => {
      const { status, error } = spawnSync("pactl", ["info"], { env });
      if (error) throw new Error("this needs pulseaudio, pactl and parec");
      return status === 0;
    });
    // As on a desktop, where that is allowed.
    spawnSync("chrt", ["--all-tasks", "--rr", "--pid", "5", String(this.programs[0].pid)]);
    // Into a file, so that nothing is lost while this thread is busy.
    this.recording = openSync(join(this.home, "sink.raw"), "w+");
    const format = ["--format=float32le", `--rate=${SINK_RATE}`, "--channels=1", "--channel-map=front-left"];
    const recorderFlags = ["-d", "t.monitor", "--latency-msec=20", ...format];
    this.programs.push(spawn("parec", recorderFlags, { env, stdio: ["ignore", this.recording, "ignore"] }));
    await until("the sink's first sound", () => this.frames > 0);
  }

  since(frame: number): Float32Array {
    const samples = new Float32Array(this.frames - frame);
    if (this.recording !== undefined) readSync(this.recording, samples, 0, samples.byteLength, 4 * frame);
    return samples;
  }

  /** The next stretch that reaches the sink. */
  async listen(seconds: number): Promise<Float32Array> {
    const start = this.frames;
    await until("the sink", () => this.frames > start + seconds * SINK_RATE);
    return this.since(start);
  }

  /** To its users, the device goes away. It can be started again. */
  async stop(): Promise<void> {
    await Promise.all(this.programs.splice(0).map((program) => endProgram(program)));
    if (this.recording !== undefined) closeSync(this.recording);
    this.recording = undefined;
  }
}
