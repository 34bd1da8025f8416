import { pinned } from "../../maths/pinned";
import { add, firstLane, mul, mulAdd, splat, sumLanes, ZERO } from "../../maths/vector";

/** Consecutive numbers in memory, such as the frames of one channel. */
@unmanaged
export class Floats {
  from(index: i32): Floats {
    return changetype<Floats>(changetype<usize>(this) + (index << 2));
  }

  at(index: i32): f32 {
    return load<f32>(changetype<usize>(this) + (index << 2));
  }

  set(index: i32, value: f32): void {
    store<f32>(changetype<usize>(this) + (index << 2), value);
  }

  /** Four in a row. */
  four(index: i32): v128 {
    return v128.load(changetype<usize>(this) + (index << 2));
  }

  setFour(index: i32, values: v128): void {
    v128.store(changetype<usize>(this) + (index << 2), values);
  }

  addFour(index: i32, values: v128): void {
    this.setFour(index, add(this.four(index), values));
  }

  /** Rounds the count up to a multiple of four. */
  clear(count: i32): void {
    for (let i = 0; i < count; i += 4) this.setFour(i, ZERO);
  }
}

export const FIRST_FOUR: v128 = f32x4(0, 1, 2, 3);

/** Scratch space. Call it only at the top level of a file. */
export function newFloats(count: i32): Floats {
  return changetype<Floats>(heap.alloc(count << 2));
}

const spilled = newFloats(4);

/** A lane whose number is not known until the kernel runs. */
export function laneOf(vector: v128, lane: i32): f32 {
  spilled.setFour(0, vector);
  return spilled.at(lane);
}

export function hasLane(mask: v128, lane: i32): bool {
  return ((i32x4.bitmask(mask) >> lane) & 1) !== 0;
}

/** The count is a multiple of four. */
export function dot(a: Floats, b: Floats, count: i32): f32 {
  let sum = ZERO;
  for (let i = 0; i < count; i += 4) sum = mulAdd(a.four(i), b.four(i), sum);
  return firstLane(sumLanes(sum));
}

export function addScaled(source: Floats, factor: f32, target: Floats, count: i32): void {
  const factors = pinned(splat(factor));
  for (let i = 0; i < count; i += 4) target.addFour(i, mul(source.four(i), factors));
}
