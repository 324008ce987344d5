// CRC-32C and the scrambler as docs/reference/arithmetic.md specifies them, a bit or a byte at a time.

export function crc32c(bytes) {
  let remainder = 0xffffffff;
  for (const byte of bytes) {
    for (let bit = 0; bit < 8; bit++) {
      remainder = (remainder ^ (byte >> bit)) & 1 ? (remainder >>> 1) ^ 0x82f63b78 : remainder >>> 1;
    }
  }
  return ~remainder >>> 0;
}

export function xorshift(state) {
  let next = state ^ (state << 13);
  next ^= next >>> 17;
  return (next ^ (next << 5)) >>> 0;
}

export function scramble(bytes, seed) {
  const registers = [1, 2, 3, 4].map((number) => {
    let hash = (seed + number * 0x9e3779b9) >>> 0;
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    return hash ^ (hash >>> 16) || 1;
  });
  return bytes.map((byte, i) => {
    const register = Math.floor(i / 4) % 4;
    if (i % 4 === 0) registers[register] = xorshift(registers[register]);
    return byte ^ (registers[register] >>> (8 * (i % 4)));
  });
}
