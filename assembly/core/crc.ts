// CRC-32C, eight bytes a step (Kounavis and Berry's slicing). WebAssembly has no carry-less multiply.

const REFLECTED_POLYNOMIAL: u32 = 0x82f63b78;
const SLICE_BYTES = 1024;
const SLICES = 8;

/** The remainder of a byte followed by `slice` zero bytes. @inline */
function lookUp(table: usize, slice: i32, byte: u32): u32 {
  return load<u32>(table + slice * SLICE_BYTES + 4 * (byte & 0xff));
}

/** Fills the 8 KiB at `table`. */
export function prepareCrc(table: usize): void {
  for (let byte = 0; byte < 256; byte++) {
    let remainder = byte as u32;
    for (let slice = 0; slice < SLICES; slice++) {
      for (let bit = 0; bit < 8; bit++)
        remainder = (remainder >> 1) ^ (remainder & 1 ? REFLECTED_POLYNOMIAL : 0);
      store<u32>(table + slice * SLICE_BYTES + 4 * byte, remainder);
    }
  }
}

/** @inline */
function lookUpWord(table: usize, lastSlice: i32, word: u32): u32 {
  const firstHalf = lookUp(table, lastSlice + 3, word) ^ lookUp(table, lastSlice + 2, word >> 8);
  return firstHalf ^ (lookUp(table, lastSlice + 1, word >> 16) ^ lookUp(table, lastSlice, word >> 24));
}

/** Continues the CRC `previous`, which is 0 at the start. */
export function crc32c(table: usize, previous: u32, bytes: usize, byteCount: usize): u32 {
  const end = bytes + byteCount;
  let remainder = ~previous;
  let at = bytes;
  for (; at + SLICES <= end; at += SLICES) {
    remainder = lookUpWord(table, 4, load<u32>(at) ^ remainder) ^ lookUpWord(table, 0, load<u32>(at, 4));
  }
  for (; at < end; at++) remainder = (remainder >> 8) ^ lookUp(table, 0, remainder ^ load<u8>(at));
  return ~remainder;
}
