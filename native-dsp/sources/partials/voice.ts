import { VECTOR_BYTES } from "../../maths/vector";
import { after } from "../../runtime/layout";
import { SIGNAL_BYTES, Signal } from "../../runtime/signal";

export const MAX_BANDS: i32 = 64;
/** A group is four neighbouring partials, one in each lane. */
export const MAX_GROUPS: i32 = 256;
/** A voice is rendered ahead, a period at a time. Within one, frequencies hold and levels go straight in dB. */
export const LONGEST_PERIOD: i32 = 320;
export const USUAL_PERIOD: i32 = LONGEST_PERIOD / 2;

/** Levels are kept as log2 of the amplitude. */
export const LEVEL_PER_DB: f32 = 0.16609640474;
/** -108 dB. Partials at this level are skipped. */
export const SILENT: f32 = -18;

/** Floats in a row, which can be read one or four at a time. */
@unmanaged
export class Row {
  at(index: i32): f32 {
    return load<f32>(changetype<usize>(this) + 4 * index);
  }

  set(index: i32, value: f32): void {
    store<f32>(changetype<usize>(this) + 4 * index, value);
  }

  group(index: i32): v128 {
    return v128.load(changetype<usize>(this) + index * VECTOR_BYTES);
  }

  setGroup(index: i32, value: v128): void {
    v128.store(changetype<usize>(this) + index * VECTOR_BYTES, value);
  }
}

/** Scratch space, for the top level of a file. */
export function newRow(groups: i32): Row {
  return changetype<Row>(heap.alloc(groups * VECTOR_BYTES));
}

/** A signal with a frame for each group, which is how a formula sees the partials. */
export function newPartialSignal(): Signal {
  return changetype<Signal>(heap.alloc(SIGNAL_BYTES + MAX_GROUPS * VECTOR_BYTES)).open();
}

/** One lane's value, in every lane. */
export function spreadLane(vector: v128, lane: i32): v128 {
  return i8x16.swizzle(vector, i32x4.splat(0x03020100 + lane * 0x04040404));
}

const HEADER_BYTES: i32 = 48;

/** What one note remembers. All of it describes the end of the period that has been rendered. */
@unmanaged
export class Voice {
  /** Seconds since the key went down. */
  age: f64;
  /** The age at which the key came up, or infinity. */
  keyUp: f32;
  /** The level that all partials share. */
  gain: f32;
  /** Frames in `samples`, and how many of them have been played. */
  length: i32;
  played: i32;
  /** The groups that may be sounding. */
  groups: i32;
  /** How many are left out to save time, the level that makes up for them, and periods until that is renewed. */
  shed: i32;
  makeUp: f32;
  untilSurvey: i32;
  /** Every band had finished its release before this period. */
  ended: bool;

  /** For each band, the dB that its attack starts from. */
  get origins(): Row {
    return after<Row, Voice>(this, HEADER_BYTES);
  }

  get samples(): Row {
    return after<Row, Row>(this.origins, 4 * MAX_BANDS);
  }

  /** 32-bit integers, which wrap once a cycle. */
  get phases(): Row {
    return after<Row, Row>(this.samples, 4 * LONGEST_PERIOD);
  }

  get levels(): Row {
    return after<Row, Row>(this.phases, MAX_GROUPS * VECTOR_BYTES);
  }
}

export const VOICE_BYTES: i32 = HEADER_BYTES + 4 * (MAX_BANDS + LONGEST_PERIOD) + 2 * MAX_GROUPS * VECTOR_BYTES;
