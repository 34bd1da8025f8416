import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import type { Feed } from "./output";

const CHECK_MILLISECONDS = 200;
/** Counted in checks and not in time, so that a stall of this thread is not blamed on the device. */
const SILENT_CHECKS = 3;
/** A device may take seconds to wake, and fills its buffers before it does. */
const WAKING_CHECKS = 20;
const WAKING_SAMPLES = 1 << 15;
const ANSWER_MILLISECONDS = 10000;
const EXIT_MILLISECONDS = 300;

/** A program that plays what is written to its standard input. Unlike a thread, it can be ended whatever it waits for. */
export class PlayerProcess {
  readonly child: ChildProcess;
  private readonly ended: Promise<void>;
  private bytes?: Buffer;
  private samplesFed = 0;
  private watchdog?: NodeJS.Timeout;
  private closed = false;

  constructor(command: string, args: string[], stdio: StdioOptions, env: NodeJS.ProcessEnv) {
    // Out of the terminal's process group, it does not take a Ctrl+C that is meant for Timbrel.
    const detached = process.platform !== "win32";
    this.child = spawn(command, args, { stdio, env: { ...process.env, ...env }, detached, windowsHide: true });
    this.ended = new Promise((resolve) => this.child.on("close", () => resolve()).on("error", () => resolve()));
    // A broken pipe means that it has ended, which `ended` tells.
    for (const stream of this.child.stdio) stream?.on("error", () => undefined);
  }

  /** Reads `stream` until the text matches. If the program ends or hangs first, the last line is the error. */
  answer(stream: Readable, pattern: RegExp): Promise<RegExpExecArray> {
    return new Promise((resolve, reject) => {
      let text = "";
      const fail = (): void => reject(new Error(text.trim().split("\n").at(-1) || "the driver does not answer"));
      const timer = setTimeout(fail, ANSWER_MILLISECONDS).unref();
      const read = (data: Buffer): void => {
        text += data;
        const found = pattern.exec(text);
        if (!found) return;
        clearTimeout(timer);
        stream.off("data", read);
        resolve(found);
      };
      stream.on("data", read);
      void this.ended.then(fail);
    });
  }

  /** Renders one buffer and passes it on. The pipe takes it at once, since few are ever under way. */
  feed(feed: Feed): void {
    if (this.closed) return;
    const samples = feed.render();
    this.bytes ??= Buffer.from(samples.buffer);
    this.samplesFed += samples.length;
    this.child.stdin?.write(this.bytes);
  }

  /** Resolves if it ends or stops asking for sound, before it is closed. */
  watch(): Promise<void> {
    return new Promise((resolve) => {
      let seen = 0;
      let silentChecks = 0;
      this.watchdog = setInterval(() => {
        silentChecks = this.samplesFed === seen ? silentChecks + 1 : 0;
        seen = this.samplesFed;
        if (silentChecks >= (seen < WAKING_SAMPLES ? WAKING_CHECKS : SILENT_CHECKS)) resolve();
      }, CHECK_MILLISECONDS);
      void this.ended.then(() => this.closed || resolve());
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.watchdog);
    this.child.kill("SIGKILL");
    await Promise.race([this.ended, sleep(EXIT_MILLISECONDS)]);
  }
}
