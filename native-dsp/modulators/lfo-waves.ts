import { LfoWave } from "../generated/calls";
import { cosine, exp2, sine, smoothstep } from "../maths/functions";
import { bipolar, seedRandom } from "../maths/random";
import { abs, choose, div, fraction, HALF, lerp, less, mul, ONE, offset, scale, splat, sub } from "../maths/vector";
import { Signal } from "../runtime/signal";
import { Span } from "../runtime/span";

function rising(position: v128): v128 {
  return offset(scale(position, 2), -1);
}

function pulse(position: v128, width: v128): v128 {
  return choose(less(position, width), ONE, splat(-1));
}

function triangle(cycles: v128): v128 {
  return offset(scale(abs(rising(fraction(offset(cycles, 0.25)))), -2), 1);
}

function gaussian(position: v128, width: v128): v128 {
  const distance = div(sub(position, HALF), scale(width, 0.25));
  return rising(exp2(f32x4.neg(mul(distance, distance))));
}

function inverseSine(position: v128): v128 {
  return mul(pulse(position, HALF), sub(ONE, abs(cosine(position))));
}

/** A function of the cycle's number, so that moving the phase to and fro finds the same values. */
function randomLevel(cycles: v128, seed: v128): v128 {
  return bipolar(seedRandom(i32x4.add(seed, i32x4.trunc_sat_f32x4_s(f32x4.floor(cycles))), 0));
}

function drift(cycles: v128, seed: v128): v128 {
  const next = randomLevel(cycles, i32x4.add(seed, i32x4.splat(1)));
  return lerp(randomLevel(cycles, seed), next, smoothstep(fraction(cycles)));
}

/** Turns positions in cycles into the wave, in place. `seed` goes up by one for each cycle taken off the positions. */
export function shapeWave(wave: i32, signal: Signal, width: Signal, seed: v128): void {
  const frames = Span.frames;
  switch (wave) {
    case LfoWave.Sine:
      for (let i = 0; i < frames; i++) signal.set(i, sine(signal.at(i)));
      break;
    case LfoWave.Triangle:
      for (let i = 0; i < frames; i++) signal.set(i, triangle(signal.at(i)));
      break;
    case LfoWave.Square:
      for (let i = 0; i < frames; i++) signal.set(i, pulse(fraction(signal.at(i)), HALF));
      break;
    case LfoWave.Saw:
      for (let i = 0; i < frames; i++) signal.set(i, f32x4.neg(rising(fraction(signal.at(i)))));
      break;
    case LfoWave.Ramp:
      for (let i = 0; i < frames; i++) signal.set(i, rising(fraction(signal.at(i))));
      break;
    case LfoWave.Pulse:
      for (let i = 0; i < frames; i++) signal.set(i, pulse(fraction(signal.at(i)), width.at(i)));
      break;
    case LfoWave.Gaussian:
      for (let i = 0; i < frames; i++) signal.set(i, gaussian(fraction(signal.at(i)), width.at(i)));
      break;
    case LfoWave.InverseSine:
      for (let i = 0; i < frames; i++) signal.set(i, inverseSine(fraction(signal.at(i))));
      break;
    case LfoWave.SampleAndHold:
      for (let i = 0; i < frames; i++) signal.set(i, randomLevel(signal.at(i), seed));
      break;
    default:
      for (let i = 0; i < frames; i++) signal.set(i, drift(signal.at(i), seed));
  }
}
