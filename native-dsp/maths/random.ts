import { offset, scale } from "./vector";

/** Turns a seed and a salt into the start of an independent xorshift sequence. */
export function seedRandom(seed: v128, salt: i32): v128 {
  let hash = i32x4.add(seed, i32x4.splat(salt * 0x61c88647));
  hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 16)), i32x4.splat(0x7feb352d));
  hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 15)), i32x4.splat(0x2c1b3c6d));
  return v128.or(v128.xor(hash, i32x4.shr_u(hash, 16)), i32x4.splat(1));
}

/** Marsaglia's 32-bit xorshift. */
export function nextRandom(bits: v128): v128 {
  let next = v128.xor(bits, i32x4.shl(bits, 13));
  next = v128.xor(next, i32x4.shr_u(next, 17));
  return v128.xor(next, i32x4.shl(next, 5));
}

/** Reads 32 bits as a fraction from 0 up to 1. */
export function unipolar(bits: v128): v128 {
  return offset(v128.or(i32x4.shr_u(bits, 9), f32x4(1, 1, 1, 1)), -1);
}

/** Reads 32 bits as a number from -1 to 1. */
export function bipolar(bits: v128): v128 {
  return scale(f32x4.convert_i32x4_s(bits), 1.0 / 2147483648.0);
}
