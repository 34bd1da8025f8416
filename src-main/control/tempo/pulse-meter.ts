import { clamp } from "../../../src-shared/maths";
import { tempoParam } from "../../../src-shared/sound/voices";

/** Measures a tempo from the times of the latest pulses: taps, or a clock's ticks. */
export class PulseMeter {
  private times: number[] = [];

  constructor(
    private readonly pulsesPerBeat: number,
    private readonly remembered: number,
  ) {}

  get count(): number {
    return this.times.length;
  }

  /** From the slope of the least-squares line through the times, so that one late pulse weighs little. */
  get tempo(): number | undefined {
    const { times, count } = this;
    if (count < 2) return undefined;
    const moment = times.reduce((sum, time, index) => sum + (index - (count - 1) / 2) * (time - times[0]), 0);
    const milliseconds = (12 * moment) / (count * (count * count - 1));
    return milliseconds > 0
      ? clamp(60000 / (milliseconds * this.pulsesPerBeat), tempoParam.min, tempoParam.max)
      : undefined;
  }

  /** Milliseconds since the last pulse. */
  gapBefore(time: number): number {
    return time - (this.times.at(-1) ?? Number.NEGATIVE_INFINITY);
  }

  add(time: number): void {
    this.times = [...this.times.slice(1 - this.remembered), time];
  }

  reset(): void {
    this.times = [];
  }
}
