import { clamp } from "../../../../src-shared/maths";
import type { LeapInput, LeapSettings, LeapStatus } from "../../../../src-shared/protocol/leap";
import type { Frame } from "./frame";
import { OneEuro } from "./one-euro";
import { fingerPose, palmPose, tiltOf } from "./pose";

/** Beyond this the fingers hide each other, and the service guesses at them. */
const HOLD_DEGREES = 45;
const USUAL_FRAME_SECONDS = 1 / 110;
const STEPS = 10000;

/** Follows one hand through the frames, and reports each input that changes. A hand that has gone leaves its values. */
export class HandTracker {
  side: LeapSettings["hand"] = "either";
  private handId: number | undefined;
  private timestamp = Number.NaN;
  private readonly filters = new Map<string, OneEuro>();
  private readonly reported = new Map<LeapInput, number>();

  constructor(private readonly onInput: (name: LeapInput, value: number) => void) {}

  follow({ hands, pointables, timestamp = Number.NaN }: Frame): LeapStatus {
    const elapsed = (timestamp - this.timestamp) / 1e6;
    const seconds = elapsed > 1e-4 && elapsed < 1 ? elapsed : USUAL_FRAME_SECONDS;
    this.timestamp = timestamp;

    const allowed = hands.filter(({ type }) => this.side === "either" || type === this.side);
    const hand = allowed.find(({ id }) => id === this.handId) ?? allowed.at(0);
    if (!hand) {
      this.lose();
      return "empty";
    }
    if (hand.id !== this.handId) this.filters.clear();
    this.handId = hand.id;

    const tilted = tiltOf(hand) > HOLD_DEGREES;
    const pose = { ...palmPose(hand), ...(tilted ? {} : fingerPose(hand, pointables)) };
    for (const [name, value] of Object.entries(pose)) {
      if (!Number.isFinite(value)) continue;
      const filter = this.filters.get(name) ?? new OneEuro();
      this.filters.set(name, filter);
      this.report(name as LeapInput, filter.next(clamp(value, 0, 1), seconds));
    }
    this.report("present", 1);
    return tilted ? "tilted" : "tracking";
  }

  lose(): void {
    if (this.handId !== undefined) this.report("present", 0);
    this.handId = undefined;
  }

  private report(name: LeapInput, exact: number): void {
    const value = Math.round(exact * STEPS) / STEPS;
    if (this.reported.get(name) === value) return;
    this.reported.set(name, value);
    this.onInput(name, value);
  }
}
