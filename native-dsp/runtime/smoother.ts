import {
  abs,
  add,
  choose,
  drop,
  either,
  equal,
  everyLane,
  keep,
  less,
  mul,
  mulAdd,
  splat,
  sub,
  ZERO,
} from "../maths/vector";
import { Signal } from "./signal";
import { Span } from "./span";

const TIME_CONSTANT: f32 = 0.0035;
const CLOSE_ENOUGH: f32 = 1e-5;

/**
 * Follows a target through two one-pole lowpasses, so that a step has no corner. It stores its distance from the
 * target, not its value: that way rounding cannot stall it, and it lands exactly.
 */
@unmanaged
export class Smoother {
  target: v128;
  private inner: v128;
  private outer: v128;

  aim(target: v128): void {
    const step = sub(this.target, target);
    this.inner = add(this.inner, step);
    this.outer = add(this.outer, step);
    this.target = target;
  }

  restsAt(value: v128): bool {
    return everyLane(keep(equal(this.target, value), equal(either(this.inner, this.outer), ZERO)));
  }

  /** Puts some lanes on a value at once. */
  snap(lanes: v128, value: v128): void {
    this.inner = drop(this.inner, lanes);
    this.outer = drop(this.outer, lanes);
    this.target = choose(lanes, value, this.target);
  }

  render(output: Signal): void {
    const target = this.target;
    const arrived = less(add(abs(this.inner), abs(this.outer)), splat(CLOSE_ENOUGH));
    if (everyLane(arrived)) {
      this.inner = ZERO;
      this.outer = ZERO;
      output.hold(target);
      return;
    }
    const approach = splat(1 / (TIME_CONSTANT * Span.sampleRate));
    let inner = drop(this.inner, arrived);
    let outer = drop(this.outer, arrived);
    output.open();
    for (let i = 0; i < Span.frames; i++) {
      inner = sub(inner, mul(inner, approach));
      outer = mulAdd(sub(inner, outer), approach, outer);
      output.set(i, add(target, outer));
    }
    this.inner = inner;
    this.outer = outer;
  }
}
