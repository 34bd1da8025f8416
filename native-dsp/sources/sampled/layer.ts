import { SamplerCall } from "../../generated/calls";
import { exp2, panGain } from "../../maths/functions";
import { pinned } from "../../maths/pinned";
import { add, clamp, firstLane, mul, mulAdd, offset, scale, splat } from "../../maths/vector";
import { BLOCK_FRAMES, Span } from "../../runtime/span";
import { addScaled, FIRST_FOUR, Floats, hasLane, laneOf, newFloats } from "./floats";
import { interpolate } from "./interpolate";
import { MAX_STEP, Path } from "./path";
import { sincFor } from "./sinc";
import { LoopMode, Zone, Zones } from "./zone";

export const path = new Path();
/** For each frame of the span and the one after it, how far it lies beyond the whole part of the position. */
const places = newFloats(BLOCK_FRAMES + 4);
const resampled = newFloats(BLOCK_FRAMES);

function stepAt(call: SamplerCall, zone: Zone, lane: i32, frame: i32): f32 {
  const shift = mulAdd(
    call.octave.at(frame),
    splat(12),
    mulAdd(call.cents.at(frame), splat(0.01), call.semitones.at(frame)),
  );
  const interval = mul(offset(call.voices.pitch.at(frame), -zone.root), scale(call.keytrack.at(frame), zone.keytrack));
  const ratio = exp2(scale(offset(add(interval, shift), zone.semitones), 1.0 / 12));
  return laneOf(clamp(scale(ratio, zone.sampleRate / Span.sampleRate), 1e-6, <f32>MAX_STEP), lane);
}

function isPitchSteady(call: SamplerCall): bool {
  return (
    call.voices.pitch.steady && call.octave.steady && call.semitones.steady && call.cents.steady && call.keytrack.steady
  );
}

/** Fills `places`, and returns the distance that the span covers. */
function planPlaces(call: SamplerCall, zone: Zone, lane: i32, start: f32): f64 {
  const frames = Span.frames;
  if (isPitchSteady(call)) {
    const step = stepAt(call, zone, lane, 0);
    const steps = pinned(splat(step));
    const starts = pinned(splat(start));
    const four = pinned(splat(4));
    let frame = FIRST_FOUR;
    for (let i = 0; i < frames; i += 4, frame = add(frame, four)) places.setFour(i, mulAdd(frame, steps, starts));
    places.setFour(frames, starts);
    return <f64>step * <f64>frames;
  }
  let distance: f64 = 0;
  for (let i = 0; i < frames; i++) {
    places.set(i, start + <f32>distance);
    distance += stepAt(call, zone, lane, i);
  }
  places.setFour(frames, splat(start));
  return distance;
}

/** `gains` holds the left one, then the right. */
function addToBoth(gains: v128, left: Floats, right: Floats): void {
  const frames = Span.frames;
  const source = resampled;
  const leftGain = pinned(f32x4.shuffle(gains, gains, 0, 0, 0, 0));
  const rightGain = pinned(f32x4.shuffle(gains, gains, 1, 1, 1, 1));
  for (let i = 0; i < frames; i += 4) {
    const four = source.four(i);
    left.addFour(i, mul(four, leftGain));
    right.addFour(i, mul(four, rightGain));
  }
}

/** One zone of one note. */
@unmanaged
export class Layer {
  /** Along the path, in frames. */
  position: f64;
  zone: i32;
  identity: i32;
  reversed: bool;
  /** Set once a released note has left its sustain loop. */
  leftLoop: bool;

  /** Adds a span to the pair, and leaves `path` selected. Returns false once the zone has run out. */
  render(call: SamplerCall, lane: i32, left: Floats, right: Floats): bool {
    const zones = changetype<Zones>(call.resource);
    const zone = zones.at(this.zone);
    this.follow(call, zone, lane);
    if (path.hasEnded(this.position)) return false;

    const whole = <i32>this.position;
    const start = <f32>(this.position - <f64>whole);
    const distance = planPlaces(call, zone, lane, start);
    const sinc = sincFor(<f32>distance / <f32>Span.frames);
    const first = whole + 1 - sinc.taps / 2;
    const count = <i32>distance + sinc.taps + 3;

    interpolate(sinc, path.fetch(zones.pool.from(zone.left), first, count), places, resampled);
    const gains = scale(panGain(scale(f32x4(1, -1, 0, 0), zone.pan)), zone.gain);
    if (zone.right === zone.left) addToBoth(gains, left, right);
    else {
      addScaled(resampled, firstLane(gains), left, Span.frames);
      interpolate(sinc, path.fetch(zones.pool.from(zone.right), first, count), places, resampled);
      addScaled(resampled, f32x4.extract_lane(gains, 1), right, Span.frames);
    }
    this.position = path.wrap(this.position + distance);
    return true;
  }

  /** Keeps its place when the direction is switched, and leaves a sustain loop when the key is up. */
  private follow(call: SamplerCall, zone: Zone, lane: i32): void {
    path.select(zone, this.reversed, this.leftLoop);
    if (this.reversed !== call.reverse) {
      if (this.position < <f64>zone.frames) this.position = max<f64>(0, <f64>(zone.frames - 1) - this.position);
      this.reversed = call.reverse;
      path.select(zone, this.reversed, this.leftLoop);
    }
    if (zone.loopMode !== LoopMode.Sustain || this.leftLoop || hasLane(call.voices.gate, lane)) return;
    if (!path.isBeforeFade(this.position)) return;
    this.position = path.wrap(this.position, 0);
    this.leftLoop = true;
    path.select(zone, this.reversed, true);
  }
}
