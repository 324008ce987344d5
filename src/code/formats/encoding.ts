import { describeValue } from '../../algebra/checks.ts';
import { utf16EncodingOf, whyNotText } from '../../algebra/text.ts';
import { LIMITS } from '../limits.ts';
import { CodeFormatError, checkLimit } from './error.ts';

const SAMPLE_BYTES = 4096;
const CTRL_Z = 0x1a;
const SPACE = 0x20;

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

/**
 * The file as bytes in which ASCII stands for itself. Only UTF-16 is converted: numbers are the same in
 * UTF-8 and in legacy code pages, and comments need no decoding.
 */
export function textBytesOf(input: string | Uint8Array | ArrayBuffer): Uint8Array {
  let bytes = bytesOf(input);
  checkLimit(1, 'bytes', bytes.length, LIMITS.fileBytes);
  const objection = whyNotText(bytes.subarray(0, SAMPLE_BYTES));
  if (objection) throw new CodeFormatError(1, objection);
  const encoding = utf16EncodingOf(bytes.subarray(0, SAMPLE_BYTES));
  if (encoding) bytes = new TextEncoder().encode(new TextDecoder(encoding).decode(bytes));
  let end = bytes.length;
  while (bytes[end - 1] === CTRL_Z || bytes[end - 1] === SPACE || isLineBreak(bytes[end - 1])) end--;
  // A plain view even of a Node Buffer, so that the scanner's loops see one type.
  return new Uint8Array(bytes.buffer, bytes.byteOffset, end);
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
