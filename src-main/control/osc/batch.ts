const SPACING_MILLISECONDS = 4;

/** Thins a flood: of the values for one key only the last is carried out, and the first after a rest is not delayed. */
export class Batch<Value> {
  private readonly values = new Map<string, Value>();
  /** Keys that were handed on ahead of their time. */
  private readonly ahead = new Map<string, number>();
  private time: number | undefined;
  private flushedAt = Number.NEGATIVE_INFINITY;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly now: () => number,
    private readonly carryOut: (values: Value[], time?: number) => void,
  ) {}

  /** A value without a key is never thinned out, and nothing is thinned across it. */
  add(value: Value, wanted?: number, key?: string): void {
    if (key === undefined) {
      this.flush();
      this.carryOut([value], wanted);
      return;
    }
    // It may not overtake an earlier value for its key, or what is heard would differ from what is shown.
    const promised = this.ahead.get(key) ?? 0;
    const time = promised > (wanted ?? this.now()) ? promised : wanted;
    if (time !== this.time) this.flush();
    if (time !== undefined) this.ahead.set(key, time);
    this.time = time;
    this.values.delete(key);
    this.values.set(key, value);
  }

  flushSoon(): void {
    if (this.values.size === 0) return;
    const wait = this.flushedAt + SPACING_MILLISECONDS - this.now();
    if (wait <= 0 || this.time !== undefined) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), wait);
  }

  flush(): void {
    if (this.values.size === 0) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    const values = [...this.values.values()];
    this.values.clear();
    this.carryOut(values, this.time);
    this.flushedAt = this.now();
    for (const [key, time] of this.ahead) if (time < this.flushedAt) this.ahead.delete(key);
  }
}
