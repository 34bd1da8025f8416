// The operator's two usual cases, which get loops of their own.
import { sine } from "../maths/functions";
import { keep, less, mul, mulAdd, scale, splat } from "../maths/vector";
import { after } from "../runtime/layout";
import { Signal } from "../runtime/signal";
import { BATCH_VECTORS, Span } from "../runtime/span";
import { Cycle } from "./cycle";
import { CYCLES_PER_RADIAN, phaseStep } from "./pitch";

const CYCLES_PER_STEP: f32 = 1.0 / 4294967296.0;

/** Zero where the sine would lie above half the rate. */
export function audible(gain: v128, increment: v128): v128 {
  return keep(gain, less(increment, splat(0.4999)));
}

/** The whole operator in one pass, while only its input and its envelope move. */
export function renderSteadySine(
  cycle: Cycle,
  increment: v128,
  shift: v128,
  modulation: Signal,
  index: v128,
  envelope: Signal,
  level: v128,
  output: Signal,
): void {
  const frames = Span.frames;
  const step = phaseStep(increment);
  const depth = scale(index, CYCLES_PER_RADIAN);
  const gain = audible(level, increment);
  const start = i32x4.shl(phaseStep(scale(shift, 0.25)), 2);
  let phase = i32x4.add(cycle.phase, start);
  output.open();
  for (let i = 0; i < frames; i++) {
    const position = mulAdd(modulation.at(i), depth, scale(f32x4.convert_i32x4_s(phase), CYCLES_PER_STEP));
    output.set(i, mul(sine(position), mul(envelope.at(i), gain)));
    phase = i32x4.add(phase, step);
  }
  cycle.phase = i32x4.sub(phase, start);
}

@unmanaged
class Loop {
  cycle: Cycle;
  positions: Signal;
  feedback: Signal;
  gain: Signal;
  output: Signal;
}

const loops = heap.alloc(BATCH_VECTORS * offsetof<Loop>());
let waiting = 0;

function loopAt(index: i32): Loop {
  return after<Loop, usize>(loops, index * offsetof<Loop>());
}

/** The signals must last until `renderFedBackSines`. */
export function queueFedBackSine(
  cycle: Cycle,
  positions: Signal,
  feedback: Signal,
  gain: Signal,
  output: Signal,
): void {
  const loop = loopAt(waiting++);
  loop.cycle = cycle;
  loop.positions = positions;
  loop.feedback = feedback;
  loop.gain = gain;
  loop.output = output.open();
}

/** Each sample waits for the last, so the batch's vectors take turns and the CPU overlaps them. */
export function renderFedBackSines(): void {
  const count = waiting;
  if (count === 0) return;
  waiting = 0;
  for (let i = 0; i < Span.frames; i++) {
    for (let index = 0; index < count; index++) {
      const loop = loopAt(index);
      const cycle = loop.cycle;
      const sample = cycle.remember(sine(cycle.fedBack(loop.positions.at(i), loop.feedback.at(i))));
      loop.output.set(i, mul(sample, loop.gain.at(i)));
    }
  }
}
