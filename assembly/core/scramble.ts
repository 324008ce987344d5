// The page scrambler: four 32-bit linear feedback registers, whose states are 16 bytes of key stream.

const REGISTERS = 4;

/** Marsaglia's xorshift: a linear register that runs through all non-zero states. @inline */
export function xorshift(state: u32): u32 {
  const first = state ^ (state << 13);
  const second = first ^ (first >> 17);
  return second ^ (second << 5);
}

/** Sets the 16 bytes of `state`. The hash keeps the streams of neighbouring seeds unrelated. */
export function seedScrambler(state: usize, seed: u32): void {
  for (let register = 0; register < REGISTERS; register++) {
    let hash = seed + (register + 1) * 0x9e3779b9;
    hash = (hash ^ (hash >> 16)) * 0x85ebca6b;
    hash = (hash ^ (hash >> 13)) * 0xc2b2ae35;
    hash ^= hash >> 16;
    store<u32>(state + 4 * register, hash ? hash : 1);
  }
}

/** XORs the next key stream into `bytes`, for `byteCount` rounded up to a multiple of 16. */
export function scramble(state: usize, bytes: usize, byteCount: usize): void {
  if (ASC_FEATURE_SIMD) {
    let key = v128.load(state);
    for (let at = bytes; at < bytes + byteCount; at += 16) {
      key = v128.xor(key, i32x4.shl(key, 13));
      key = v128.xor(key, i32x4.shr_u(key, 17));
      key = v128.xor(key, i32x4.shl(key, 5));
      v128.store(at, v128.xor(v128.load(at), key));
    }
    v128.store(state, key);
  } else {
    for (let offset: usize = 0; offset < ((byteCount + 15) & ~15); offset += 4) {
      const key = xorshift(load<u32>(state + (offset & 15)));
      store<u32>(state + (offset & 15), key);
      store<u32>(bytes + offset, load<u32>(bytes + offset) ^ key);
    }
  }
}
