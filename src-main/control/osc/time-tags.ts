import type { TimeTag } from "./packet";

const FROM_1900_TO_1970 = 2208988800;
/** The seconds of a tag wrap in 2036. */
const ERA = 2 ** 32;
const YEAR = 365 * 86400;

export function isImmediate([seconds, fraction]: TimeTag): boolean {
  return seconds === 0 && fraction <= 1;
}

/** Converts between time tags, which follow the wall clock, and a steady clock in milliseconds since 1970. */
export class TagClock {
  private offset = 0;

  constructor(readonly now: () => number) {}

  /** The wall clock counts whole milliseconds, so it is heeded only once it has moved away: after sleep, say. */
  synchronize(): void {
    const [before, wall, after] = [this.now(), Date.now() + 0.5, this.now()];
    if (wall < before + this.offset - 1 || wall > after + this.offset + 1) this.offset = wall - after;
  }

  timeOf([seconds, fraction]: TimeTag): number {
    const since1970 = seconds - FROM_1900_TO_1970;
    const wrapped = this.now() / 1000 - since1970 > ERA - YEAR;
    return 1000 * (since1970 + (wrapped ? ERA : 0) + fraction / 2 ** 32) - this.offset;
  }

  tagOf(time: number): TimeTag {
    const seconds = (time + this.offset) / 1000;
    return [(Math.floor(seconds) + FROM_1900_TO_1970) % ERA, Math.floor((seconds % 1) * 2 ** 32)];
  }
}
