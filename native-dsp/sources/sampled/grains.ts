// Plays a stream's grains, four frames at a time.
import { add, firstLane, mul, mulAdd, offset, scale, splat, sub, sumLanes, ZERO } from "../../maths/vector";
import { BLOCK_FRAMES, Span } from "../../runtime/span";
import { Cloud, grainLevel } from "./cloud";
import { FIRST_FOUR, Floats, newFloats } from "./floats";
import { Stream } from "./stream";
import { octaveFor } from "./tape";

/** A grain may start at any frame, so its last vector can reach this far. */
export const PADDED_FRAMES: i32 = BLOCK_FRAMES + 4;

/** Adding this leaves a number's nearest whole in the low bits. */
const ROUNDER: f32 = 12582912;
const ROUNDER_BITS: i32 = 0x4b400000;

const leftFrames = newFloats(BLOCK_FRAMES);
const rightFrames = newFloats(BLOCK_FRAMES);

/** Catmull-Rom interpolation. Each output loads its four neighbours at once, and four such loads are transposed. */
function resample(strip: Floats, position: f64, step: f32, count: i32, output: Floats): Floats {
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

/** Adds `count` frames of the grain to the pair, and returns their energy in four parts. */
function addGrain(stream: Stream, count: i32, left: Floats, right: Floats): v128 {
  const tape = Cloud.tape;
  const octave = octaveFor(stream.step);
  const shrink: f32 = 1 / <f32>(1 << octave);
  // A shorter file may have taken the place of the one in which the grain began.
  const position = tape.wrap(stream.position) * <f64>shrink;
  const step = stream.step * shrink;
  const fromLeft = resample(tape.strip(0, octave), position, step, count, leftFrames);
  const fromRight = tape.stereo ? resample(tape.strip(1, octave), position, step, count, rightFrames) : fromLeft;

  const leftGain = splat(Mathf.sqrt(1 - stream.pan));
  const rightGain = splat(Mathf.sqrt(1 + stream.pan));
  const steepness = splat(Cloud.steepness);
  const shape = Cloud.shape;
  const perFrame: f32 = 1 / <f32>stream.length;
  const stride = splat(4 * perFrame);
  let share = scale(offset(FIRST_FOUR, <f32>stream.age + 0.5), perFrame);
  let energy = ZERO;
  for (let i = 0; i < count; i += 4) {
    const level = inline.always(grainLevel(share, steepness, shape));
    const onLeft = mul(mul(fromLeft.four(i), leftGain), level);
    const onRight = mul(mul(fromRight.four(i), rightGain), level);
    left.addFour(i, onLeft);
    right.addFour(i, onRight);
    energy = add(energy, mulAdd(onLeft, onLeft, mul(onRight, onRight)));
    share = add(share, stride);
  }
  return energy;
}

/** Adds a span of the stream to the pair, and returns its energy. */
export function addStream(stream: Stream, left: Floats, right: Floats): f32 {
  let energy = ZERO;
  for (let done = 0; done < Span.frames; ) {
    if (stream.age >= stream.period) stream.begin(done);
    const run = min(Span.frames - done, stream.period - stream.age);
    const sounding = min(run, stream.length - stream.age);
    if (sounding > 0) energy = add(energy, addGrain(stream, sounding, left.from(done), right.from(done)));
    stream.advance(run);
    done += run;
  }
  return firstLane(sumLanes(energy));
}
