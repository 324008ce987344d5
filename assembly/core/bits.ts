// Single bits and unaligned runs of them, most significant first. Buffers have 8 spare bytes at their end.

/** The most that fits in 64 bits at any offset within a byte. */
const BITS_PER_COPY = 56;

/** @inline */
export function getBit(base: usize, bit: i32): i32 {
  return ((load<u8>(base + (bit >> 3)) as i32) >> (~bit & 7)) & 1;
}

/** XORs a bit with `value`, which is 0 or 1. @inline */
export function addToBit(base: usize, bit: i32, value: i32): void {
  const address = base + (bit >> 3);
  store<u8>(address, (load<u8>(address) as i32) ^ (value << (~bit & 7)));
}

/** 64 bits with the first one on top. @inline */
export function loadBits(address: usize): u64 {
  return bswap<u64>(load<u64>(address));
}

/** Leaves the target's other bits as they are. The two runs must not overlap. */
export function copyBits(target: usize, targetBit: i32, source: usize, sourceBit: i32, bitCount: i32): void {
  let done = 0;
  if (((targetBit | sourceBit) & 7) === 0 && bitCount > 4 * BITS_PER_COPY) {
    memory.copy(target + (targetBit >> 3), source + (sourceBit >> 3), bitCount >> 3);
    done = bitCount & ~7;
  }
  for (; done < bitCount; done += BITS_PER_COPY) {
    const from = sourceBit + done;
    const to = targetBit + done;
    const bits = (loadBits(source + (from >> 3)) << (from & 7)) >> (to & 7);
    const mask = ~(u64.MAX_VALUE >> min(bitCount - done, BITS_PER_COPY)) >> (to & 7);
    const address = target + (to >> 3);
    store<u64>(address, bswap<u64>((loadBits(address) & ~mask) | (bits & mask)));
  }
}
