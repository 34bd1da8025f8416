// A sine whose level goes straight in dB obeys y[n] = 2 r cos(w) y[n - 1] - r^2 y[n - 2], so the ramp comes free. A
// recursion waits on itself; five of them, each taking every fifth frame, keep the processor busy and round less.
// They start afresh from the exact phase in every period.
import { cosine, exp2, sine } from "../../maths/functions";
import { unipolar } from "../../maths/random";
import { add, firstLane, mul, offset, scale, splat, sub, sumLanes, VECTOR_BYTES, ZERO } from "../../maths/vector";
import { LONGEST_PERIOD, newRow, Row } from "./voice";

const CHAINS: i32 = 5;
/** A period is a whole number of these, and at least two. */
export const PERIOD_STEP: i32 = 2 * CHAINS;

const sums = newRow(LONGEST_PERIOD);

function following(latest: v128, before: v128, push: v128, drag: v128): v128 {
  return sub(mul(push, latest), mul(drag, before));
}

function accumulate(at: usize, frame: i32, value: v128): v128 {
  v128.store(at + frame * VECTOR_BYTES, add(v128.load(at + frame * VECTOR_BYTES), value));
  return value;
}

/** 2 cos(2 pi cycles), by way of the half angle, which keeps the digits that set a low pitch. */
function doubleCosine(cycles: v128): v128 {
  const half = preciseSine(scale(cycles, 0.5));
  return sub(splat(2), scale(mul(half, half), 4));
}

/** For a quarter cycle either way. A recursion magnifies the error of its coefficient, so this has two more terms. */
function preciseSine(cycles: v128): v128 {
  const squared = mul(cycles, cycles);
  let series = offset(scale(squared, -14.858), 42.058694);
  series = offset(mul(series, squared), -76.70586);
  series = offset(mul(series, squared), 81.605249);
  series = offset(mul(series, squared), -41.341702);
  return mul(offset(mul(series, squared), 6.2831853), cycles);
}

/** A phase as cycles from -0.5 to 0.5. */
function signedCycles(phase: v128): v128 {
  return scale(f32x4.convert_i32x4_s(phase), 1.0 / 4294967296.0);
}

export function beginRecursions(frames: i32): void {
  for (let i = 0; i < frames; i++) sums.setGroup(i, ZERO);
}

/** Four partials, whose levels change by `slope` in each frame. */
export function addRecursions(phase: v128, step: v128, amplitude: v128, slope: v128, frames: i32): void {
  const growth = exp2(slope);
  const turn = doubleCosine(signedCycles(step));
  let push = mul(growth, turn);
  let drag = mul(growth, growth);
  const start = unipolar(phase);
  const rise = mul(cosine(start), sine(signedCycles(step)));
  const first = sine(start);

  let at = changetype<usize>(sums);
  let y0 = accumulate(at, 0, mul(amplitude, first));
  let y1 = accumulate(at, 1, mul(mul(amplitude, growth), add(mul(scale(turn, 0.5), first), rise)));
  let y2 = accumulate(at, 2, following(y1, y0, push, drag));
  let y3 = accumulate(at, 3, following(y2, y1, push, drag));
  let y4 = accumulate(at, 4, following(y3, y2, push, drag));
  let y5 = accumulate(at, 5, following(y4, y3, push, drag));
  let y6 = accumulate(at, 6, following(y5, y4, push, drag));
  let y7 = accumulate(at, 7, following(y6, y5, push, drag));
  let y8 = accumulate(at, 8, following(y7, y6, push, drag));
  let y9 = accumulate(at, 9, following(y8, y7, push, drag));

  const leap = mul(mul(drag, drag), growth);
  push = mul(leap, doubleCosine(signedCycles(i32x4.mul(step, i32x4.splat(CHAINS)))));
  drag = mul(leap, leap);
  const end = at + frames * VECTOR_BYTES;
  for (at += PERIOD_STEP * VECTOR_BYTES; at < end; at += PERIOD_STEP * VECTOR_BYTES) {
    y0 = accumulate(at, 0, following(y5, y0, push, drag));
    y1 = accumulate(at, 1, following(y6, y1, push, drag));
    y2 = accumulate(at, 2, following(y7, y2, push, drag));
    y3 = accumulate(at, 3, following(y8, y3, push, drag));
    y4 = accumulate(at, 4, following(y9, y4, push, drag));
    y5 = accumulate(at, 5, following(y0, y5, push, drag));
    y6 = accumulate(at, 6, following(y1, y6, push, drag));
    y7 = accumulate(at, 7, following(y2, y7, push, drag));
    y8 = accumulate(at, 8, following(y3, y8, push, drag));
    y9 = accumulate(at, 9, following(y4, y9, push, drag));
  }
}

export function endRecursions(samples: Row, frames: i32): void {
  for (let i = 0; i < frames; i++) samples.set(i, firstLane(sumLanes(sums.group(i))));
}
