import { abs, add, clamp, div, max, min, mul, mulAdd, ONE, offset, scale, splat, sub } from "./vector";

/** Adding this rounds a float to a whole number and leaves that number in the low bits. */
const ROUNDER: f32 = 12582912;

function term(higherTerms: v128, x: v128, coefficient: f32): v128 {
  return mulAdd(higherTerms, x, splat(coefficient));
}

/** 2^x, within 2e-7, and exact at whole numbers. */
export function exp2(x: v128): v128 {
  const bounded = clamp(x, -100, 100);
  const whole = offset(bounded, ROUNDER);
  const rest = sub(bounded, offset(whole, -ROUNDER));
  let power = term(splat(0.0013266864), rest, 0.009671513);
  power = term(power, rest, 0.05550733);
  power = term(power, rest, 0.24022242);
  power = term(power, rest, 0.693147);
  return i32x4.add(term(power, rest, 1), i32x4.shl(whole, 23));
}

/** log2(x) for positive x, within 1e-6: the series of artanh around the nearest power of two. */
export function log2(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, splat(Mathf.SQRT1_2)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
  const z = div(sub(mantissa, ONE), add(mantissa, ONE));
  const squared = mul(z, z);
  const series = term(term(term(splat(0.4121986), squared, 0.577078), squared, 0.9617967), squared, 2.88539);
  return mulAdd(series, z, f32x4.convert_i32x4_s(exponent));
}

/** base^exponent for a base of zero or more. */
export function pow(base: v128, exponent: v128): v128 {
  return v128.and(exp2(mul(log2(max(base, splat(1e-30))), exponent)), f32x4.gt(base, splat(0)));
}

/** sin(2 pi cycles), within 1e-6. */
export function sine(cycles: v128): v128 {
  const wrapped = sub(cycles, f32x4.nearest(cycles));
  const size = abs(wrapped);
  const x = v128.or(min(size, sub(splat(0.5), size)), v128.and(wrapped, splat(-0.0)));
  const squared = mul(x, x);
  return mul(term(term(term(splat(-70.99343), squared, 81.34077), squared, -41.337143), squared, 6.283164), x);
}

export function cosine(cycles: v128): v128 {
  return sine(offset(cycles, 0.25));
}

/** tan(x) is tanNumerator(x) / tanDenominator(x), up to nearly pi/2: its [5/4] Pade approximant. */
export function tanNumerator(x: v128): v128 {
  const squared = mul(x, x);
  return mul(term(offset(squared, -105), squared, 945), x);
}

export function tanDenominator(x: v128): v128 {
  const squared = mul(x, x);
  return term(term(splat(15), squared, -420), squared, 945);
}

/** A saturator close to tanh, which levels off smoothly at 1 for an input of 3. */
export function saturate(x: v128): v128 {
  const bounded = clamp(x, -3, 3);
  const squared = mul(bounded, bounded);
  return div(mul(bounded, offset(squared, 27)), term(splat(9), squared, 27));
}

/** From 0 to 1 with no corner at either end. */
export function smoothstep(x: v128): v128 {
  return mul(mul(x, x), term(splat(-2), x, 3));
}

export function dbToGain(db: v128): v128 {
  return exp2(scale(db, 0.16609640474));
}

/** The left gain of a pan from -1 to 1; negate the pan for the right. The centre leaves both sides at 1. */
export function panGain(pan: v128): v128 {
  const away = clamp(pan, 0, 1);
  return sub(ONE, mul(away, away));
}
