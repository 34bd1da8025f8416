// Band-limited interpolation. Reading faster takes a lower cutoff and so more taps: there is a filter for each whole tone.
import { exp2, log2, sine } from "../../maths/functions";
import {
  abs,
  add,
  choose,
  div,
  firstLane,
  lerp,
  less,
  max,
  mul,
  mulAdd,
  ONE,
  offset,
  scale,
  splat,
  sub,
  sumLanes,
  ZERO,
} from "../../maths/vector";
import { after } from "../../runtime/layout";
import { FIRST_FOUR, Floats } from "./floats";

export const MAX_TAPS: i32 = 256;
const PHASES: i32 = 64;
const FILTERS_PER_OCTAVE: f32 = 6;
const FILTERS: i32 = 27;
/** A step this close to 1 keeps the full band, in octaves. */
const UNITY_MARGIN: f32 = 0.02;

/** In cycles an output frame. What lies under this folds back to above 18 kHz at 48 kHz. */
const STOP_BAND: f32 = 0.625;
const TAPS_PER_STEP: f32 = 12.5;
/** The window is exp(beta (sqrt(1 - x^2) - 1)), which is close to Kaiser's. This is beta / ln 2. */
const WINDOW_STEEPNESS: f32 = 10.4;
/** Half of that window's transition band, times the number of taps. */
const HALF_TRANSITION: f32 = 2.35;

function fastestStep(filter: i32): f32 {
  return firstLane(exp2(splat(<f32>filter / FILTERS_PER_OCTAVE)));
}

function tapsOf(filter: i32): i32 {
  const taps = 8 * <i32>Mathf.ceil((TAPS_PER_STEP * fastestStep(filter)) / 8);
  return taps < MAX_TAPS ? taps : MAX_TAPS;
}

@unmanaged
export class Sinc {
  taps: i32;
  designed: bool;

  private row(phase: i32): Floats {
    return after<Floats, Sinc>(this, 16).from(phase * this.taps);
  }

  design(cutoff: f32): void {
    const half = <f32>(this.taps / 2);
    for (let phase = 0; phase <= PHASES; phase++) {
      const row = this.row(phase);
      let sum = ZERO;
      for (let tap = 0; tap < this.taps; tap += 4) {
        const time = offset(FIRST_FOUR, <f32>(tap + 1) - half - <f32>phase / <f32>PHASES);
        const edge = scale(time, <f32>1 / half);
        const window = exp2(scale(offset(f32x4.sqrt(max(sub(ONE, mul(edge, edge)), ZERO)), -1), WINDOW_STEEPNESS));
        const sinc = div(sine(scale(time, cutoff)), scale(time, 2 * Mathf.PI * cutoff));
        row.setFour(tap, mul(choose(less(abs(time), splat(1e-4)), ONE, sinc), window));
        sum = add(sum, row.four(tap));
      }
      for (let tap = 0; tap < this.taps; tap += 4) row.setFour(tap, div(row.four(tap), sumLanes(sum)));
    }
    this.designed = true;
  }

  /** Four partial sums of the value at a place, which counts 1/64 frames and has `between` left over. */
  private partsAt(source: Floats, place: i32, between: v128): v128 {
    const taps = this.taps;
    const frames = source.from(place >> 6);
    const early = this.row(place & (PHASES - 1));
    const late = early.from(taps);
    let before = mul(frames.four(0), early.four(0));
    let behind = mul(frames.four(0), late.four(0));
    before = mulAdd(frames.four(4), early.four(4), before);
    behind = mulAdd(frames.four(4), late.four(4), behind);
    before = mulAdd(frames.four(8), early.four(8), before);
    behind = mulAdd(frames.four(8), late.four(8), behind);
    before = mulAdd(frames.four(12), early.four(12), before);
    behind = mulAdd(frames.four(12), late.four(12), behind);
    for (let tap = 16; tap < taps; tap += 8) {
      const first = frames.four(tap);
      const second = frames.four(tap + 4);
      before = add(before, mulAdd(first, early.four(tap), mul(second, early.four(tap + 4))));
      behind = add(behind, mulAdd(first, late.four(tap), mul(second, late.four(tap + 4))));
    }
    return lerp(before, behind, between);
  }

  /** `source` starts `taps / 2 - 1` frames before place 0. The count is rounded up to a multiple of four. */
  read(source: Floats, places: Floats, count: i32, output: Floats): void {
    for (let i = 0; i < count; i += 4) {
      const fine = scale(places.four(i), <f32>PHASES);
      const whole = i32x4.trunc_sat_f32x4_s(fine);
      const rest = sub(fine, f32x4.convert_i32x4_s(whole));
      const a = inline.always(
        this.partsAt(source, i32x4.extract_lane(whole, 0), f32x4.shuffle(rest, rest, 0, 0, 0, 0)),
      );
      const b = inline.always(
        this.partsAt(source, i32x4.extract_lane(whole, 1), f32x4.shuffle(rest, rest, 1, 1, 1, 1)),
      );
      const c = inline.always(
        this.partsAt(source, i32x4.extract_lane(whole, 2), f32x4.shuffle(rest, rest, 2, 2, 2, 2)),
      );
      const d = inline.always(
        this.partsAt(source, i32x4.extract_lane(whole, 3), f32x4.shuffle(rest, rest, 3, 3, 3, 3)),
      );
      output.setFour(i, addNeighbours(addNeighbours(a, b), addNeighbours(c, d)));
    }
  }
}

function addNeighbours(a: v128, b: v128): v128 {
  return add(f32x4.shuffle(a, b, 0, 2, 4, 6), f32x4.shuffle(a, b, 1, 3, 5, 7));
}

const filters = new StaticArray<usize>(FILTERS);
for (let filter = 0; filter < FILTERS; filter++) {
  const sinc = changetype<Sinc>(heap.alloc(16 + 4 * (PHASES + 1) * tapsOf(filter)));
  sinc.taps = tapsOf(filter);
  sinc.designed = false;
  filters[filter] = changetype<usize>(sinc);
}

/** The filter for a step, in frames of the file for each frame of output. It is designed at its first use. */
export function sincFor(step: f32): Sinc {
  const wanted = <i32>Mathf.ceil((firstLane(log2(splat(step))) - UNITY_MARGIN) * FILTERS_PER_OCTAVE);
  const filter = wanted < 0 ? 0 : wanted < FILTERS ? wanted : FILTERS - 1;
  const sinc = changetype<Sinc>(filters[filter]);
  if (!sinc.designed) sinc.design(filter ? STOP_BAND / fastestStep(filter) - HALF_TRANSITION / <f32>sinc.taps : 0.5);
  return sinc;
}
