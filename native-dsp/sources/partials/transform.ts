// An inverse FFT of two real signals at once. A vector holds one bin of each: real, imaginary, real, imaginary.
import { add, mul, mulAdd, sub } from "../../maths/vector";
import { newRow, Row } from "./voice";

export const POINTS: i32 = 1024;
/** Even frames go in the real part and odd frames in the imaginary, which halves the transform. */
export const BINS: i32 = POINTS / 2;
const HALF_BINS: i32 = BINS / 2;

const cosines = newRow(POINTS);
const sines = newRow(POINTS);
const work = newRow(BINS);

function tabulateTurns(): void {
  for (let step = 0; step < POINTS; step++) {
    const angle: f32 = (Mathf.PI * <f32>step) / <f32>BINS;
    const sine = Mathf.sin(angle);
    cosines.setGroup(step, f32x4.splat(Mathf.cos(angle)));
    sines.setGroup(step, f32x4(-sine, sine, -sine, sine));
  }
}
tabulateTurns();

export function conjugate(pair: v128): v128 {
  return v128.xor(pair, f32x4(0, -0.0, 0, -0.0));
}

function swapParts(pair: v128): v128 {
  return f32x4.shuffle(pair, pair, 1, 0, 3, 2);
}

function timesI(pair: v128): v128 {
  return swapParts(conjugate(pair));
}

/** Turns by `step / POINTS` of a cycle. */
function turn(pair: v128, step: i32): v128 {
  return mulAdd(pair, cosines.group(step), mul(swapParts(pair), sines.group(step)));
}

/** Radix 4, decimated in frequency. */
function butterflies(size: i32, quarter: i32): void {
  const data = work;
  const stride = POINTS / (quarter * 4);
  for (let offset = 0; offset < quarter; offset++) {
    const step = offset * stride;
    for (let at = offset; at < size; at += quarter * 4) {
      const first = data.group(at);
      const second = data.group(at + quarter);
      const third = data.group(at + quarter * 2);
      const fourth = data.group(at + quarter * 3);
      const evenSum = add(first, third);
      const oddSum = add(second, fourth);
      const evenGap = sub(first, third);
      const oddGap = timesI(sub(second, fourth));
      data.setGroup(at, add(evenSum, oddSum));
      data.setGroup(at + quarter, turn(add(evenGap, oddGap), step));
      data.setGroup(at + quarter * 2, turn(sub(evenSum, oddSum), step * 2));
      data.setGroup(at + quarter * 3, turn(sub(evenGap, oddGap), step * 3));
    }
  }
}

/** A first pass of radix 2, after which the full size is two transforms of half of it. */
function split(): void {
  for (let at = 0; at < HALF_BINS; at++) {
    const first = work.group(at);
    const second = work.group(at + HALF_BINS);
    work.setGroup(at, add(first, second));
    work.setGroup(at + HALF_BINS, turn(sub(first, second), at * 2));
  }
}

/** Takes bins 0 to `BINS >> halved`, of which the first and the last are real. `halved` is 0 or 1. */
export function invert(bins: Row, halved: i32): void {
  const size = BINS >> halved;
  for (let bin = 0; bin < size; bin++) {
    const own = bins.group(bin);
    const mirrored = conjugate(bins.group(size - bin));
    work.setGroup(bin, add(add(own, mirrored), turn(sub(own, mirrored), (bin << halved) + POINTS / 4)));
  }
  if (!halved) split();
  for (let quarter = HALF_BINS / 4; quarter > 0; quarter >>= 2) butterflies(size, quarter);
}

/** An even frame of the result, which may be negative, and the next: two of the first signal, then two of the second. */
export function framePair(frame: i32, halved: i32): v128 {
  const half = halved ? 0 : (frame >> 1) & 1;
  const index = (frame >> (2 - halved)) & (HALF_BINS - 1);
  const reversed = ((index & 3) << 6) | ((index & 12) << 2) | ((index & 48) >> 2) | (index >> 6);
  return work.group(half * HALF_BINS + reversed);
}
