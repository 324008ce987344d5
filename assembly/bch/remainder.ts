// The remainder of message(x) · x^parityBits modulo g(x), by slicing as for a CRC.
import { xor } from '../core/words';
import { BchPlan, STEP_BYTES } from './plan';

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

/** A remainder of up to 128 bits stays in two registers, which shortens the chain from step to step. */
function divideNarrow(plan: BchPlan, start: usize, end: usize): void {
  const slices = plan.slices;
  let first: u64 = 0;
  let second: u64 = 0;
  for (let at = start; at < end; at += STEP_BYTES) {
    const step = load<u64>(at) ^ first;
    const a = entryOf(slices, 16, step, 0);
    const b = entryOf(slices, 16, step, 1);
    const c = entryOf(slices, 16, step, 2);
    const d = entryOf(slices, 16, step, 3);
    const e = entryOf(slices, 16, step, 4);
    const f = entryOf(slices, 16, step, 5);
    const g = entryOf(slices, 16, step, 6);
    const h = entryOf(slices, 16, step, 7);
    first = second ^ sumOfFour<u64>(a, b, c, d, 0) ^ sumOfFour<u64>(e, f, g, h, 0);
    second = sumOfFour<u64>(a, b, c, d, 8) ^ sumOfFour<u64>(e, f, g, h, 8);
  }
  store<u64>(plan.remainder, first);
  store<u64>(plan.remainder, second, 8);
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
  if (plan.remainderBytes === 16) divideNarrow(plan, start, end);
  else divideWide<W>(plan, start, end);
  if (messageBits & 7) dividePartialByte(plan, load<u8>(end), messageBits & 7);
}
