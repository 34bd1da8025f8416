// Straight lines between frames, which is clean enough because a tape's strips are oversampled twice.
import { lerp, mulAdd, offset, splat, sub } from "../../maths/vector";
import { FIRST_FOUR, Floats } from "./floats";

/** Adding this leaves a whole number in the low bits. */
const ROUNDER: f32 = 12582912;
const ROUNDER_BITS: i32 = 0x4b400000;

/** Two neighbouring frames in the low half. */
function pairAt(source: Floats, index: i32): v128 {
  return v128.load64_zero(changetype<usize>(source.from(index)));
}

/** Writes `count` frames from `position` on, rounded up to a multiple of four, and returns `output`. */
export function resample(strip: Floats, position: f64, step: f32, count: i32, output: Floats): Floats {
  const whole = <i32>position;
  const start = <f32>(position - <f64>whole);
  if (step === 2 && start === 0) {
    const own = strip.from(whole);
    for (let i = 0; i < count; i += 4)
      output.setFour(i, f32x4.shuffle(own.four(2 * i), own.four(2 * i + 4), 0, 2, 4, 6));
    return output;
  }
  const source = strip.from(whole - ROUNDER_BITS);
  const steps = splat(step);
  const starts = splat(start);
  const rounder = splat(ROUNDER);
  let frames = FIRST_FOUR;
  for (let i = 0; i < count; i += 4) {
    const place = mulAdd(frames, steps, starts);
    const floor = f32x4.floor(place);
    const index = f32x4.add(floor, rounder);
    const a = pairAt(source, i32x4.extract_lane(index, 0));
    const b = pairAt(source, i32x4.extract_lane(index, 1));
    const c = pairAt(source, i32x4.extract_lane(index, 2));
    const d = pairAt(source, i32x4.extract_lane(index, 3));
    const early = f32x4.shuffle(a, b, 0, 4, 1, 5);
    const late = f32x4.shuffle(c, d, 0, 4, 1, 5);
    output.setFour(i, lerp(i64x2.shuffle(early, late, 0, 2), i64x2.shuffle(early, late, 1, 3), sub(place, floor)));
    frames = offset(frames, 4);
  }
  return output;
}
