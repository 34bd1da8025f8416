// Straight lines between frames, which is clean enough because a tape's strips are oversampled twice. The addresses
// are worked out in a loop of their own, so that the loads that miss the cache can all be under way at once.
import { pinned } from "../../maths/pinned";
import { add, lerp, offset, scale, splat, sub } from "../../maths/vector";
import { BLOCK_FRAMES } from "../../runtime/span";
import { FIRST_FOUR, Floats } from "./floats";

/** Adding this leaves four times a whole number in the low bits: a count of floats becomes one of bytes. */
const ROUNDER: f32 = 3145728;
const ROUNDER_BITS: i32 = 0x4a400000;

/** For each frame of output, the address of the frame before its place, and how far beyond that it lies. */
const ADDRESSES: usize = memory.data(4 * BLOCK_FRAMES, 16);
const SHARES: usize = memory.data(4 * BLOCK_FRAMES, 16);

function originOf(source: Floats): v128 {
  return pinned(i32x4.splat(changetype<i32>(source) - ROUNDER_BITS));
}

function planFour(byte: usize, origin: v128, places: v128): void {
  const floor = f32x4.floor(places);
  v128.store(byte, i32x4.add(offset(floor, ROUNDER), origin), ADDRESSES);
  v128.store(byte, sub(places, floor), SHARES);
}

/** Readies `count` frames at a steady step, rounded up to a multiple of four. */
export function planSteps(source: Floats, start: f32, step: f32, count: i32): void {
  const origin = originOf(source);
  const leap = pinned(splat(4 * step));
  let places = offset(scale(FIRST_FOUR, step), start);
  let byte = 0;
  do {
    planFour(byte, origin, places);
    places = add(places, leap);
    byte += 16;
  } while (byte < 4 * count);
}

export function planAt(source: Floats, places: Floats, count: i32): void {
  const origin = originOf(source);
  for (let i = 0; i < count; i += 4) planFour(4 * i, origin, places.four(i));
}

/** Four of the planned frames, `byte` into a row of them, from the strip that lies `distance` bytes after the source. */
export function readFour(byte: usize, distance: usize): v128 {
  const a = v128.load64_zero(load<usize>(byte, ADDRESSES) + distance);
  const b = v128.load64_zero(load<usize>(byte, ADDRESSES + 4) + distance);
  const c = v128.load64_zero(load<usize>(byte, ADDRESSES + 8) + distance);
  const d = v128.load64_zero(load<usize>(byte, ADDRESSES + 12) + distance);
  const early = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const late = f32x4.shuffle(c, d, 0, 4, 1, 5);
  return lerp(i64x2.shuffle(early, late, 0, 2), i64x2.shuffle(early, late, 1, 3), v128.load(byte, SHARES));
}

/** Four of the file's own frames, which are a strip's even ones. */
export function readOwnFour(source: Floats, byte: usize): v128 {
  const address = changetype<usize>(source) + 2 * byte;
  return f32x4.shuffle(v128.load(address), v128.load(address, 16), 0, 2, 4, 6);
}
