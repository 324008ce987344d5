/** A reflected 32-bit CRC that starts from all ones and is inverted at the end. */
export function crc32(bytes: Uint8Array, polynomial: number): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? polynomial : 0);
    return remainder;
  });
  let remainder = -1;
  for (let at = 0; at < bytes.length; at++)
    remainder = (remainder >>> 8) ^ table[(remainder ^ bytes[at]) & 0xff];
  return ~remainder >>> 0;
}
