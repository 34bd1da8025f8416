// The kernels' side of a compiled formula. src-main/prepare/formula/emit.ts writes the other.
import { keep, ONE, splat, VECTOR_BYTES } from "../maths/vector";
import { Call } from "./call";
import { newSignals, Signal } from "./signal";
import { Span } from "./span";

/** The inputs that every formula has, as src-shared/formula/programs.ts lists them. Its kernel's own follow. */
export enum Input {
  Rate,
  Velocity,
  Gate,
  Knobs,
  Frequency = 7,
  Time,
  Own,
}

export const KNOBS: i32 = 4;
const MAX_INPUTS: i32 = 13;

const held = newSignals(MAX_INPUTS);

@unmanaged
class Routine {
  /** In bytes along a signal: its length, and how far to go before the slow inputs are read again. */
  end: i32;
  stride: i32;
  memories: usize;
  output: Signal;
  secondOutput: Signal;

  connect(input: i32, signal: Signal): void {
    store<Signal>(changetype<usize>(this) + offsetof<Routine>() + 4 * input, signal);
  }

  hold(input: i32, value: v128): void {
    held.at(input).hold(value);
    this.connect(input, held.at(input));
  }

  holdNote(velocity: v128, gate: v128): void {
    this.hold(Input.Rate, splat(Span.sampleRate));
    this.hold(Input.Velocity, velocity);
    this.hold(Input.Gate, keep(ONE, gate));
  }

  /** For one frame or more. Unless `moving`, what depends only on the inputs before `Time` is computed once. */
  run(call: Call, frames: i32, moving: bool): void {
    this.end = frames * VECTOR_BYTES;
    this.stride = moving ? VECTOR_BYTES : this.end;
    call_indirect<void>(call.routine, this);
  }
}

export const routine = changetype<Routine>(heap.alloc(offsetof<Routine>() + 4 * MAX_INPUTS));
