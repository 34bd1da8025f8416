// Envelopes and the LFO run once a span, and gains ramp between. Modulation is in cycles.
import { DX7_WIRING, Dx7Call } from "../generated/calls";
import { exp2, sine } from "../maths/functions";
import { unipolar } from "../maths/random";
import {
  add,
  anyLane,
  choose,
  clamp,
  drop,
  either,
  flush,
  lerp,
  less,
  mul,
  mulAdd,
  offset,
  scale,
  splat,
  sub,
  ZERO,
} from "../maths/vector";
import { after } from "../runtime/layout";
import { newSignal, newSignals, Signal } from "../runtime/signal";
import { Span } from "../runtime/span";
import { Modulation } from "./dx7/modulation";
import { controlOperator, Operator } from "./dx7/operator";
import { phaseStep } from "./pitch";

const OPERATORS: i32 = 6;
/** A row of the wiring: each operator's modulators as bits, the carriers as bits, and the feedback's two ends. */
const CARRIERS: i32 = 6;
const FEEDBACK_FROM: i32 = 7;
const FEEDBACK_TO: i32 = 8;
const ROW: i32 = 9;
const A4_OCTAVE: f32 = 8.781359714;
/** A carrier this far into its release, 72 dB down, no longer holds the voice. */
const INAUDIBLE_LEVEL: f32 = 768;
const DC_CORNER_HZ: f32 = 5;

const outputs = newSignals(OPERATORS);
const summed = newSignal();

@unmanaged
class State extends Modulation {
  offset: v128;
}

export function stateBytes(): usize {
  return offsetof<State>() + OPERATORS * offsetof<Operator>();
}

function wiring(call: Dx7Call, column: i32): i32 {
  return DX7_WIRING[(call.algorithm - 1) * ROW + column];
}

function operatorAt(call: Dx7Call, index: i32): Operator {
  return after<Operator, State>(call.state<State>(), offsetof<State>() + index * offsetof<Operator>());
}

/** The sum of the operators whose bits are set. */
function sumOf(operators: i32): Signal {
  if (popcnt(operators) === 1) return outputs.at(ctz(operators));
  summed.hold(ZERO);
  for (let index = 0, first = true; index < OPERATORS; index++) {
    const source = outputs.at(index);
    if (!((operators >> index) & 1) || source.silent) continue;
    summed.open();
    for (let i = 0; i < Span.frames; i++) summed.set(i, first ? source.at(i) : add(summed.at(i), source.at(i)));
    first = false;
  }
  return summed;
}

function renderPlain(operator: Operator, modulation: Signal, output: Signal): void {
  const step = phaseStep(operator.increment);
  const slope = scale(sub(operator.nextGain, operator.gain), 1 / <f32>Span.frames);
  let phase = operator.phase;
  let gain = operator.gain;
  if (anyLane(either(gain, operator.nextGain))) {
    output.open();
    for (let i = 0; i < Span.frames; i++) {
      gain = add(gain, slope);
      output.set(i, mul(sine(add(unipolar(phase), modulation.at(i))), gain));
      phase = i32x4.add(phase, step);
    }
  } else output.hold(ZERO);
}

/** A chain from `top` down to `bottom`, whose last two samples go back to the top. Nothing else modulates it. */
function renderLoop(call: Dx7Call, top: i32, bottom: i32, depth: v128): void {
  const end = operatorAt(call, bottom);
  for (let index = bottom; index <= top; index++) outputs.at(index).open();
  for (let i = 0; i < Span.frames; i++) {
    const progress = splat(<f32>(i + 1) / <f32>Span.frames);
    let sample = mul(add(end.last, end.beforeLast), depth);
    for (let index = top; index >= bottom; index--) {
      const operator = operatorAt(call, index);
      const phase = i32x4.add(operator.phase, i32x4.mul(phaseStep(operator.increment), i32x4.splat(i)));
      sample = mul(sine(add(unipolar(phase), sample)), lerp(operator.gain, operator.nextGain, progress));
      outputs.at(index).set(i, sample);
    }
    end.beforeLast = end.last;
    end.last = sample;
  }
}

function control(call: Dx7Call): void {
  const state = call.state<State>();
  state.advance(call);
  const key = add(call.voices.pitch.last, call.transpose.last);
  const octave = add(mulAdd(offset(key, -69), splat(1.0 / 12), splat(A4_OCTAVE)), state.octaves);
  for (let index = 0; index < OPERATORS; index++) {
    const operator = operatorAt(call, index);
    const isCarrier = ((wiring(call, CARRIERS) >> index) & 1) !== 0;
    if (!call.keySync) operator.phase = choose(call.fresh, call.seed(2 + index), operator.phase);
    controlOperator(call, operator, index, isCarrier, octave, state.tremolo);
    if (isCarrier) call.voices.keepBusy(drop(less(splat(INAUDIBLE_LEVEL), operator.level), operator.ended));
  }
}

export function render(call: Dx7Call): void {
  control(call);
  const carriers = wiring(call, CARRIERS);
  const top = wiring(call, FEEDBACK_TO);
  const bottom = wiring(call, FEEDBACK_FROM);
  // The instrument turns its carriers down by their number, which weakens a loop that ends in one.
  const share: f32 = 1 / <f32>popcnt(carriers);
  const feedback = call.feedback.last;
  const depth = scale(mul(exp2(offset(feedback, -9)), clamp(feedback, 0, 1)), (carriers >> bottom) & 1 ? share : 1);

  for (let index = OPERATORS - 1; index >= 0; index--) {
    const operator = operatorAt(call, index);
    const inLoop = index <= top && index >= bottom && anyLane(depth);
    if (!inLoop) renderPlain(operator, sumOf(wiring(call, index)), outputs.at(index));
    else if (index === top) renderLoop(call, top, bottom, depth);
    operator.phase = i32x4.add(operator.phase, i32x4.mul(phaseStep(operator.increment), i32x4.splat(Span.frames)));
    operator.gain = operator.nextGain;
  }

  // A modulator at its carrier's frequency leaves an offset, which the instrument's output stage blocks.
  const state = call.state<State>();
  const sum = sumOf(carriers);
  const output = call.output.open();
  const approach = splat((Mathf.PI * 2 * DC_CORNER_HZ) / Span.sampleRate);
  let mean = state.offset;
  for (let i = 0; i < Span.frames; i++) {
    const sample = sub(sum.at(i), mean);
    mean = mulAdd(sample, approach, mean);
    output.set(i, mul(sample, scale(call.level.at(i), share / 2)));
  }
  state.offset = flush(mean);
}
