// Elementary functions on four floats, to about one part in ten million. They use only IEEE arithmetic, so
// every machine gives the same bits.

const LN_2: f32 = Mathf.LN2;
const MANTISSA_BITS = 23;
const SQRT_HALF_BITS = 0x3f3504f3;
/** Adding this to a float leaves the nearest whole number in its low bits. */
const ROUNDER: f32 = 12582912;

/** @inline */
export function all(value: f32): v128 {
  return f32x4.splat(value);
}

/** a * b + c, where c is the same in every lane. @inline */
export function timesPlus(a: v128, b: v128, c: f32): v128 {
  return f32x4.add(f32x4.mul(a, b), all(c));
}

/** @inline */
export function signOf(values: v128): v128 {
  return v128.and(values, i32x4.splat(i32.MIN_VALUE));
}

/** For positive normal numbers: ln m = 2 artanh((m - 1) / (m + 1)), with m brought near 1. @inline */
export function log(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, i32x4.splat(SQRT_HALF_BITS)), MANTISSA_BITS);
  const m = i32x4.sub(x, i32x4.shl(exponent, MANTISSA_BITS));
  const s = f32x4.div(f32x4.sub(m, all(1)), f32x4.add(m, all(1)));
  const square = f32x4.mul(s, s);
  const series = timesPlus(timesPlus(timesPlus(all(2.0 / 7), square, 2.0 / 5), square, 2.0 / 3), square, 2);
  return f32x4.add(f32x4.mul(series, s), f32x4.mul(f32x4.convert_i32x4_s(exponent), all(LN_2)));
}

/** For x from -80 to 80: a power of two times a Taylor series on the rest. @inline */
export function exp(x: v128): v128 {
  const shifted = timesPlus(x, all(1 / LN_2), ROUNDER);
  const r = f32x4.sub(x, f32x4.mul(f32x4.sub(shifted, all(ROUNDER)), all(LN_2)));
  const high = timesPlus(timesPlus(timesPlus(all(1.0 / 720), r, 1.0 / 120), r, 1.0 / 24), r, 1.0 / 6);
  const series = timesPlus(timesPlus(timesPlus(high, r, 0.5), r, 1), r, 1);
  return i32x4.add(series, i32x4.shl(shifted, MANTISSA_BITS));
}

/** For angles within a quarter of pi. @inline */
export function sine(x: v128): v128 {
  const square = f32x4.mul(x, x);
  return f32x4.mul(
    x,
    timesPlus(timesPlus(timesPlus(all(-1.0 / 5040), square, 1.0 / 120), square, -1.0 / 6), square, 1),
  );
}

/** For angles within a quarter of pi. @inline */
export function cosine(x: v128): v128 {
  const square = f32x4.mul(x, x);
  const high = timesPlus(timesPlus(all(1.0 / 40320), square, -1.0 / 720), square, 1.0 / 24);
  return timesPlus(timesPlus(high, square, -0.5), square, 1);
}
