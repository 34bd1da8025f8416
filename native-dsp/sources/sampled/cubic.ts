// Catmull-Rom interpolation. Each output loads its four neighbours at once, and four such loads are transposed.
import { add, mul, mulAdd, offset, scale, splat, sub } from "../../maths/vector";
import { FIRST_FOUR, Floats } from "./floats";

/** Adding this leaves a number's nearest whole in the low bits. */
const ROUNDER: f32 = 12582912;
const ROUNDER_BITS: i32 = 0x4b400000;

/** `count` frames from `position` on: the strip itself where it can be read as it lies, or else `output`. */
export function resample(strip: Floats, position: f64, step: f32, count: i32, output: Floats): Floats {
  const whole = <i32>position;
  const start = <f32>(position - <f64>whole);
  if (step === 1 && start === 0) return strip.from(whole);
  const source = strip.from(whole - 1 - ROUNDER_BITS);
  const steps = splat(step);
  const starts = splat(start);
  let frames = FIRST_FOUR;
  for (let i = 0; i < count; i += 4) {
    const place = mulAdd(frames, steps, starts);
    const floor = f32x4.floor(place);
    const t = sub(place, floor);
    const index = offset(floor, ROUNDER);
    const a = source.four(i32x4.extract_lane(index, 0));
    const b = source.four(i32x4.extract_lane(index, 1));
    const c = source.four(i32x4.extract_lane(index, 2));
    const d = source.four(i32x4.extract_lane(index, 3));
    const earlyLow = f32x4.shuffle(a, b, 0, 4, 1, 5);
    const earlyHigh = f32x4.shuffle(c, d, 0, 4, 1, 5);
    const lateLow = f32x4.shuffle(a, b, 2, 6, 3, 7);
    const lateHigh = f32x4.shuffle(c, d, 2, 6, 3, 7);
    const here = i64x2.shuffle(earlyLow, earlyHigh, 1, 3);
    const next = i64x2.shuffle(lateLow, lateHigh, 0, 2);
    const slope = scale(sub(next, i64x2.shuffle(earlyLow, earlyHigh, 0, 2)), 0.5);
    const nextSlope = scale(sub(i64x2.shuffle(lateLow, lateHigh, 1, 3), here), 0.5);
    const fall = sub(here, next);
    const bend = add(slope, fall);
    const cubic = add(add(bend, fall), nextSlope);
    output.setFour(i, mulAdd(mulAdd(sub(mul(cubic, t), add(bend, cubic)), t, slope), t, here));
    frames = offset(frames, 4);
  }
  return output;
}
