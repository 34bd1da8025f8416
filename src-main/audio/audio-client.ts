import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { messageOf } from "../../src-shared/errors";
import type { AudioSettings, AudioStatus } from "../../src-shared/protocol/audio";
import type { Meters } from "../../src-shared/protocol/connection";
import type { Readouts } from "../../src-shared/protocol/modules";
import type { PlayCommand } from "../../src-shared/protocol/play";
import type { Tuning } from "../../src-shared/tuning/tuning";
import type { Change } from "../engine/engine";
import { EventKind, type EventSink, pushPlay } from "../engine/events";
import { builtScript, loadKernels } from "../paths";
import { now } from "./clock";
import { EventRing } from "./event-ring";
import { SampleRing } from "./sample-ring";
import {
  type FromWorker,
  METER_COUNT,
  Meter,
  type OutputRequest,
  type ToWorker,
  type WorkerData,
} from "./worker-protocol";

type Event = Parameters<EventSink["push"]>;

const BACKLOG_RETRY_MILLISECONDS = 2;

/** The host's end of the audio worker. Times are those of `now()`, and may lie a little in the future. */
export class AudioClient implements EventSink {
  readonly played = new SampleRing();
  private readonly events = new EventRing();
  private readonly meterValues = new Float32Array(new SharedArrayBuffer(4 * METER_COUNT));
  private readonly changes: MessagePort;
  private readonly worker: Worker;
  /** Events for which the ring had no room. */
  private backlog: Event[] = [];
  private requests: Promise<unknown> = Promise.resolve();
  private pending?: { resolve(status: AudioStatus): void; reject(error: Error): void };
  private onReadouts?: (readouts: Readouts) => void;
  private stopped?: Error;

  constructor(report: (problem: string) => void) {
    const { port1, port2 } = new MessageChannel();
    this.changes = port1;
    const workerData: WorkerData = {
      kernels: loadKernels(),
      events: this.events.memory,
      played: this.played.memory,
      meters: this.meterValues.buffer,
      changes: port2,
    };
    this.worker = new Worker(builtScript("audio-worker.js"), { workerData, transferList: [port2] });
    this.worker.on("message", (message: FromWorker) => {
      if (message.type === "status") this.pending?.resolve(message.status);
      else if (message.type === "readouts") this.onReadouts?.(message.readouts);
      else report(message.text);
    });
    this.worker.on("error", (error) => {
      this.stopped = new Error(`The audio worker stopped: ${messageOf(error)}`);
      this.pending?.reject(this.stopped);
      report(this.stopped.message);
    });
  }

  get meters(): Meters {
    const values = this.meterValues;
    return { voices: values[Meter.voices], load: values[Meter.load], lateBuffers: values[Meter.lateBuffers] };
  }

  /** Closes the present output, if any, and opens another. */
  open(settings: AudioSettings): Promise<AudioStatus> {
    return this.request({ type: "open", settings });
  }

  askForReadouts(listener: (readouts: Readouts) => void): void {
    this.onReadouts = listener;
    this.worker.postMessage({ type: "readouts" } satisfies ToWorker);
  }

  play(command: PlayCommand, time: number = now()): void {
    pushPlay(this, time, command);
  }

  setParam(moduleIndex: number, paramIndex: number, value: number, time: number = now()): void {
    this.push(time, EventKind.param, moduleIndex, paramIndex, value);
  }

  /** An outside clock at `tempo` stands at `beats`. The engine steers towards that, unless it is to `jump`. */
  followClock(tempo: number, beats: number, jump: boolean, time: number = now()): void {
    this.push(time, EventKind.clock, Number(jump), tempo, beats);
  }

  /** Back to the sound's own tempo. */
  releaseClock(): void {
    this.followClock(0, 0, false);
  }

  tune(tuning: Tuning): void {
    this.change({ action: "tune", tuning });
  }

  change(change: Change, time: number = now()): void {
    this.changes.postMessage(change);
    this.push(time, EventKind.patch, 0, 0, 0);
  }

  push(...event: Event): void {
    if (this.stopped || (this.backlog.length === 0 && this.events.tryPush(...event))) return;
    if (this.backlog.push(event) === 1) this.retryBacklog();
  }

  async close(): Promise<void> {
    await this.request({ type: "close" }).catch(() => undefined);
    this.stopped = new Error("The audio worker is closed.");
    this.changes.close();
    await this.worker.terminate();
  }

  private retryBacklog(): void {
    setTimeout(() => {
      const stuck = this.backlog.findIndex((event) => !this.events.tryPush(...event));
      this.backlog = stuck < 0 || this.stopped ? [] : this.backlog.slice(stuck);
      if (this.backlog.length > 0) this.retryBacklog();
    }, BACKLOG_RETRY_MILLISECONDS);
  }

  private request(message: OutputRequest): Promise<AudioStatus> {
    const ask = (): Promise<AudioStatus> =>
      new Promise((resolve, reject) => {
        this.pending = { resolve, reject };
        if (this.stopped) reject(this.stopped);
        else this.worker.postMessage(message);
      });
    const answer = this.requests.then(ask, ask);
    this.requests = answer;
    return answer;
  }
}
