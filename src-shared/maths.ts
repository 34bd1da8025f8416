export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

export function gainToDb(gain: number): number {
  return 20 * Math.log10(gain);
}

export function dbToGain(db: number): number {
  return 10 ** (db / 20);
}

/** Seeded random numbers: a Weyl sequence through an integer hash. */
export class Random {
  private counter: number;

  constructor(seed: number) {
    this.counter = seed | 0;
  }

  /** 30 random bits, which V8 keeps off the heap. */
  bits(): number {
    this.counter = (this.counter + 0x9e3779b9) | 0;
    let hash = Math.imul(this.counter ^ (this.counter >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    return (hash ^ (hash >>> 16)) >>> 2;
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    return this.bits() / 2 ** 30;
  }
}
