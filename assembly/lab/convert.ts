// Between the forms in which decoders take a frame. Lengths are rounded up to 16.
import { all, signOf } from './math';
import { onesOf } from './noise';

/** Far past certainty, and small enough that no sum of LLRs overflows. */
const MAX_FLOAT_LLR: f32 = 1e6;
/** Below this an LLR says nothing, and arithmetic on it would be slow. */
const MIN_FLOAT_LLR: f32 = 1e-20;

/** Turns NaN and negligible values into +0, and bounds the rest. */
export function sanitize(llrs: usize, count: i32): void {
  for (let at = llrs; at < llrs + 4 * count; at += 16) {
    const values = v128.load(at);
    const bounded = v128.or(f32x4.pmin(f32x4.abs(values), all(MAX_FLOAT_LLR)), signOf(values));
    v128.store(at, v128.and(bounded, f32x4.ge(f32x4.abs(values), all(MIN_FLOAT_LLR))));
  }
}

export function bitsToFloats(word: usize, bitCount: i32, magnitude: f32, llrs: usize): void {
  for (let bit = 0; bit < bitCount; bit += 8) {
    v128.store(llrs + 4 * bit, v128.xor(all(magnitude), signOf(onesOf(word + (bit >> 3), 0))));
    v128.store(llrs + 4 * bit, v128.xor(all(magnitude), signOf(onesOf(word + (bit >> 3), 1))), 16);
  }
}

/** @inline */
function negativeBits(llrs: usize): i32 {
  const isNegative = f32x4.lt(v128.load(llrs), all(0));
  return i32x4.bitmask(i32x4.shuffle(isNegative, isNegative, 3, 2, 1, 0));
}

export function floatsToBits(llrs: usize, bitCount: i32, word: usize): void {
  for (let bit = 0; bit < bitCount; bit += 8) {
    store<u8>(word + (bit >> 3), (negativeBits(llrs + 4 * bit) << 4) | negativeBits(llrs + 4 * bit + 16));
  }
}

/** @inline */
function sumOfLanes(lanes: v128): f64 {
  const low = f64(f32x4.extract_lane(lanes, 0)) + f64(f32x4.extract_lane(lanes, 1));
  return low + f64(f32x4.extract_lane(lanes, 2)) + f64(f32x4.extract_lane(lanes, 3));
}

/** Of the LLRs that are not 0; or 1 if all are. Summed in short runs, because a float sum stalls in long ones. */
function meanMagnitude(llrs: usize, count: i32): f64 {
  const end = llrs + 4 * count;
  let sum: f64 = 0;
  let known = i32x4.splat(0);
  for (let at = llrs; at < end;) {
    let run = all(0);
    for (const runEnd = min(at + 1024, end); at < runEnd; at += 32) {
      const first = f32x4.abs(v128.load(at));
      const second = f32x4.abs(v128.load(at, 16));
      run = f32x4.add(run, f32x4.add(first, second));
      known = i32x4.sub(known, i32x4.add(f32x4.gt(first, all(0)), f32x4.gt(second, all(0))));
    }
    sum += sumOfLanes(run);
  }
  return sum > 0 ? sum / sumOfLanes(f32x4.convert_i32x4_s(known)) : 1;
}

/** @inline */
function rounded(llrs: usize, gain: v128): v128 {
  // Adding 1.5 * 2^23 leaves the nearest whole number in the low bits, at a fraction of a conversion's cost.
  const rounder = all(12582912);
  const scaled = f32x4.pmin(f32x4.pmax(f32x4.mul(v128.load(llrs), gain), all(-127)), all(127));
  return i32x4.sub(f32x4.add(scaled, rounder), rounder);
}

/** Scales a frame so that its mean non-zero magnitude is `level`, and rounds it to bytes. */
export function floatsToBytes(llrs: usize, count: i32, level: i32, bytes: usize): void {
  memory.fill(llrs + 4 * count, 0, 32);
  const gain = all((f64(level) / meanMagnitude(llrs, count)) as f32);
  let source = llrs;
  let target = bytes;
  do {
    const low = i16x8.narrow_i32x4_s(rounded(source, gain), rounded(source + 16, gain));
    const high = i16x8.narrow_i32x4_s(rounded(source + 32, gain), rounded(source + 48, gain));
    v128.store(target, i8x16.narrow_i16x8_s(low, high));
    source += 64;
    target += 16;
  } while (target < bytes + count);
}

/** The bits in which two buffers differ. They must agree from their end up to the next multiple of 8 bytes. */
export function countDifferences(first: usize, second: usize, byteCount: i32): i32 {
  let count = 0;
  for (let at = 0; at < byteCount; at += 8)
    count += popcnt<u64>(load<u64>(first + at) ^ load<u64>(second + at)) as i32;
  return count;
}
