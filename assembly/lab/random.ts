// Four xoshiro128++ generators side by side, in 64 bytes of state (Blackman and Vigna, "Scrambled Linear
// Pseudorandom Number Generators").

const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;

/** SplitMix64's output function. @inline */
function mix(word: u64): u64 {
  const first = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
  const second = (first ^ (first >> 27)) * 0x94d049bb133111eb;
  return second ^ (second >> 31);
}

/** Each frame has a stream of its own, so it is the same frame whichever worker draws it, and whenever. */
export function seedFrame(state: usize, keyHigh: u32, keyLow: u32, frame: f64): void {
  const key = ((keyHigh as u64) << 32) | keyLow;
  for (let word = 0; word < 8; word++) {
    store<u64>(state + 8 * word, mix(mix(key + GOLDEN_RATIO * (word + 1)) + mix(frame as u64)));
  }
}

/** @inline */
function rotateLeft(words: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(words, bits), i32x4.shr_u(words, 32 - bits));
}

/** @inline */
export function nextRandom(state: usize): v128 {
  const a = v128.load(state);
  const b = v128.load(state, 16);
  const c = v128.xor(v128.load(state, 32), a);
  const lastD = v128.load(state, 48);
  const d = v128.xor(lastD, b);
  v128.store(state, v128.xor(a, d));
  v128.store(state, v128.xor(b, c), 16);
  v128.store(state, v128.xor(c, i32x4.shl(b, 9)), 32);
  v128.store(state, rotateLeft(d, 11), 48);
  return i32x4.add(rotateLeft(i32x4.add(a, lastD), 7), a);
}

/** Draws `bitCount` bits, and clears the 8 bytes or more that follow them. */
export function drawBits(state: usize, target: usize, bitCount: i32): void {
  for (let bit = 0; bit < bitCount; bit += 128) v128.store(target + (bit >> 3), nextRandom(state));
  const last = target + (bitCount >> 3);
  store<u8>(last, load<u8>(last) & (0xff00 >> (bitCount & 7)));
  store<u64>(last + 1, 0);
}
