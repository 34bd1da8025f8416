import { exp2 } from "../maths/functions";
import { pinned } from "../maths/pinned";
import { unipolar } from "../maths/random";
import { add, clamp, fraction, mul, mulAdd, offset, scale, splat } from "../maths/vector";
import { Call } from "../runtime/call";
import { Signal } from "../runtime/signal";
import { Span } from "../runtime/span";

const A4_KEY: f32 = 69;
const A4_HZ: f32 = 440;

export function keyToHz(key: v128): v128 {
  return scale(exp2(scale(offset(key, -A4_KEY), 1.0 / 12)), A4_HZ);
}

/** The note's frequency in cycles a frame. `port` is that of `octave`, which `semitones` and `cents` follow. */
export function renderIncrements(call: Call, port: i32, output: Signal): void {
  const pitch = call.voices.pitch;
  const octave = call.signal(port);
  const semitones = call.signal(port + 1);
  const cents = call.signal(port + 2);
  const frameSeconds: f32 = 1 / Span.sampleRate;
  const frames = output.openIf(!(pitch.steady && octave.steady && semitones.steady && cents.steady));
  for (let i = 0; i < frames; i++) {
    const shift = mulAdd(octave.at(i), splat(12), mulAdd(cents.at(i), splat(0.01), semitones.at(i)));
    output.set(i, scale(keyToHz(add(pitch.at(i), shift)), frameSeconds));
  }
}

/** Phase is a 32-bit integer that wraps by itself and loses no precision over time. */
export function phaseStep(increment: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(scale(clamp(increment, 0, 0.5), 4294967296.0));
}

/** Writes positions from 0 to 1, shifted by `shift` cycles, and returns the phase after the span. */
export function renderPositions(phase: v128, increments: Signal, ratio: v128, shift: Signal, output: Signal): v128 {
  const frames = Span.frames;
  let now = phase;
  output.open();
  if (increments.steady && shift.silent) {
    const step = pinned(phaseStep(mul(increments.first, ratio)));
    for (let i = 0; i < frames; i++) {
      output.set(i, unipolar(now));
      now = i32x4.add(now, step);
    }
  } else {
    for (let i = 0; i < frames; i++) {
      output.set(i, fraction(add(unipolar(now), shift.at(i))));
      now = i32x4.add(now, phaseStep(mul(increments.at(i), ratio)));
    }
  }
  return now;
}

export const CYCLES_PER_RADIAN: f32 = 0.5 / Mathf.PI;

/** A shift in cycles plus a modulation in radians. The result is `shift` itself or `scratch`. */
export function addRadians(shift: Signal, radians: Signal, scratch: Signal): Signal {
  if (radians.silent) return shift;
  const frames = scratch.openIf(!(shift.steady && radians.steady));
  for (let i = 0; i < frames; i++) scratch.set(i, mulAdd(radians.at(i), splat(CYCLES_PER_RADIAN), shift.at(i)));
  return scratch;
}
