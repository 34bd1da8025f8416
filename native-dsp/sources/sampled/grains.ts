// Plays a stream's grains, four frames at a time.
import { GranularShape } from "../../generated/calls";
import { pinned } from "../../maths/pinned";
import { add, mul, mulAdd, ONE, offset, scale, splat, sub, ZERO } from "../../maths/vector";
import { BLOCK_FRAMES, Span } from "../../runtime/span";
import { Cloud, shaped } from "./cloud";
import { FIRST_FOUR, Floats } from "./floats";
import { fixedPoint, fourPlaces, readFour, readOwnFour } from "./resample";
import { Stream } from "./stream";
import { finenessOf, octaveFor } from "./tape";

/** A grain may start at any frame, so its last vector can reach this far. A pair holds the left side, then the right. */
export const PADDED_FRAMES: i32 = BLOCK_FRAMES + 4;

/** The grain being played: its frames from the present one on, its place beyond that frame, and its step. */
let left = changetype<Floats>(0);
let right = changetype<Floats>(0);
let start: i32 = 0;
let step: i32 = 0;

function locate(stream: Stream, fileStep: f32): void {
  const tape = Cloud.tape;
  const octave = octaveFor(fileStep);
  const fineness = finenessOf(octave);
  // A shorter file may have taken the place of the one in which the grain began.
  const position = tape.wrap(stream.position) * <f64>fineness;
  const whole = Math.floor(position);
  left = tape.strip(0, octave).from(<i32>whole);
  right = tape.strip(1, octave).from(<i32>whole);
  start = fixedPoint(<f32>(position - whole));
  step = fixedPoint(fileStep * fineness);
}

/** The usual case has a loop of its own: one side, and a level that goes in one straight line. */
function addRamped(count: i32, pair: Floats, firstLevel: f32, slope: f32, unshifted: bool): v128 {
  const source = left;
  const pace = step;
  const leap = pinned(i32x4.splat(4 * pace));
  const stride = pinned(splat(4 * slope));
  let place = start;
  let places = fourPlaces(place, pace);
  let level = offset(scale(FIRST_FOUR, slope), firstLevel);
  let energy = ZERO;
  let i = 0;
  do {
    const heard = mul(unshifted ? readOwnFour(source, i) : readFour(source, place, pace, places), level);
    pair.addFour(i, heard);
    energy = mulAdd(heard, heard, energy);
    level = add(level, stride);
    places = i32x4.add(places, leap);
    place += 4 * pace;
    i += 4;
  } while (i < count);
  return energy;
}

/**
 * Adds frames under the grain's envelope to the pair, and returns their energy in four parts. `mono` writes only the
 * left side. Callers pass constants for it and for `straight`, so that each gets a loop without branches.
 */
function addShaped(stream: Stream, count: i32, pair: Floats, mono: bool, straight: bool): v128 {
  const leap = pinned(i32x4.splat(4 * step));
  const slope = Cloud.steepness / <f32>stream.length;
  const stride = pinned(splat(4 * slope));
  const shape = Cloud.shape;
  const leftGain = mono ? ONE : pinned(splat(Mathf.sqrt(1 - stream.pan)));
  const rightGain = mono ? ONE : pinned(splat(Mathf.sqrt(1 + stream.pan)));
  const top = splat(Cloud.steepness);
  let place = start;
  let places = fourPlaces(place, step);
  let rising = scale(offset(FIRST_FOUR, <f32>stream.age + 0.5), slope);
  let energy = ZERO;
  let i = 0;
  do {
    const rise = f32x4.pmax(f32x4.pmin(f32x4.pmin(rising, sub(top, rising)), ONE), ZERO);
    const level = straight ? rise : inline.always(shaped(rise, shape));
    const frames = readFour(left, place, step, places);
    const onLeft = mul(frames, mono ? level : mul(level, leftGain));
    pair.addFour(i, onLeft);
    energy = mulAdd(onLeft, onLeft, energy);
    if (!mono) {
      const onRight = mul(right === left ? frames : readFour(right, place, step, places), mul(level, rightGain));
      pair.addFour(PADDED_FRAMES + i, onRight);
      energy = mulAdd(onRight, onRight, energy);
    }
    rising = add(rising, stride);
    places = i32x4.add(places, leap);
    place += 4 * step;
    i += 4;
  } while (i < count);
  return energy;
}

function addGrain(stream: Stream, count: i32, pair: Floats, mono: bool): v128 {
  const straight = Cloud.shape === GranularShape.Linear;
  // Its last vector may reach beyond `count`, so the straight line must not end there.
  if (mono && straight && stream.age + count + 4 <= stream.length) {
    const slope = Cloud.steepness / <f32>stream.length;
    const risen = (<f32>stream.age + 0.5) * slope;
    const toFall = Cloud.steepness - risen;
    const covered = slope * <f32>count;
    const rising = risen + covered <= 1;
    if (rising || toFall <= 1 || (risen >= 1 && toFall - covered >= 1)) {
      const level: f32 = rising ? risen : Mathf.min(toFall, 1);
      const change: f32 = rising ? slope : toFall <= 1 ? -slope : 0;
      if (step === fixedPoint(2) && start === 0) return inline.always(addRamped(count, pair, level, change, true));
      return inline.always(addRamped(count, pair, level, change, false));
    }
  }
  if (mono) {
    if (straight) return inline.always(addShaped(stream, count, pair, true, true));
    return inline.always(addShaped(stream, count, pair, true, false));
  }
  if (straight) return inline.always(addShaped(stream, count, pair, false, true));
  return inline.always(addShaped(stream, count, pair, false, false));
}

/** Adds a span of the stream to the pair, and returns its energy in four parts. */
export function addStream(stream: Stream, pair: Floats, mono: bool): v128 {
  const frames = Span.frames;
  let energy = ZERO;
  if (stream.age + frames <= stream.length) {
    locate(stream, stream.step);
    energy = addGrain(stream, frames, pair, mono);
    stream.advance(frames);
    return energy;
  }
  let period = stream.period;
  for (let done = 0; done < frames; ) {
    if (stream.age >= period) {
      stream.begin(done);
      period = stream.period;
    }
    const run = min(frames - done, period - stream.age);
    const sounding = min(run, stream.length - stream.age);
    if (sounding > 0) {
      locate(stream, stream.step);
      energy = add(energy, addGrain(stream, sounding, pair.from(done), mono));
    }
    stream.advance(run);
    done += run;
  }
  return energy;
}
