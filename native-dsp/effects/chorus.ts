import { ChorusCall } from "../generated/calls";
import { sine } from "../maths/functions";
import { abs, add, flush, fraction, lerp, max, mulAdd, offset, scale, splat, ZERO } from "../maths/vector";
import { after } from "../runtime/layout";
import { Lines, linesBytes } from "../runtime/lines";
import { newSignal } from "../runtime/signal";
import { Span } from "../runtime/span";
import { emit, foldSides, glide, inputAt, knob } from "./sides";
import { Activity, Tail } from "./tail";

const WIDEST_SWING: f32 = 0.01;
const LONGEST_SECONDS: f32 = 0.05 + WIDEST_SWING;
/** In cycles, for the two copies of each side. */
const OPPOSITE: v128 = f32x4(0, 0, 0.5, 0.5);
const FULL_SPREAD: v128 = f32x4(0, 0.25, 0, 0.25);

const mixed = newSignal();

@unmanaged
class Swing {
  phase: v128;
  lag: v128;
}

export function stateBytes(): usize {
  return offsetof<Tail>();
}

export function memoryBytes(): usize {
  return offsetof<Swing>() + linesBytes(2, LONGEST_SECONDS);
}

export function render(call: ChorusCall): void {
  const activity = call.state<Tail>().begin(call, memoryBytes());
  if (activity === Activity.Asleep) return;
  const swing = changetype<Swing>(call.memory);
  const lines = after<Lines, Swing>(swing, offsetof<Swing>());
  if (activity === Activity.Waking) lines.setUp(2, LONGEST_SECONDS);

  const frameSeconds: f32 = 1 / Span.sampleRate;
  const start = add(swing.phase, OPPOSITE);
  // One frame of a slow swing would be lost to rounding if it were added to the phase itself.
  let turned = ZERO;
  let position = lines.position;
  let lag = swing.lag;
  let peak = ZERO;
  mixed.open();
  for (let i = 0; i < Span.frames; i++) {
    const height = offset(sine(mulAdd(knob(call.spread, i), FULL_SPREAD, add(start, turned))), 1);
    const seconds = mulAdd(height, scale(knob(call.depth, i), WIDEST_SWING / 2), knob(call.time, i));
    turned = mulAdd(knob(call.rate, i), splat(frameSeconds), turned);
    lag = glide(lag, lines.bound(scale(seconds, Span.sampleRate)));
    const input = inputAt(call, i);
    const copies = foldSides(lines.interpolate(position, lag));
    const written = flush(mulAdd(copies, knob(call.feedback, i), input));
    position = lines.write(position, written);
    peak = max(peak, abs(written));
    mixed.set(i, lerp(input, copies, knob(call.mix, i)));
  }
  lines.position = position;
  swing.phase = fraction(add(swing.phase, turned));
  swing.lag = lag;
  emit(call, 0, mixed);
  call
    .state<Tail>()
    .end(call, peak, knob(call.mix, 0), scale(offset(knob(call.time, 0), WIDEST_SWING), Span.sampleRate));
}
