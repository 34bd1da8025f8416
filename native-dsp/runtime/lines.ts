import { add, drop, firstLane, keep, less, max, min, mulAdd, offset, scale, splat, sub, ZERO } from "../maths/vector";
import { Span } from "./span";

/** The first samples are repeated after the last, so that four neighbours are always one load. */
const GUARD_FRAMES: i32 = 4;
/** Adding this leaves a whole number in a float's low bits. */
const TO_INTEGER: f32 = 8388608;
/** Interpolation needs a sample on the near side too. */
export const SHORTEST_LAG: f32 = 2;
/** Far above any music, and it keeps a runaway loop finite. */
const CEILING: f32 = 1000;

function framesFor(seconds: f32): i32 {
  return (<i32>(seconds * Span.sampleRate) + 2 * GUARD_FRAMES) & ~3;
}

export function linesBytes(count: i32, seconds: f32): usize {
  return offsetof<Lines>() + count * (framesFor(seconds) + GUARD_FRAMES) * sizeof<f32>();
}

/**
 * A delay line in each lane; the samples follow it in memory. With two lines, lanes 2 and 3 are further taps on them.
 * A kernel keeps `position` in a local while it runs, and reads each frame before it writes it.
 */
@unmanaged
export class Lines {
  position: v128;
  private length: v128;
  private starts: v128;

  /** It does not clear the samples. */
  setUp(count: i32, seconds: f32): void {
    const frames = framesFor(seconds);
    this.position = ZERO;
    this.length = splat(<f32>frames);
    const order = count === 2 ? f32x4(0, 1, 0, 1) : f32x4(0, 1, 2, 3);
    this.starts = offset(scale(order, <f32>(frames + GUARD_FRAMES)), TO_INTEGER);
  }

  clear(lane: i32): void {
    const bytes = (<i32>firstLane(this.length) + GUARD_FRAMES) * sizeof<f32>();
    memory.fill(changetype<usize>(this) + offsetof<Lines>() + lane * bytes, 0, bytes);
  }

  /** The nearest lags that the lines can serve. Every lag that is read must have passed through here. */
  bound(lag: v128): v128 {
    return min(max(splat(SHORTEST_LAG), lag), offset(this.length, -3));
  }

  /** Returns the next position. */
  write(position: v128, value: v128): v128 {
    const bounded = min(max(splat(-CEILING), value), splat(CEILING));
    this.scatter(position, bounded);
    if (firstLane(position) < <f32>GUARD_FRAMES) this.scatter(add(position, this.length), bounded);
    return this.next(position);
  }

  next(position: v128): v128 {
    const next = offset(position, 1);
    return keep(next, less(next, this.length));
  }

  /** `lag` is a whole number of frames. */
  read(position: v128, lag: v128): v128 {
    const at = this.addresses(this.behind(position, lag));
    let value = v128.load32_zero(i32x4.extract_lane(at, 0));
    value = v128.load32_lane(i32x4.extract_lane(at, 1), value, 1);
    value = v128.load32_lane(i32x4.extract_lane(at, 2), value, 2);
    return v128.load32_lane(i32x4.extract_lane(at, 3), value, 3);
  }

  /** Reads between samples by third-order Lagrange interpolation, whose gain is never above 1. */
  interpolate(position: v128, lag: v128): v128 {
    const whole = f32x4.floor(lag);
    const at = this.addresses(this.behind(position, offset(whole, 2)));
    const first = v128.load(i32x4.extract_lane(at, 0));
    const second = v128.load(i32x4.extract_lane(at, 1));
    const third = v128.load(i32x4.extract_lane(at, 2));
    const fourth = v128.load(i32x4.extract_lane(at, 3));
    const olderLow = f32x4.shuffle(first, second, 0, 4, 1, 5);
    const olderHigh = f32x4.shuffle(third, fourth, 0, 4, 1, 5);
    const newerLow = f32x4.shuffle(first, second, 2, 6, 3, 7);
    const newerHigh = f32x4.shuffle(third, fourth, 2, 6, 3, 7);
    return lagrange(
      f32x4.shuffle(newerLow, newerHigh, 2, 3, 6, 7),
      f32x4.shuffle(newerLow, newerHigh, 0, 1, 4, 5),
      f32x4.shuffle(olderLow, olderHigh, 2, 3, 6, 7),
      f32x4.shuffle(olderLow, olderHigh, 0, 1, 4, 5),
      sub(lag, whole),
    );
  }

  private behind(position: v128, lag: v128): v128 {
    return add(sub(position, lag), drop(this.length, f32x4.ge(position, lag)));
  }

  private addresses(index: v128): v128 {
    const samples = i32x4.splat(<i32>(changetype<usize>(this) + offsetof<Lines>()));
    return i32x4.add(samples, i32x4.shl(i32x4.sub(add(index, this.starts), splat(TO_INTEGER)), 2));
  }

  private scatter(index: v128, value: v128): void {
    const at = this.addresses(index);
    // Last to first, so that where two lanes share a line the lower one counts.
    v128.store32_lane(i32x4.extract_lane(at, 3), value, 3);
    v128.store32_lane(i32x4.extract_lane(at, 2), value, 2);
    v128.store32_lane(i32x4.extract_lane(at, 1), value, 1);
    v128.store32_lane(i32x4.extract_lane(at, 0), value, 0);
  }
}

/** The cubic through four points, at `share` of the way from `from` to `to`. */
function lagrange(before: v128, from: v128, to: v128, beyond: v128, share: v128): v128 {
  const step = sub(to, from);
  const nearBend = sub(step, sub(from, before));
  const farBend = sub(sub(beyond, to), step);
  const bend = mulAdd(sub(farBend, nearBend), scale(offset(share, 1), 1.0 / 6), scale(nearBend, 0.5));
  return mulAdd(mulAdd(bend, offset(share, -1), step), share, from);
}
