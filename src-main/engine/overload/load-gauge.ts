const RECENT = 5;
const AVERAGE_SECONDS = 0.25;
/** A longer buffer was stalled from outside, and says nothing of the work. */
const HIGHEST_AVERAGED = 2;

/** The share of real time that rendering needs, without the lone spikes of a busy system or a patch being linked. */
export class LoadGauge {
  private readonly recent = new Float64Array(RECENT);
  private next = 0;
  private average = 0;
  private readonly weight: number;

  constructor(bufferSeconds: number) {
    this.weight = Math.min(bufferSeconds / AVERAGE_SECONDS, 1 / RECENT);
  }

  /** The median sees a rise within three buffers, and the average sees work that comes in lumps. */
  get load(): number {
    return Math.max(this.median, this.average);
  }

  add(load: number): void {
    this.recent[this.next] = load;
    this.next = (this.next + 1) % RECENT;
    this.average += (Math.min(load, HIGHEST_AVERAGED) - this.average) * this.weight;
  }

  /** For when the work has just changed. */
  forgetAverage(): void {
    this.average = 0;
  }

  private get median(): number {
    const { recent } = this;
    let median = 0;
    for (let index = 0; index < RECENT; index++) {
      let lower = 0;
      for (let other = 0; other < RECENT; other++) if (recent[other] < recent[index]) lower++;
      if (lower <= RECENT >> 1) median = Math.max(median, recent[index]);
    }
    return median;
  }
}
