import { panGain } from "../maths/functions";
import { mul, scale } from "../maths/vector";
import { newSignal, Signal } from "../runtime/signal";

const gains = newSignal();

/** One side's gain, until the next call. `side` is 1 for the left and -1 for the right. */
export function pannedGain(gain: Signal, pan: Signal, side: f32): Signal {
  const frames = gains.openIf(!(gain.steady && pan.steady));
  for (let i = 0; i < frames; i++) gains.set(i, mul(gain.at(i), panGain(scale(pan.at(i), side))));
  return gains;
}
