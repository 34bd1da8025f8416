// Plays a stream's grains, four frames at a time.
import { GranularShape } from "../../generated/calls";
import { add, mul, mulAdd, ONE, offset, scale, splat, sub, ZERO } from "../../maths/vector";
import { BLOCK_FRAMES, Span } from "../../runtime/span";
import { Cloud, shaped } from "./cloud";
import { FIRST_FOUR, Floats, newFloats } from "./floats";
import { resample } from "./resample";
import { Stream } from "./stream";
import { finenessOf, octaveFor } from "./tape";

/** A grain may start at any frame, so its last vector can reach this far. A pair holds the left side, then the right. */
export const PADDED_FRAMES: i32 = BLOCK_FRAMES + 4;

const leftFrames = newFloats(BLOCK_FRAMES);
const rightFrames = newFloats(BLOCK_FRAMES);

/**
 * Adds frames under the grain's envelope to the pair, and returns their energy in four parts. `mono` writes only the
 * left side. Callers pass constants for it and for `straight`, so that each gets a loop without branches.
 */
function addShaped(
  stream: Stream,
  left: Floats,
  right: Floats,
  count: i32,
  pair: Floats,
  mono: bool,
  straight: bool,
): v128 {
  const slope = Cloud.steepness / <f32>stream.length;
  const stride = splat(4 * slope);
  const shape = Cloud.shape;
  const leftGain = mono ? ONE : splat(Mathf.sqrt(1 - stream.pan));
  const rightGain = mono ? ONE : splat(Mathf.sqrt(1 + stream.pan));
  let rising = scale(offset(FIRST_FOUR, <f32>stream.age + 0.5), slope);
  let energy = ZERO;
  const whole = splat(Cloud.steepness);
  for (let i = 0; i < count; i += 4) {
    const rise = f32x4.pmax(f32x4.pmin(f32x4.pmin(rising, sub(whole, rising)), ONE), ZERO);
    const level = straight ? rise : inline.always(shaped(rise, shape));
    const onLeft = mul(left.four(i), mono ? level : mul(level, leftGain));
    pair.addFour(i, onLeft);
    energy = mulAdd(onLeft, onLeft, energy);
    if (!mono) {
      const onRight = mul(right.four(i), mul(level, rightGain));
      pair.addFour(PADDED_FRAMES + i, onRight);
      energy = mulAdd(onRight, onRight, energy);
    }
    rising = add(rising, stride);
  }
  return energy;
}

function addGrain(stream: Stream, count: i32, pair: Floats, mono: bool): v128 {
  const tape = Cloud.tape;
  const octave = octaveFor(stream.step);
  const fineness = finenessOf(octave);
  // A shorter file may have taken the place of the one in which the grain began.
  const position = tape.wrap(stream.position) * <f64>fineness;
  const step = stream.step * fineness;
  const left = resample(tape.strip(0, octave), position, step, count, leftFrames);
  const right = tape.stereo ? resample(tape.strip(1, octave), position, step, count, rightFrames) : left;
  const straight = Cloud.shape === GranularShape.Linear;
  if (mono) {
    if (straight) return inline.always(addShaped(stream, left, right, count, pair, true, true));
    return inline.always(addShaped(stream, left, right, count, pair, true, false));
  }
  if (straight) return inline.always(addShaped(stream, left, right, count, pair, false, true));
  return inline.always(addShaped(stream, left, right, count, pair, false, false));
}

/** Adds a span of the stream to the pair, and returns its energy in four parts. */
export function addStream(stream: Stream, pair: Floats, mono: bool): v128 {
  const frames = Span.frames;
  let energy = ZERO;
  let period = stream.period;
  for (let done = 0; done < frames; ) {
    if (stream.age >= period) {
      stream.begin(done);
      period = stream.period;
    }
    const run = min(frames - done, period - stream.age);
    const sounding = min(run, stream.length - stream.age);
    if (sounding > 0) energy = add(energy, addGrain(stream, sounding, pair.from(done), mono));
    stream.advance(run);
    done += run;
  }
  return energy;
}
