// Gathers what a typed program reads, and runs the code that was compiled from it.
import { FormulaCall, FormulaPort } from "../generated/calls";
import { bipolar, nextRandom } from "../maths/random";
import {
  abs,
  anyLane,
  choose,
  drop,
  equal,
  everyLane,
  keep,
  less,
  max,
  mul,
  ONE,
  offset,
  scale,
  splat,
  sub,
  VECTOR_BYTES,
  ZERO,
} from "../maths/vector";
import { Input, KNOBS, routine } from "../runtime/routine";
import { newSignal, Signal } from "../runtime/signal";
import { Span } from "../runtime/span";
import { keyToHz, renderPositions } from "../sources/pitch";
import { reportRinging } from "./common";

const X: i32 = Input.Own;
const Y: i32 = X + 1;
const CYCLE: i32 = X + 2;
const NOISE: i32 = X + 3;

/** Each takes a value and a tag. */
const MAX_MEMORIES: i32 = 64;
/** A program may well sound for ever by itself, so it holds a released voice only this long after its input ends. */
const LONGEST_TAIL_SECONDS: f32 = 4;
const SILENT_INPUT: f32 = 1e-5;

const frequencies = newSignal();
const times = newSignal();
const positions = newSignal();
const noise = newSignal();
const noShift = newSignal();

@unmanaged
class State {
  /** Frames, as integers. */
  age: v128;
  phase: v128;
  bits: v128;
  tailSeconds: v128;
}

export function stateBytes(): usize {
  return offsetof<State>() + 2 * MAX_MEMORIES * VECTOR_BYTES;
}

function reads(call: FormulaCall, input: i32): bool {
  return ((load<i32>(call.resource) >> input) & 1) !== 0;
}

/** Returns whether any of them moves within the span. */
function connectSlowInputs(call: FormulaCall): bool {
  const voices = call.voices;
  let moving = false;
  for (let knob = 0; knob < KNOBS; knob++) {
    const signal = call.signal(FormulaPort.a + knob);
    routine.connect(Input.Knobs + knob, signal);
    if (!signal.steady && reads(call, Input.Knobs + knob)) moving = true;
  }
  routine.holdNote(voices.velocity, voices.gate);
  if (!reads(call, Input.Frequency) && !reads(call, CYCLE)) return moving;
  const frames = frequencies.openIf(!voices.pitch.steady);
  for (let i = 0; i < frames; i++) frequencies.set(i, keyToHz(voices.pitch.at(i)));
  routine.connect(Input.Frequency, frequencies);
  return moving || (frames > 1 && reads(call, Input.Frequency));
}

function connectClocks(call: FormulaCall, state: State): void {
  const frameSeconds: f32 = 1 / Span.sampleRate;
  const age = call.voices.onMix ? state.age : drop(state.age, call.voices.triggered);
  state.age = i32x4.add(age, i32x4.splat(Span.frames));
  if (reads(call, Input.Time)) {
    const start = f32x4.convert_i32x4_u(age);
    for (let i = 0; i < Span.frames; i++) times.set(i, scale(offset(start, <f32>i), frameSeconds));
    routine.connect(Input.Time, times.open());
  }
  if (reads(call, CYCLE)) {
    noShift.hold(ZERO);
    state.phase = renderPositions(state.phase, frequencies, splat(frameSeconds), noShift, positions);
    routine.connect(CYCLE, positions);
  }
  if (reads(call, NOISE)) {
    let bits = state.bits;
    for (let i = 0; i < Span.frames; i++) {
      bits = nextRandom(bits);
      noise.set(i, bipolar(bits));
    }
    state.bits = bits;
    routine.connect(NOISE, noise.open());
  }
}

/** A constant output is no sound, so what counts is how far it moves. */
function reportTail(call: FormulaCall, state: State, output: Signal): void {
  const fed = less(splat(SILENT_INPUT), abs(call.input.last));
  const left = max(offset(state.tailSeconds, -(<f32>Span.frames) / Span.sampleRate), ZERO);
  state.tailSeconds = choose(fed, splat(LONGEST_TAIL_SECONDS), left);
  if (!anyLane(drop(drop(less(ZERO, left), fed), call.voices.gate))) return;
  let movement = Span.frames === 1 ? abs(output.first) : ZERO;
  for (let i = 1; i < Span.frames; i++) movement = max(movement, abs(sub(output.at(i), output.first)));
  reportRinging(call, call.input, keep(movement, less(ZERO, left)), ZERO);
}

export function render(call: FormulaCall): void {
  const state = call.state<State>();
  if (anyLane(call.fresh)) state.bits = choose(call.fresh, call.seed(0), state.bits);
  if (!call.routine) {
    call.output.hold(ZERO);
    return;
  }
  const output = call.output.open();
  const moving = connectSlowInputs(call);
  connectClocks(call, state);
  routine.connect(X, call.input);
  routine.connect(Y, call.y);
  routine.memories = changetype<usize>(state) + offsetof<State>();
  routine.output = output;
  routine.run(call, Span.frames, moving);

  const level = call.level;
  if (!(level.steady && everyLane(equal(level.first, ONE)))) {
    for (let i = 0; i < Span.frames; i++) output.set(i, mul(output.at(i), level.at(i)));
  }
  reportTail(call, state, output);
}
