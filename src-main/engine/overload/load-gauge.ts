const RECENT = 5;
const AVERAGE_SECONDS = 0.25;
/** A longer buffer was stalled from outside, and says nothing of the work. */
const HIGHEST_AVERAGED = 2;

/** The share of real time that rendering needs, without the lone spikes of a busy system or a patch being linked. */
export class LoadGauge {
  /** The higher of a median, which sees a rise in three buffers, and an average, which sees work that comes in lumps. */
  load = 0;
  private readonly recent = new Float64Array(RECENT);
  private next = 0;
  private average = 0;
  private readonly weight: number;

  constructor(bufferSeconds: number) {
    this.weight = Math.min(bufferSeconds / AVERAGE_SECONDS, 1 / RECENT);
  }

  add(load: number): void {
    this.recent[this.next] = load;
    this.next = (this.next + 1) % RECENT;
    this.average += (Math.min(load, HIGHEST_AVERAGED) - this.average) * this.weight;
    this.load = Math.max(this.recent[this.medianIndex], this.average);
  }

  /** For when the work has just changed. */
  forgetAverage(): void {
    this.average = 0;
  }

  private get medianIndex(): number {
    const { recent } = this;
    let median = -1;
    for (let index = 0; index < RECENT; index++) {
      let lower = 0;
      for (let other = 0; other < RECENT; other++) if (recent[other] < recent[index]) lower++;
      if (lower <= RECENT >> 1 && (median < 0 || recent[index] > recent[median])) median = index;
    }
    return median;
  }
}
