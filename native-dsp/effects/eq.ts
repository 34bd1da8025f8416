// Shelves and a bell as mixes of a trapezoidal state-variable filter's outputs, after Andrew Simper.
import { EqCall, EqPort } from "../generated/calls";
import { dbToGain, tanDenominator, tanNumerator } from "../maths/functions";
import { abs, add, clamp, div, flush, max, mul, mulAdd, ONE, scale, splat, sub, ZERO } from "../maths/vector";
import { after } from "../runtime/layout";
import { newSignal } from "../runtime/signal";
import { Span } from "../runtime/span";
import { emit, inputAt, knob } from "./sides";
import { Activity, Tail } from "./tail";

enum Shape {
  LowShelf,
  Bell,
  HighShelf,
}
const BANDS: i32 = 3;

const both = newSignal();

@unmanaged
class Band {
  band: v128;
  low: v128;
}

export function stateBytes(): usize {
  return offsetof<Tail>();
}

export function memoryBytes(): usize {
  return BANDS * offsetof<Band>();
}

/** Filters `both` in place, and returns the size of what the band still holds. */
function applyBand(call: EqCall, shape: Shape, state: Band): v128 {
  const gain = call.signal(EqPort.lowGain + 2 * shape);
  const frequency = call.signal(EqPort.lowFrequency + 2 * shape);
  const moving = !(gain.steady && frequency.steady && call.midQ.steady);
  let first = state.band;
  let second = state.low;
  let g = ZERO;
  let damping = ZERO;
  let solver = ZERO;
  let root = ONE;
  if (gain.silent) {
    state.band = ZERO;
    state.low = ZERO;
    return ZERO;
  }
  for (let i = 0; i < Span.frames; i++) {
    if (moving || i === 0) {
      const angle = clamp(scale(knob(frequency, i), Mathf.PI / Span.sampleRate), 1e-5, 0.49 * Mathf.PI);
      const shift = dbToGain(scale(knob(gain, i), 0.25));
      root = mul(shift, shift);
      g = div(tanNumerator(angle), tanDenominator(angle));
      if (shape !== Shape.Bell) g = shape === Shape.LowShelf ? div(g, shift) : mul(g, shift);
      damping = shape === Shape.Bell ? div(ONE, mul(knob(call.midQ, i), root)) : splat(Mathf.SQRT2);
      solver = div(ONE, mulAdd(add(g, damping), g, ONE));
    }
    const high = mul(sub(sub(both.at(i), second), mul(add(g, damping), first)), solver);
    const band = mulAdd(g, high, first);
    const low = mulAdd(g, band, second);
    first = flush(mulAdd(g, high, band));
    second = flush(mulAdd(g, band, low));
    // The input is high + middle + low. The part that the band names gets the whole gain, a shelf's slope half of it.
    const middle = mul(damping, band);
    if (shape === Shape.Bell) both.set(i, mulAdd(middle, mul(root, root), add(high, low)));
    else if (shape === Shape.LowShelf) both.set(i, mulAdd(mulAdd(low, root, middle), root, high));
    else both.set(i, mulAdd(mulAdd(high, root, middle), root, low));
  }
  state.band = first;
  state.low = second;
  return add(abs(first), abs(second));
}

export function render(call: EqCall): void {
  const tail = call.state<Tail>();
  if (tail.begin(call, memoryBytes()) === Activity.Asleep) return;
  both.open();
  for (let i = 0; i < Span.frames; i++) both.set(i, inputAt(call, i));
  let held = ZERO;
  for (let shape = 0; shape < BANDS; shape++) {
    held = max(held, applyBand(call, shape, after<Band, usize>(call.memory, shape * offsetof<Band>())));
  }
  emit(call, 0, both);
  tail.end(call, held, ONE, ZERO);
}
