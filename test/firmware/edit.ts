/** Changes to a descriptor that its CRC does not give away. */
import { crc32c } from '../reference/checksum.ts';

/** Byte offsets from docs/reference/firmware.md. */
export const HEADER = {
  formatVersion: 8,
  fileBytes: 12,
  abiVersion: 16,
  n: 20,
  k: 24,
  memoryBytes: 28,
  plan: 32,
  data: 36,
  word: 40,
  llrs: 44,
  definitionBytes: 48,
  segmentCount: 52,
};
export const HEADER_BYTES = 56;

export function headerOf(file) {
  const bytes = Buffer.from(file);
  return Object.fromEntries(Object.entries(HEADER).map(([name, at]) => [name, bytes.readUInt32LE(at)]));
}

/** A copy whose size and CRC are right again. */
export function resealed(file) {
  const copy = Buffer.from(file);
  if (copy.length < HEADER_BYTES) return copy;
  copy.writeUInt32LE(copy.length, HEADER.fileBytes);
  copy.writeUInt32LE(crc32c(copy.subarray(0, -4)), copy.length - 4);
  return copy;
}

export function withNumber(file, offset, value) {
  const copy = Buffer.from(file);
  copy.writeUInt32LE(value, offset);
  return resealed(copy);
}
