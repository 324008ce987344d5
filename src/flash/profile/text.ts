import { textBytesOf } from '../../code/formats/encoding.ts';
import { checkLimit } from '../../code/formats/error.ts';

export type TextInput = string | Uint8Array | ArrayBuffer;

/** Room for histograms of a thousand bins in hundreds of conditions. */
const MAX_FILE_BYTES = 2 ** 24;

const LEGACY_NO_BREAK_SPACE = 0xa0;
const SPACE = 0x20;

/** Legacy code pages differ from ASCII in one character of numbers: the space that groups thousands. */
function withPlainSpaces(bytes: Uint8Array): Uint8Array {
  // After an ASCII byte, this one cannot be part of UTF-8.
  return bytes.map((byte, at) => (byte === LEGACY_NO_BREAK_SPACE && bytes[at - 1] < 0x80 ? SPACE : byte));
}

/** A profile's or a table's text, with every line ending in `\n`. Bytes that are not UTF-8 become U+FFFD. */
export function textOf(input: TextInput): string {
  checkLimit(1, 'bytes', typeof input === 'string' ? input.length : input?.byteLength, MAX_FILE_BYTES);
  const text = new TextDecoder().decode(withPlainSpaces(textBytesOf(input)));
  return text.replace(/\r\r?\n|\r/g, '\n').replace(/[\ufeff\u200b]/g, '');
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
