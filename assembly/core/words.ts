// Packed bits, a word at a time. W is v128 in the SIMD build and u64 without, so each kernel is written once.

const LOW_BIT_OF_EACH_BYTE: u64 = 0x0101010101010101;

/** @inline */
export function zeros<W>(): W {
  if (isVector<W>()) return i64x2.splat(0) as W;
  else return 0 as W;
}

/** @inline */
export function ones<W>(): W {
  if (isVector<W>()) return i64x2.splat(-1) as W;
  else return -1 as W;
}

/** @inline */
export function and<W>(a: W, b: W): W {
  if (isVector<W>()) return v128.and(a, b) as W;
  else return (a & b) as W;
}

/** @inline */
export function or<W>(a: W, b: W): W {
  if (isVector<W>()) return v128.or(a, b) as W;
  else return (a | b) as W;
}

/** @inline */
export function xor<W>(a: W, b: W): W {
  if (isVector<W>()) return v128.xor(a, b) as W;
  else return (a ^ b) as W;
}

/** The word after the one at `address`. @inline */
export function loadNext<W>(address: usize): W {
  return load<W>(address, sizeof<W>());
}

/** @inline */
export function storePair<W>(address: usize, first: W, second: W): void {
  store<W>(address, first);
  store<W>(address, second, sizeof<W>());
}

/** A word whose first byte is the low byte of `value`; the rest is unspecified. @inline */
export function withFirstByte<W>(value: u32): W {
  if (isVector<W>()) return i32x4.splat(value) as W;
  else return value as W;
}

/** The word that starts one byte later in the sequence `word`, `following`. @inline */
export function advanceByte<W>(word: W, following: W): W {
  if (isVector<W>()) {
    return i8x16.shuffle(word, following, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16) as W;
  } else return ((word >> 8) | (following << 56)) as W;
}

/** Shifts each byte left by one, and fills it from the top of the same byte of `feed`. @inline */
export function shiftBytes<W>(word: W, feed: W): W {
  // x86 has no 8-bit shift: adding doubles, and the comparison gives -1 for a set top bit.
  if (isVector<W>()) return i8x16.sub(i8x16.add(word, word), i8x16.lt_s(feed, zeros<v128>())) as W;
  else return (((word << 1) & ~LOW_BIT_OF_EACH_BYTE) | ((feed >> 7) & LOW_BIT_OF_EACH_BYTE)) as W;
}

/** @inline */
export function countOnes(word: u64): i32 {
  return popcnt<u64>(word) as i32;
}

/** @inline */
function occupiedBytes(word: u64): i32 {
  const lowBits = 0x7f * LOW_BIT_OF_EACH_BYTE;
  const topBits = (((word & lowBits) + lowBits) | word) & ~lowBits;
  // The product gathers the eight top bits in its highest byte.
  return ((topBits * 0x0002040810204081) >> 56) as i32;
}

/** Stores a bit for each byte of the two words, least significant first: 1 if the byte is not zero. @inline */
export function storeOccupancy<W>(address: usize, first: W, second: W): void {
  if (isVector<W>()) {
    const zero = zeros<v128>();
    store<u32>(
      address,
      ~(i8x16.bitmask(i8x16.eq(first, zero)) | (i8x16.bitmask(i8x16.eq(second, zero)) << 16)),
    );
  } else store<u16>(address, occupiedBytes(first) | (occupiedBytes(second) << 8));
}
