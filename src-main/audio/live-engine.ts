import { receiveMessageOnPort } from "node:worker_threads";
import { messageOf } from "../../src-shared/errors";
import type { AudioSettings } from "../../src-shared/protocol/audio";
import type { Readouts } from "../../src-shared/protocol/modules";
import { BLOCK_FRAMES } from "../engine/dsp";
import { type Change, Engine } from "../engine/engine";
import { EventKind, type EventSink } from "../engine/events";
import { FrameClock, now } from "./clock";
import { EventRing } from "./event-ring";
import { SampleRing } from "./sample-ring";
import { Meter, type WorkerData } from "./worker-protocol";

const LOAD_SECONDS = 0.3;

/** The engine between its rings: takes the host's events, renders buffers, and keeps the meters. */
export class LiveEngine implements EventSink {
  private readonly events: EventRing;
  private readonly played: SampleRing;
  private readonly meters: Float32Array;
  private engine: Engine;
  private clock: FrameClock;
  private buffer: Float32Array;

  constructor(
    private readonly shared: WorkerData,
    { sampleRate, bufferFrames }: AudioSettings,
    private readonly report: (problem: string) => void,
  ) {
    this.events = new EventRing(shared.events);
    this.played = new SampleRing(shared.played);
    this.meters = new Float32Array(shared.meters);
    this.engine = new Engine(shared.kernels, { sampleRate, live: true });
    this.clock = new FrameClock(sampleRate);
    this.buffer = new Float32Array(2 * bufferFrames);
  }

  /** Between two outputs. At another rate a new engine takes over the sound, the tuning and the keys that are down. */
  configure({ sampleRate, bufferFrames }: AudioSettings): void {
    if (sampleRate !== this.engine.sampleRate) {
      const old = this.engine;
      while (old.events.size > 0) old.render(this.buffer, 0);
      this.engine = new Engine(this.shared.kernels, { sampleRate, live: true, tuning: old.tuning });
      const { patch, held } = old;
      if (patch) this.engine.change({ action: "load", patch });
      for (let index = 0; index < held.count; index++) {
        this.engine.events.push(0, EventKind.noteOn, held.channels[index], held.keys[index], held.velocities[index]);
      }
    }
    this.clock = new FrameClock(sampleRate);
    this.buffer = new Float32Array(2 * bufferFrames);
  }

  readouts(): Readouts {
    return this.engine.readouts();
  }

  push(time: number, kind: number, channel: number, a: number, b: number): void {
    const frame = this.clock.frameOf(time);
    if (kind !== EventKind.patch) this.engine.events.push(frame, kind, channel, a, b);
    else this.engine.change(receiveMessageOnPort(this.shared.changes)?.message as Change, frame);
  }

  render(): Float32Array {
    const { engine, buffer, meters } = this;
    const frames = buffer.length / 2;
    const waiting = this.events.waiting;
    const start = now();
    this.clock.observe(start, engine.frame, frames);
    this.events.drain(this, waiting);
    try {
      for (let offset = 0; offset < buffer.length; offset += 2 * BLOCK_FRAMES) engine.render(buffer, offset);
    } catch (error) {
      buffer.fill(0);
      this.report(`The engine could not play this: ${messageOf(error)}`);
    }
    this.played.write(buffer);

    const seconds = frames / engine.sampleRate;
    const load = (now() - start) / (1000 * seconds);
    meters[Meter.voices] = engine.voiceCount;
    meters[Meter.load] += (load - meters[Meter.load]) * (seconds / LOAD_SECONDS);
    if (load > 1 && engine.frame > engine.sampleRate) meters[Meter.lateBuffers]++;
    return buffer;
  }
}
