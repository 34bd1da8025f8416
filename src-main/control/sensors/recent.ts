export function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function spreadOf(values: readonly number[]): number {
  return Math.max(...values) - Math.min(...values);
}

/** The readings of the last so many seconds. Time is counted in readings, which a serial line delivers in bursts. */
export class Recent {
  readonly size: number;
  values: number[] = [];

  constructor(seconds: number, interval: number, fewest = 1) {
    this.size = Math.max(fewest, Math.round(seconds / interval));
  }

  get full(): boolean {
    return this.values.length === this.size;
  }

  get mean(): number {
    return meanOf(this.values);
  }

  add(value: number): this {
    if (this.values.push(value) > this.size) this.values.shift();
    return this;
  }

  clear(): void {
    this.values = [];
  }
}
