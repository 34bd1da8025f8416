// Four trapezoidal one-poles in a loop without delay (Zavalishin, "The Art of VA Filter Design"). The loop is solved
// as if it were linear, and the fed-back estimate then saturates, which bounds the self-oscillation.
import { LadderCall, LadderMode, LadderPort } from "../generated/calls";
import { saturate, tanDenominator, tanNumerator } from "../maths/functions";
import {
  abs,
  add,
  clamp,
  div,
  drop,
  flush,
  keep,
  lerp,
  less,
  min,
  mul,
  mulAdd,
  ONE,
  scale,
  splat,
  sub,
} from "../maths/vector";
import { after } from "../runtime/layout";
import { newSignals, Signal } from "../runtime/signal";
import { BATCH_VECTORS, Span } from "../runtime/span";
import { cutoffAngles, reportRinging } from "./common";

/** The loop oscillates above 4. */
const FULL_FEEDBACK: f32 = 4.12;
const FULL_DRIVE_GAIN: f32 = 16;
/** Stands in for the noise that starts an analogue filter singing. */
const SPARK: f32 = 0.03;

@unmanaged
class State {
  s1: v128;
  s2: v128;
  s3: v128;
  s4: v128;
}

/** One vector's part in the batch. */
@unmanaged
class Strand {
  state: State;
  input: Signal;
  gain: Signal;
  resonance: Signal;
  output: Signal;
}

const strands = heap.alloc(BATCH_VECTORS * offsetof<Strand>());
const gains = newSignals(BATCH_VECTORS);
const driven = newSignals(BATCH_VECTORS);

export function stateBytes(): usize {
  return offsetof<State>();
}

function strandAt(slot: i32): Strand {
  return after<Strand, usize>(strands, slot * offsetof<Strand>());
}

/** Each stage's gain, g / (1 + g), with g = tan(angle). */
function renderGains(angles: Signal, output: Signal): Signal {
  const frames = output.openIf(!angles.steady);
  for (let i = 0; i < frames; i++) {
    const numerator = tanNumerator(angles.varying(i));
    output.set(i, div(numerator, add(numerator, tanDenominator(angles.varying(i)))));
  }
  return output;
}

function overdrive(input: Signal, drive: Signal, output: Signal): Signal {
  if (drive.silent) return input;
  output.open();
  for (let i = 0; i < Span.frames; i++) {
    const amount = drive.at(i);
    const pushed = saturate(mul(input.at(i), mulAdd(mul(amount, amount), splat(FULL_DRIVE_GAIN - 1), ONE)));
    output.set(i, lerp(input.at(i), pushed, min(scale(amount, 4), ONE)));
  }
  return output;
}

/** Nearly straight up to 1, and level at 2. */
function soften(x: v128): v128 {
  const bounded = clamp(x, -2, 2);
  return sub(bounded, mul(mul(bounded, bounded), scale(bounded, 1.0 / 12)));
}

function step(strand: Strand, frame: i32, mode: i32): void {
  const state = strand.state;
  const input = strand.input.at(frame);
  const g = strand.gain.at(frame);
  const feedback = scale(strand.resonance.at(frame), FULL_FEEDBACK);
  const g2 = mul(g, g);
  const g4 = mul(g2, g2);
  const rest = sub(ONE, g);
  const r1 = mul(rest, state.s1);
  const r2 = mul(rest, state.s2);
  const r3 = mul(rest, state.s3);
  const r4 = mul(rest, state.s4);
  const stored = mulAdd(g2, mulAdd(g, r1, r2), mulAdd(g, r3, r4));
  const estimate = div(mulAdd(g4, input, stored), mulAdd(feedback, g4, ONE));

  const y0 = sub(input, mul(feedback, soften(estimate)));
  const y1 = mulAdd(g, y0, r1);
  const y2 = mulAdd(g, y1, r2);
  const y3 = mulAdd(g, y2, r3);
  const y4 = mulAdd(g, y3, r4);
  state.s1 = sub(add(y1, y1), state.s1);
  state.s2 = sub(add(y2, y2), state.s2);
  state.s3 = sub(add(y3, y3), state.s3);
  state.s4 = sub(add(y4, y4), state.s4);

  if (mode === LadderMode.Lowpass) strand.output.set(frame, y4);
  else if (mode === LadderMode.Bandpass) strand.output.set(frame, scale(sub(add(y2, y4), add(y3, y3)), 4));
  else strand.output.set(frame, add(add(y0, y4), sub(scale(y2, 6), scale(add(y1, y3), 4))));
}

function flushState(state: State): void {
  state.s1 = flush(state.s1);
  state.s2 = flush(state.s2);
  state.s3 = flush(state.s3);
  state.s4 = flush(state.s4);
}

/** A recursion waits on itself, so the batch's vectors take turns frame by frame and the CPU overlaps them. */
function renderBatch(slots: i32, mode: i32): void {
  for (let i = 0; i < Span.frames; i++) {
    for (let slot = 0; slot < slots; slot++) step(strandAt(slot), i, mode);
    if ((i & 15) === 0) for (let slot = 0; slot < slots; slot++) flushState(strandAt(slot).state);
  }
}

export function render(call: LadderCall): void {
  const slot = call.voices.slot;
  const state = call.state<State>();
  const strand = strandAt(slot);
  strand.state = state;
  strand.input = overdrive(call.input, call.drive, driven.at(slot));
  strand.gain = renderGains(cutoffAngles(call, LadderPort.cutoff), gains.at(slot));
  strand.resonance = call.resonance;
  strand.output = call.output.open();

  const singing = less(splat(4 / FULL_FEEDBACK), call.resonance.first);
  const still = less(add(abs(state.s1), abs(state.s3)), splat(1e-4));
  state.s1 = add(state.s1, keep(splat(SPARK), keep(singing, still)));
  // A filter that sings would never let its voice go.
  reportRinging(call, call.input, drop(state.s1, singing), drop(state.s3, singing));

  if (call.voices.lastInBatch) renderBatch(slot + 1, call.mode);
}
