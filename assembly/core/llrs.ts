// Between packed bits and `plan.llrs`, and the scaling of a frame's LLRs for min-sum.
import { getBit } from './bits';
import { Plan } from './plan';

export const MAX_LLR = 127;
/** Gains and scales are in 256ths. */
export const UNIT_FACTOR = 256;
/** The gain is taken from about this many LLRs of a long frame. */
const GAIN_SAMPLE_LLRS = 1024;

/** (magnitude * factor + rounding) >> 8 in each byte. The sum must fit in 16 bits. @inline */
export function scaleBytes(magnitudes: v128, factor: v128, rounding: v128, lowBytes: v128): v128 {
  const even = i16x8.add(i16x8.mul(v128.and(magnitudes, lowBytes), factor), rounding);
  const odd = i16x8.add(i16x8.mul(i16x8.shr_u(magnitudes, 8), factor), rounding);
  return v128.or(i16x8.shr_u(even, 8), v128.andnot(odd, lowBytes));
}

/** Negates the lanes in which `mask` is all ones. @inline */
export function negateWhere(values: v128, mask: v128): v128 {
  return i8x16.sub(v128.xor(values, mask), mask);
}

/** In each group of 8 lanes that hold one packed byte, all ones where the lane's own bit is set. @inline */
function ownBitIsSet(bytes: v128): v128 {
  const bitOfLane = i64x2.splat(0x0102040810204080);
  return i8x16.eq(v128.and(bytes, bitOfLane), bitOfLane);
}

/** Sets `count` LLRs, rounded up to a multiple of 32, to plus or minus `magnitude`, from the packed `bits`. */
export function unpackToLlrs(bits: usize, count: i32, magnitude: i32, llrs: usize): void {
  const end = llrs + count;
  let target = llrs;
  if (ASC_FEATURE_SIMD) {
    const level = i8x16.splat(magnitude as i8);
    let source = bits;
    do {
      const packed = v128.load32_splat(source);
      const low = i8x16.shuffle(packed, packed, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
      const high = i8x16.shuffle(packed, packed, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3);
      v128.store(target, negateWhere(level, ownBitIsSet(low)));
      v128.store(target, negateWhere(level, ownBitIsSet(high)), 16);
      source += 4;
      target += 32;
    } while (target < end);
  } else for (let bit = 0; target < end; bit++) store<i8>(target++, magnitude * (1 - 2 * getBit(bits, bit)));
}

/** Reverses each group of 8 lanes, since packed bits start at the top of a byte. @inline */
function reverseOctets(values: v128): v128 {
  return i8x16.swizzle(values, i64x2(0x0001020304050607, 0x08090a0b0c0d0e0f));
}

/**
 * Packs the hard decisions of `count` LLRs, rounded up to a multiple of 32. Returns whether one of them is 0,
 * which costs far less here than in a pass of its own. @inline */
export function packSigns(bits: usize, llrs: usize, count: i32): bool {
  let source = llrs;
  let target = bits;
  if (ASC_FEATURE_SIMD) {
    let least = i8x16.splat(1);
    do {
      const low = reverseOctets(v128.load(source));
      const high = reverseOctets(v128.load(source, 16));
      store<u16>(target, i8x16.bitmask(low));
      store<u16>(target, i8x16.bitmask(high), 2);
      least = i8x16.min_u(least, i8x16.min_u(low, high));
      target += 4;
      source += 32;
    } while (source < llrs + count);
    return !i8x16.all_true(least);
  }
  let zeros = 0;
  do {
    let signs = 0;
    for (let lane = 0; lane < 32; lane++) {
      const llr = load<i8>(source++) as i32;
      signs |= i32(llr < 0) << (lane ^ 7);
      zeros |= i32(llr === 0);
    }
    store<u32>(target, signs);
    target += 4;
  } while (source < llrs + count);
  return zeros !== 0;
}

/** Copies `count` LLRs, rounded up to a multiple of 32, and turns -128 into -127. @inline */
export function copyClamped(target: usize, source: usize, count: i32): void {
  let at = 0;
  do {
    if (ASC_FEATURE_SIMD) {
      const floor = i8x16.splat(-MAX_LLR as i8);
      v128.store(target + at, i8x16.max_s(v128.load(source + at), floor));
      v128.store(target + at, i8x16.max_s(v128.load(source + at, 16), floor), 16);
    } else store<i8>(target + at, max(load<i8>(source + at) as i32, -MAX_LLR));
    at += ASC_FEATURE_SIMD ? 32 : 1;
  } while (at < count);
}

export function erasePunctured(plan: Plan, llrs: usize): void {
  for (let index = 0; index < plan.puncturedCount; index++)
    store<i8>(llrs + load<u32>(plan.punctured + 4 * index), 0);
}

/** @inline */
function sumOfLanes(lanes: v128): i32 {
  const sums = i32x4.extadd_pairwise_i16x8_u(lanes);
  const low = i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
  return low + i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
}

/** The gain that brings the mean non-zero magnitude to `plan.llrLevel`; 1 if it is near enough already. */
function deriveGain(plan: Plan, llrs: usize): i32 {
  const wordBits = plan.wordBits;
  const stride = 16 * ((wordBits + GAIN_SAMPLE_LLRS - 1) / GAIN_SAMPLE_LLRS);
  let sum = 0;
  let count = 0;
  let group = 0;
  if (ASC_FEATURE_SIMD) {
    let sums = i16x8.splat(0);
    for (; group + 16 <= wordBits; group += stride) {
      const magnitudes = i8x16.min_u(i8x16.abs(v128.load(llrs + group)), i8x16.splat(MAX_LLR as i8));
      sums = i16x8.add(sums, i16x8.extadd_pairwise_i8x16_u(magnitudes));
      count += popcnt(i8x16.bitmask(i8x16.neg(magnitudes)));
    }
    sum = sumOfLanes(sums);
  }
  for (; group < wordBits; group += stride) {
    for (let bit = group; bit < min(group + 16, wordBits); bit++) {
      const magnitude = min(abs(load<i8>(llrs + bit) as i32), MAX_LLR);
      sum += magnitude;
      count += i32(magnitude > 0);
    }
  }
  const target = plan.llrLevel * count;
  const isNear = 4 * sum >= 3 * target && 2 * sum <= 3 * target;
  return isNear ? UNIT_FACTOR : (UNIT_FACTOR * target + (sum >> 1)) / sum;
}

/** Rounds to nearest, but never to zero: even the weakest LLR keeps its sign. @inline */
export function scaledMagnitude(magnitude: i32, gain: i32): i32 {
  return min(max((magnitude * gain + 128) >> 8, min(magnitude, 1)), MAX_LLR);
}

/** Scales `llrs` into `plan.llrs`. */
export function applyGain(plan: Plan, llrs: usize, gain: i32): void {
  const target = plan.llrs;
  if (ASC_FEATURE_SIMD) {
    // Larger magnitudes saturate anyway, and clamping them first keeps the products within 16 bits.
    const largest = i8x16.splat(min(MAX_LLR, (MAX_LLR * UNIT_FACTOR + gain - 1) / gain) as i8);
    const factor = i16x8.splat(gain as i16);
    const half = i16x8.splat(128);
    const lowBytes = i16x8.splat(0xff);
    const one = i8x16.splat(1);
    const limit = i8x16.splat(MAX_LLR as i8);
    for (let bit = 0, end = plan.wordBits; bit < end; bit += 16) {
      const values = v128.load(llrs + bit);
      const magnitudes = i8x16.min_u(i8x16.abs(values), largest);
      const scaled = i8x16.max_u(
        scaleBytes(magnitudes, factor, half, lowBytes),
        i8x16.min_u(magnitudes, one),
      );
      v128.store(target + bit, negateWhere(i8x16.min_u(scaled, limit), i8x16.lt_s(values, i8x16.splat(0))));
    }
  } else {
    for (let bit = 0; bit < plan.wordBits; bit++) {
      const value = load<i8>(llrs + bit) as i32;
      const scaled = scaledMagnitude(min(abs(value), MAX_LLR), gain);
      store<i8>(target + bit, value < 0 ? -scaled : scaled);
    }
  }
}

/** Erases the punctured positions and applies the gain. Returns where the result is: `llrs` or `plan.llrs`. */
export function conditionLlrs(plan: Plan, llrs: usize): usize {
  erasePunctured(plan, llrs);
  const gain = plan.llrGain ? plan.llrGain : deriveGain(plan, llrs);
  if (gain === UNIT_FACTOR) return llrs;
  applyGain(plan, llrs, gain);
  return plan.llrs;
}
