// The remainder of message(x) · x^parityBits modulo g(x), by slicing as for a CRC.
import { xor } from '../core/words';
import { BchPlan, LEAP_BYTES, NARROW_BYTES, STEP_BYTES } from './plan';

const NARROW_SLICE_BYTES = 256 * NARROW_BYTES;

/** The entry for byte `slice` of a step. @inline */
function entryOf(slices: usize, entryBytes: i32, step: u64, slice: i32): usize {
  return slices + (256 * slice + (i32(step >> (8 * slice)) & 0xff)) * entryBytes;
}

/** @inline */
function sumOfFour<W>(a: usize, b: usize, c: usize, d: usize, offset: i32): W {
  return xor<W>(
    xor<W>(load<W>(a + offset), load<W>(b + offset)),
    xor<W>(load<W>(c + offset), load<W>(d + offset)),
  );
}

/** The word STEP_BYTES further on. A vector load across two recent stores would stall, so it is shuffled. @inline */
function wordAfterStep<W>(address: usize): W {
  if (isVector<W>()) return i64x2.shuffle(v128.load(address), v128.load(address, 16), 1, 2) as W;
  else return load<W>(address, STEP_BYTES);
}

/** The sum of a step's eight entries of 16 bytes, from byte `offset` of each. @inline */
function narrowSum<W>(slices: usize, step: u64, offset: i32): W {
  const low = u32(step);
  const high = u32(step >> 32);
  return xor<W>(halfSum<W>(slices + offset, low), halfSum<W>(slices + offset + 4 * NARROW_SLICE_BYTES, high));
}

/** Each shift leaves a byte times 16. @inline */
function halfSum<W>(slices: usize, bytes: u32): W {
  return xor<W>(
    xor<W>(
      load<W>(slices + ((bytes << 4) & 0xff0)),
      load<W>(slices + ((bytes >> 4) & 0xff0), NARROW_SLICE_BYTES),
    ),
    xor<W>(
      load<W>(slices + ((bytes >> 12) & 0xff0), 2 * NARROW_SLICE_BYTES),
      load<W>(slices + ((bytes >> 20) & 0xff0), 3 * NARROW_SLICE_BYTES),
    ),
  );
}

/**
 * A remainder of up to 128 bits stays in registers. Each step would wait for the look-ups of the one before, so with
 * SIMD a step's entries are added LEAP_BYTES further on, and three steps overlap. The last bytes have no room to leap.
 */
function divideNarrow(plan: BchPlan, start: usize, end: usize): void {
  let at = start;
  let first: u64 = 0;
  let second: u64 = 0;
  let farFirst: u64 = 0;
  let farSecond: u64 = 0;
  if (ASC_FEATURE_SIMD) {
    const leapSlices = plan.leapSlices;
    const zero = i64x2.splat(0);
    let near = zero;
    let far = zero;
    for (; at + LEAP_BYTES < end; at += STEP_BYTES) {
      const step = load<u64>(at) ^ i64x2.extract_lane(near, 0);
      near = i64x2.shuffle(near, far, 1, 2);
      far = v128.xor(i64x2.shuffle(far, zero, 1, 2), narrowSum<v128>(leapSlices, step, 0));
    }
    first = i64x2.extract_lane(near, 0);
    second = i64x2.extract_lane(near, 1);
    farFirst = i64x2.extract_lane(far, 0);
    farSecond = i64x2.extract_lane(far, 1);
  }
  const slices = plan.slices;
  for (; at < end; at += STEP_BYTES) {
    const step = load<u64>(at) ^ first;
    first = second ^ narrowSum<u64>(slices, step, 0);
    second = narrowSum<u64>(slices, step, 8);
  }
  store<u64>(plan.remainder, first ^ farFirst);
  store<u64>(plan.remainder, second ^ farSecond, 8);
}

function divideWide<W>(plan: BchPlan, start: usize, end: usize): void {
  const slices = plan.slices;
  const remainder = plan.remainder;
  const entryBytes = plan.remainderBytes;
  memory.fill(remainder, 0, entryBytes);
  for (let at = start; at < end; at += STEP_BYTES) {
    const step = load<u64>(at) ^ load<u64>(remainder);
    const a = entryOf(slices, entryBytes, step, 0);
    const b = entryOf(slices, entryBytes, step, 1);
    const c = entryOf(slices, entryBytes, step, 2);
    const d = entryOf(slices, entryBytes, step, 3);
    const e = entryOf(slices, entryBytes, step, 4);
    const f = entryOf(slices, entryBytes, step, 5);
    const g = entryOf(slices, entryBytes, step, 6);
    const h = entryOf(slices, entryBytes, step, 7);
    let offset = 0;
    do {
      const sum = xor<W>(sumOfFour<W>(a, b, c, d, offset), sumOfFour<W>(e, f, g, h, offset));
      store<W>(remainder + offset, xor<W>(sum, wordAfterStep<W>(remainder + offset)));
      offset += sizeof<W>();
    } while (offset < entryBytes);
  }
}

/** Takes in the first `bitCount` bits of a last byte. */
function dividePartialByte(plan: BchPlan, byte: u32, bitCount: i32): void {
  const remainder = plan.remainder;
  const rest = 8 - bitCount;
  const leading = byte ^ load<u8>(remainder);
  const value = plan.swapBits ? (leading << rest) & 0xff : leading >> rest;
  const entry = plan.slices + (256 * (STEP_BYTES - 1) + value) * plan.remainderBytes;
  for (let at = 0; at < plan.remainderBytes; at++) {
    const pair = load<u16>(remainder + at);
    const shifted = plan.swapBits ? pair >> (bitCount as u16) : bswap<u16>(pair) >> (rest as u16);
    store<u8>(remainder + at, shifted ^ load<u8>(entry + at));
  }
}

export function computeRemainder<W>(plan: BchPlan, messageBits: i32): void {
  const byteCount = messageBits >> 3;
  const end = plan.message + byteCount;
  // Leading zeros change nothing, so they fill up the first step.
  const start = plan.message - (-byteCount & (STEP_BYTES - 1));
  if (plan.remainderBytes === NARROW_BYTES) divideNarrow(plan, start, end);
  else divideWide<W>(plan, start, end);
  if (messageBits & 7) dividePartialByte(plan, load<u8>(end), messageBits & 7);
}
