import { describeValue } from '../../algebra/checks.ts';
import { LIMITS } from '../limits.ts';
import { CodeFormatError, checkLimit } from './error.ts';

const SAMPLE_BYTES = 4096;
const CTRL_Z = 0x1a;
const SPACE = 0x20;

const SIGNATURES = [
  ['\x1f\x8b', 'a gzip archive; unpack it first'],
  ['PK\x03\x04', 'a zip archive or a workbook; unpack it, or save the sheet as CSV'],
  ['\xd0\xcf\x11\xe0', 'a workbook; save the sheet as CSV'],
  ['\x93NUMPY', 'a NumPy array file; save it with numpy.savetxt'],
  ['MATLAB 5.0 MAT', 'a MAT-file; save the matrix with writematrix'],
  ['MATLAB 7.3 MAT', 'a MAT-file of version 7.3; save the matrix with -v7, or with writematrix'],
  ['\x89HDF', 'an HDF5 file; save the matrix as Matrix Market'],
  ['\x80\x04\x95', 'a Python pickle; save the matrix with scipy.sparse.save_npz'],
  ['\x80G\0\0', "a generator in Radford Neal's .gen form; give the .pchk file"],
  ['version https://', 'a Git LFS pointer, not the file that it stands for'],
  ['%PDF', 'a PDF document'],
];

export function bytesOf(input: string | Uint8Array | ArrayBuffer): Uint8Array {
  if (typeof input === 'string') {
    checkLimit(1, 'bytes', input.length, LIMITS.fileBytes);
    return new TextEncoder().encode(input);
  }
  // Tags, unlike instanceof, accept arrays from another realm.
  const tag = input?.[Symbol.toStringTag];
  if (tag === 'ArrayBuffer') return new Uint8Array(input as ArrayBuffer);
  if (tag === 'Uint8Array') return input as Uint8Array;
  throw new TypeError(`the file must be a string, Uint8Array or ArrayBuffer, got ${describeValue(input)}`);
}

/** Without a byte-order mark, UTF-16 shows in the zero high bytes of its digits. */
export function utf16EncodingOf(sample: Uint8Array): string | undefined {
  const zerosByParity = [0, 0];
  for (let at = 0; at < sample.length; at++) if (sample[at] === 0) zerosByParity[at & 1]++;
  const mark = sample[0] * 256 + sample[1];
  const oddExcess = (zerosByParity[1] - zerosByParity[0]) / sample.length;
  if (mark === 0xfffe || oddExcess > 1 / 8) return 'utf-16le';
  return mark === 0xfeff || oddExcess < -1 / 8 ? 'utf-16be' : undefined;
}

/**
 * The file as bytes in which ASCII stands for itself. Only UTF-16 is converted: numbers are the same in
 * UTF-8 and in legacy code pages, and comments need no decoding.
 */
export function textBytesOf(input: string | Uint8Array | ArrayBuffer): Uint8Array {
  let bytes = bytesOf(input);
  checkLimit(1, 'bytes', bytes.length, LIMITS.fileBytes);
  const opening = String.fromCharCode(...bytes.subarray(0, 16));
  const signature = SIGNATURES.find(([magic]) => opening.startsWith(magic));
  if (signature) throw new CodeFormatError(1, `expected a text file, got ${signature[1]}`);

  const encoding = utf16EncodingOf(bytes.subarray(0, SAMPLE_BYTES));
  if (encoding) bytes = new TextEncoder().encode(new TextDecoder(encoding).decode(bytes));
  let end = bytes.length;
  while (bytes[end - 1] === CTRL_Z || bytes[end - 1] === SPACE || isLineBreak(bytes[end - 1])) end--;
  // A plain view even of a Node Buffer, so that the scanner's loops see one type.
  const text = new Uint8Array(bytes.buffer, bytes.byteOffset, end);
  if (text.subarray(0, SAMPLE_BYTES).some((byte) => byte < 7)) {
    throw new CodeFormatError(1, 'expected a text file in ASCII, UTF-8 or UTF-16, got binary data');
  }
  return text;
}

export function isLineBreak(byte: number): boolean {
  return byte === 0x0a || byte === 0x0d;
}

/** The length of the no-break space, other Unicode space or byte-order mark at `at`; 0 if there is none. */
export function wideBlankBytes(bytes: Uint8Array, at: number): number {
  if (bytes[at] === 0xa0) return 1;
  if (bytes[at] === 0xc2 && bytes[at + 1] === 0xa0) return 2;
  const triple = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  const isSpace = (triple >= 0xe28080 && triple <= 0xe2808b) || triple === 0xe280af || triple === 0xe38080;
  return isSpace || triple === 0xefbbbf ? 3 : 0;
}
