// Each curve's mean along the straight line between two samples: the antiderivative method of anti-aliasing. The
// quotients are rearranged where they can be, so that close samples lose no precision.
import { WaveshaperCurve } from "../generated/calls";
import { sine } from "../maths/functions";
import {
  abs,
  add,
  choose,
  clamp,
  div,
  less,
  max,
  min,
  mul,
  mulAdd,
  ONE,
  offset,
  scale,
  splat,
  sub,
  ZERO,
} from "../maths/vector";

/** The tube is the soft curve around this point, where its height is `TUBE_REST`. */
const TUBE_BIAS: f32 = 0.5;
const TUBE_REST: f32 = 0.4472136;

function middle(from: v128, to: v128): v128 {
  return scale(add(from, to), 0.5);
}

/** The area over the distance, or the curve's own height where the distance is too short to divide by. */
function meanOf(area: v128, distance: v128, shortest: f32, height: v128): v128 {
  return choose(less(abs(distance), splat(shortest)), height, div(area, distance));
}

/** x / sqrt(1 + x^2) */
function soft(from: v128, to: v128): v128 {
  return div(add(from, to), add(f32x4.sqrt(mulAdd(from, from, ONE)), f32x4.sqrt(mulAdd(to, to, ONE))));
}

function hard(from: v128, to: v128): v128 {
  const start = clamp(from, -1, 1);
  const end = clamp(to, -1, 1);
  const height = middle(start, end);
  const clipped = sub(abs(sub(to, end)), abs(sub(from, start)));
  return meanOf(mulAdd(sub(end, start), height, clipped), sub(to, from), 1e-4, height);
}

/** The clipper's upper half, and its lower half mirrored. */
function rectify(from: v128, to: v128): v128 {
  const above = mul(hard(max(from, ZERO), max(to, ZERO)), sub(max(to, ZERO), max(from, ZERO)));
  const below = mul(hard(min(from, ZERO), min(to, ZERO)), sub(min(to, ZERO), min(from, ZERO)));
  return meanOf(sub(above, below), sub(to, from), 1e-6, min(abs(to), ONE));
}

/** From the fold's nearest crest, -2 to 2. */
function fromCrest(x: v128): v128 {
  const shifted = offset(x, -1);
  return sub(shifted, scale(f32x4.nearest(scale(shifted, 0.25)), 4));
}

function foldArea(x: v128): v128 {
  const place = fromCrest(x);
  return mul(place, sub(ONE, scale(abs(place), 0.5)));
}

function fold(from: v128, to: v128): v128 {
  return meanOf(sub(foldArea(to), foldArea(from)), sub(to, from), 0.01, sub(ONE, abs(fromCrest(middle(from, to)))));
}

/** sin(pi x / 2) */
function sineFold(from: v128, to: v128): v128 {
  const halfCycles = scale(sub(to, from), 0.125);
  const sinc = meanOf(sine(halfCycles), scale(halfCycles, 2 * Mathf.PI), 1e-4, ONE);
  return mul(sine(scale(middle(from, to), 0.25)), sinc);
}

export function meanOfCurve(curve: i32, from: v128, to: v128): v128 {
  if (curve === WaveshaperCurve.Soft) return soft(from, to);
  if (curve === WaveshaperCurve.Hard) return hard(from, to);
  if (curve === WaveshaperCurve.Tube) return offset(soft(offset(from, TUBE_BIAS), offset(to, TUBE_BIAS)), -TUBE_REST);
  if (curve === WaveshaperCurve.Fold) return fold(from, to);
  return curve === WaveshaperCurve.Sine ? sineFold(from, to) : rectify(from, to);
}
