import { PulseMeter } from "./pulse-meter";

const TICKS_PER_BEAT = 24;
const TICKS_PER_SIXTEENTH = TICKS_PER_BEAT / 4;
/** A clock that is quiet for this long has gone. */
export const CLOCK_TIMEOUT_MILLISECONDS = 500;

export interface ClockReading {
  /** Unknown until a second tick has come. */
  tempo: number | undefined;
  beats: number;
  /** The position does not follow from the last one. */
  jump: boolean;
}

/** Turns MIDI clock messages into a tempo and a position. Most senders go on ticking while their song stands still. */
export class ClockFollower {
  private readonly meter = new PulseMeter(TICKS_PER_BEAT, 2 * TICKS_PER_BEAT);
  private tempo: number | undefined;
  private nextTick = 0;
  /** Where the song stands, while it is stopped. */
  private pausedAt: number | undefined;
  private jump = false;

  tick(time: number): ClockReading {
    const interrupted = this.meter.gapBefore(time) > CLOCK_TIMEOUT_MILLISECONDS;
    if (interrupted) this.meter.reset();
    this.meter.add(time);
    this.tempo = this.meter.tempo ?? this.tempo;
    const reading = { tempo: this.tempo, beats: this.nextTick++ / TICKS_PER_BEAT, jump: this.jump || interrupted };
    this.jump = false;
    return reading;
  }

  start(): void {
    this.pausedAt = 0;
    this.continue();
  }

  stop(): void {
    this.pausedAt ??= this.nextTick;
  }

  /** The next tick is the first of the song from here. */
  continue(): void {
    this.nextTick = this.pausedAt ?? this.nextTick;
    this.pausedAt = undefined;
    this.jump = true;
    // A sender that was silent while stopped has left a gap that is no tempo.
    this.meter.reset();
  }

  locate(sixteenths: number): void {
    const playing = this.pausedAt === undefined;
    this.pausedAt = sixteenths * TICKS_PER_SIXTEENTH;
    if (playing) this.continue();
  }
}
