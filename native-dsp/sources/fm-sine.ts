// The operator's two usual cases, which get loops of their own.
import { sine } from "../maths/functions";
import { pinned } from "../maths/pinned";
import { keep, less, mul, mulAdd, scale, splat, sub } from "../maths/vector";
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

function centred(phase: v128, toCycles: v128, bend: v128): v128 {
  const position = mulAdd(f32x4.convert_i32x4_s(phase), toCycles, bend);
  return sub(position, f32x4.nearest(position));
}

/** Writes positions from -0.5 to 0.5. */
function renderCentred(
  cycle: Cycle,
  increment: v128,
  shift: v128,
  modulation: Signal,
  index: v128,
  output: Signal,
): void {
  const frames = Span.frames;
  const step = pinned(phaseStep(increment));
  const depth = pinned(scale(index, CYCLES_PER_RADIAN));
  const toCycles = pinned(splat(CYCLES_PER_STEP));
  const start = i32x4.shl(phaseStep(scale(shift, 0.25)), 2);
  let phase = i32x4.add(cycle.phase, start);
  if (modulation.steady) {
    const bend = pinned(mul(modulation.first, depth));
    for (let i = 0; i < frames; i++, phase = i32x4.add(phase, step)) output.set(i, centred(phase, toCycles, bend));
  } else {
    for (let i = 0; i < frames; i++, phase = i32x4.add(phase, step)) {
      output.set(i, centred(phase, toCycles, mul(modulation.varying(i), depth)));
    }
  }
  cycle.phase = i32x4.sub(phase, start);
}

function polynomial(x: v128, level: v128, c1: v128, c3: v128, c5: v128, c7: v128, c9: v128): v128 {
  const x2 = mul(x, x);
  const x4 = mul(x2, x2);
  const high = mulAdd(c9, x4, mulAdd(c7, x2, c5));
  return mul(mulAdd(high, x4, mulAdd(c3, x2, c1)), mul(x, level));
}

/**
 * Turns centred positions into the sine, within 6e-6. One polynomial spans the cycle, with the gain in its
 * coefficients, and its halves are summed side by side.
 */
function shapeSine(gain: v128, envelope: Signal, signal: Signal): void {
  const frames = Span.frames;
  const c1 = pinned(scale(gain, 6.2830558));
  const c3 = pinned(scale(gain, -41.331212));
  const c5 = pinned(scale(gain, 81.366772));
  const c7 = pinned(scale(gain, -74.477743));
  const c9 = pinned(scale(gain, 32.780883));
  if (envelope.steady) {
    const level = envelope.first;
    for (let i = 0; i < frames; i++) signal.set(i, polynomial(signal.varying(i), level, c1, c3, c5, c7, c9));
  } else {
    for (let i = 0; i < frames; i++)
      signal.set(i, polynomial(signal.varying(i), envelope.varying(i), c1, c3, c5, c7, c9));
  }
}

/** For an operator of which only the input and the envelope move. Two short loops overlap better than one long one. */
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
  renderCentred(cycle, increment, shift, modulation, index, output.open());
  shapeSine(audible(level, increment), envelope, output);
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
