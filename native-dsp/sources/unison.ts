import { exp2 } from "../maths/functions";
import { add, mul, ONE, scale, splat, sub, ZERO } from "../maths/vector";
import { Signal } from "../runtime/signal";
import { Span } from "../runtime/span";

export const MAX_UNISON: i32 = 8;

/** Where a copy lies among its fellows, from -1 to 1. */
function place(copy: i32, copies: i32): f32 {
  return copies === 1 ? 0 : (2 * <f32>copy) / <f32>(copies - 1) - 1;
}

export function detuneRatio(copy: i32, copies: i32, cents: v128): v128 {
  return copies === 1 ? ONE : exp2(scale(cents, place(copy, copies) / 1200));
}

/** Adds a copy to the pair at constant power. Neighbours in pitch take opposite sides, so neither side is flat. */
export function addCopy(source: Signal, copy: i32, copies: i32, spread: Signal, left: Signal, right: Signal): void {
  const fromEdge = copy < copies - 1 - copy ? copy : copies - 1 - copy;
  const side = place(copy, copies) * (fromEdge & 1 ? -1 : 1);
  const share = splat(1 / <f32>copies);
  let leftGain = ZERO;
  let rightGain = ZERO;
  left.open();
  right.open();
  for (let i = 0; i < Span.frames; i++) {
    if (i === 0 || !spread.steady) {
      const pan = scale(spread.at(i), side);
      leftGain = f32x4.sqrt(mul(sub(ONE, pan), share));
      rightGain = f32x4.sqrt(mul(add(ONE, pan), share));
    }
    left.set(i, add(mul(source.at(i), leftGain), copy ? left.at(i) : ZERO));
    right.set(i, add(mul(source.at(i), rightGain), copy ? right.at(i) : ZERO));
  }
}
