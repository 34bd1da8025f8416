import { clamp } from "../../../src-shared/maths";
import { Recent } from "./recent";

const AVERAGE_SECONDS = 0.03;
const SMOOTH_SECONDS = 0.02;
/** After this long in one place a hand counts as still, and after the second its value is held. */
const STILL_SECONDS = 0.15;
const HOLD_SECONDS = 0.4;
const NOISE_SECONDS = 1;
const USUAL_NOISE = 1.5;
const LEAST_MOVE = 3;
const MOVE_DEVIATIONS = 5;

/**
 * Takes the noise out of a converter's counts. At arm's length one count is a third of a semitone, which no short
 * average can hide, so a reading that stays within the noise is averaged for longer and then held.
 */
export class Steadier {
  private readonly average: Recent;
  private readonly smooth: Recent;
  private readonly stay: Recent;
  private variance = USUAL_NOISE ** 2;
  private held = 0;

  constructor(private readonly interval: number) {
    this.average = new Recent(AVERAGE_SECONDS, interval);
    this.smooth = new Recent(SMOOTH_SECONDS, interval);
    this.stay = new Recent(HOLD_SECONDS, interval);
  }

  /** The standard deviation of the readings, in counts. */
  get noise(): number {
    return Math.sqrt(this.variance);
  }

  /** The next reading is taken as it is, with no slide from the last. */
  restart(): void {
    for (const recent of [this.average, this.smooth, this.stay]) recent.clear();
  }

  next(counts: number): number {
    this.measureNoise(counts);
    const { average, stay } = this;
    const quick = average.add(counts).mean;
    const move = Math.max(LEAST_MOVE, (MOVE_DEVIATIONS * this.noise) / Math.sqrt(average.size));
    if (Math.abs(quick - stay.mean) > move) stay.clear();
    const holding = stay.full;
    const slow = stay.add(counts).mean;
    // The slack lets a hand creep, too slowly to count as a move, and still be followed.
    if (holding) this.held = clamp(this.held, slow - move / 3, slow + move / 3);
    else this.held = stay.values.length * this.interval < STILL_SECONDS ? quick : slow;
    return this.smooth.add(this.held).mean;
  }

  /** A second difference is blind to steady motion, and has six times the variance of white noise. */
  private measureNoise(counts: number): void {
    const [older, old] = this.stay.values.slice(-2);
    if (old === undefined) return;
    const power = Math.min((counts - 2 * old + older) ** 2 / 6, (3 * USUAL_NOISE) ** 2);
    this.variance += (power - this.variance) * Math.min(1, this.interval / NOISE_SECONDS);
  }
}
