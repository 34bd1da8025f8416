export const MAX_WAITING = 16384;
const MAX_WAITING_BYTES = 4 * 1024 * 1024;
const LONGEST_SLEEP_MILLISECONDS = 60000;

/** Handed on this early, with its exact time, so that a timer that fires late does not move it. */
const LEAD_MILLISECONDS = 25;

interface Entry<Item> {
  time: number;
  bytes: number;
  item: Item;
}

/** A priority queue of what is timed for later: by time, and in order of arrival at equal times. */
export class Schedule<Item> {
  private entries: Entry<Item>[] = [];
  private bytes = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly now: () => number,
    private readonly onDue: (items: Item[]) => void,
  ) {}

  get size(): number {
    return this.entries.length;
  }

  /** False when the queue is full. What is due at once always fits. */
  add(time: number, item: Item, bytes: number): boolean {
    const { entries } = this;
    const full = entries.length >= MAX_WAITING || this.bytes + bytes > MAX_WAITING_BYTES;
    if (full && time > this.now() + LEAD_MILLISECONDS) return false;
    const index = this.countUntil(time);
    entries.splice(index, 0, { time, bytes, item });
    this.bytes += bytes;
    if (index === 0) this.sleep();
    return true;
  }

  /** Hands on what is due. */
  release(): void {
    const due = this.entries.splice(0, this.countUntil(this.now() + LEAD_MILLISECONDS));
    if (due.length === 0) return;
    for (const { bytes } of due) this.bytes -= bytes;
    this.onDue(due.map(({ item }) => item));
  }

  clear(): void {
    this.entries = [];
    this.bytes = 0;
    clearTimeout(this.timer);
  }

  private countUntil(time: number): number {
    let [low, high] = [0, this.entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.entries[middle].time <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private sleep(): void {
    clearTimeout(this.timer);
    if (this.entries.length === 0) return;
    const wait = this.entries[0].time - LEAD_MILLISECONDS - this.now();
    const wake = (): void => {
      this.release();
      this.sleep();
    };
    this.timer = setTimeout(wake, Math.max(0, Math.min(wait, LONGEST_SLEEP_MILLISECONDS))).unref();
  }
}
