import type { DeadZone } from "../../../src-shared/protocol/boards";
import { Recent, spreadOf } from "./recent";
import { Steadier } from "./steadier";

const DEAD_ZONE_MARGIN = 0.02;
/** Readings this far below the end of the calibration table are no hand, whatever the dead zone. */
const OUT_OF_RANGE = 0.85;
const LEAST_JUMP = 8;
const JUMP_DEVIATIONS = 6;
const SLOPE_SECONDS = 0.02;
const LANDING_SECONDS = 0.015;
const EMPTY_SECONDS = 0.04;
/** A hand that is still moving this long after a jump is followed anyway. */
const LONGEST_JUMP_SECONDS = 0.12;
/** How long after a jump its end may come, on a sensor whose output falls slowly. */
const JUMP_END_SECONDS = 0.25;
/** A hand that withdraws slowly makes no jump, and must not leave a note behind. */
const RESTING_SECONDS = 2;

export function deadZoneOf(resting: readonly number[]): DeadZone {
  return { low: Math.min(...resting) * (1 - DEAD_ZONE_MARGIN), high: Math.max(...resting) * (1 + DEAD_ZONE_MARGIN) };
}

/** Follows a hand into, along and out of a distance sensor's beam. */
export class Beam {
  private readonly steadier: Steadier;
  private readonly slope: Recent;
  private readonly landing: Recent;
  private readonly empty: Recent;
  private hand: number | undefined;
  /** The value stands still during a jump, so that leaving makes no swoop. */
  private jumping = false;
  private jumpedFrom = 0;
  private sinceJump = Number.POSITIVE_INFINITY;
  /** For how long the readings have been a hand's, or have not. */
  private seen = 0;
  private unseen = 0;

  constructor(
    private readonly interval: number,
    private readonly farCounts: number,
    private readonly deadZone: DeadZone | null,
  ) {
    this.steadier = new Steadier(interval);
    this.slope = new Recent(SLOPE_SECONDS, interval, 2);
    this.landing = new Recent(LANDING_SECONDS, interval, 2);
    this.empty = new Recent(EMPTY_SECONDS, interval, 3);
  }

  /** The hand's steadied reading, or nothing while there is no hand. */
  next(counts: number): number | undefined {
    const jumped = this.isJump(counts);
    for (const recent of [this.slope, this.landing, this.empty]) recent.add(counts);
    const dead = this.isDead(counts);
    this.seen = dead ? 0 : this.seen + this.interval;
    this.unseen = this.isDead(this.empty.mean) ? this.unseen + this.interval : 0;
    this.sinceJump += this.interval;

    if (this.hand === undefined) {
      if (this.hasEntered()) this.land(counts, true);
    } else if (this.hasLeft()) this.hand = undefined;
    else if (this.jumping) {
      if (this.hasLanded() || this.sinceJump > LONGEST_JUMP_SECONDS)
        this.land(counts, Math.abs(counts - this.jumpedFrom) > this.jumpSize);
    } else if (jumped) [this.jumping, this.jumpedFrom, this.sinceJump] = [true, this.hand, 0];
    else this.hand = this.steadier.next(counts);
    return this.hand;
  }

  private get jumpSize(): number {
    return Math.max(LEAST_JUMP, JUMP_DEVIATIONS * this.steadier.noise);
  }

  private isDead(counts: number, margin = 0): boolean {
    const zone = this.deadZone;
    if (counts < OUT_OF_RANGE * this.farCounts + margin) return true;
    return zone !== null && counts >= zone.low - margin && counts <= zone.high + margin;
  }

  /** A change of slope: a sweep, however fast, goes on as it was going. */
  private isJump(counts: number): boolean {
    const { values } = this.slope;
    const last = values[values.length - 1];
    const slope = (last - values[0]) / (values.length - 1);
    return Math.abs(counts - last - slope) > this.jumpSize;
  }

  private isSteady(recent: Recent): boolean {
    return recent.full && spreadOf(recent.values) <= this.jumpSize;
  }

  private hasLanded(): boolean {
    const clear = !this.isDead(this.landing.mean, this.jumpSize / 2);
    return this.isSteady(this.landing) && this.seen > LANDING_SECONDS / 2 && clear;
  }

  private hasEntered(): boolean {
    return (this.hasLanded() && this.seen > LANDING_SECONDS) || this.seen > LONGEST_JUMP_SECONDS;
  }

  private hasLeft(): boolean {
    if (this.unseen > RESTING_SECONDS) return true;
    const far = Math.abs(this.empty.mean - this.jumpedFrom) > this.jumpSize;
    // Beyond its range the sensor wanders, so there any reading counts as steady.
    const steady = this.isSteady(this.empty) || Math.max(...this.empty.values) < OUT_OF_RANGE * this.farCounts;
    return this.sinceJump < JUMP_END_SECONDS && far && steady && this.unseen > 0;
  }

  private land(counts: number, elsewhere: boolean): void {
    if (this.hand === undefined) this.sinceJump = Number.POSITIVE_INFINITY;
    if (elsewhere) {
      this.steadier.restart();
      this.slope.values = [...this.landing.values];
    }
    this.jumping = false;
    this.hand = this.steadier.next(counts);
  }
}
