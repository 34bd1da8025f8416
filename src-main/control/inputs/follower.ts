import { type Binding, bindingTravel, encoderSteps } from "../../../src-shared/inputs/binding";
import { clamp } from "../../../src-shared/maths";
import type { Target } from "./targets";

/** A control this close to its knob takes it over. */
const CATCH_DISTANCE = 0.02;
const ARRIVED = 1e-4;

/** One binding at work: where its control is, and where it has put its target. */
export class Follower {
  private control: number | undefined;
  private wanted: number | undefined;
  private present = 0;
  /** Where the target stood after the last move. If it is elsewhere now, something else has moved it. */
  private left: number | undefined;

  constructor(readonly binding: Binding) {}

  get moving(): boolean {
    return this.wanted !== undefined;
  }

  /** Takes what the input sent. */
  aim(raw: number, target: Target): void {
    const { binding } = this;
    const inControl = target.travel === undefined || target.travel === this.left;
    if (!this.moving && !(inControl && this.control !== undefined)) this.present = target.travel ?? this.present;

    const steps = encoderSteps(binding, raw);
    if (steps !== undefined) {
      const [low, high] = [Math.min(binding.from, binding.to), Math.max(binding.from, binding.to)];
      this.wanted = clamp((this.wanted ?? this.present) + steps * target.step, low, high);
      return;
    }
    const travel = bindingTravel(binding, raw);
    const stepped = target.centre !== undefined && binding.input.startsWith("midi.");
    const control = stepped ? clamp((target.centre ?? 0) + (127 * travel - 64) * target.step, 0, 1) : travel;
    const crossed = (control - this.present) * ((this.control ?? control) - this.present) <= 0;
    const caught = inControl || this.moving || crossed || Math.abs(control - this.present) < CATCH_DISTANCE;
    this.control = control;
    if (binding.mode === "absolute" || caught) this.wanted = control;
  }

  /** The travel to set after so much time, if any. */
  advance(seconds: number): number | undefined {
    const { wanted, binding } = this;
    if (wanted === undefined) return undefined;
    this.present += (wanted - this.present) * (binding.smoothing > 0 ? 1 - Math.exp(-seconds / binding.smoothing) : 1);
    if (Math.abs(wanted - this.present) < ARRIVED) {
      this.present = wanted;
      this.wanted = undefined;
    }
    return this.present;
  }

  /** Tells it where the target stands after its move. */
  settle(target: Target | undefined): void {
    this.left = target?.travel;
    if (!target) this.wanted = undefined;
  }
}
