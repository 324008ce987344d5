import { textBytesOf } from '../../code/formats/encoding.ts';
import { checkLimit } from '../../code/formats/error.ts';

export type TextInput = string | Uint8Array | ArrayBuffer;

/** Room for histograms of a thousand bins in hundreds of conditions. */
const MAX_FILE_BYTES = 2 ** 24;

/** Numbers are the same in all legacy code pages, so a wrong guess only misspells a name. */
function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes).replace(/^ï»¿/, '').replaceAll('\u00a0', ' ');
  }
}

/** A profile's or a table's text, with every line ending in `\n`. What is not UTF-8 or UTF-16 is Windows-1252. */
export function textOf(input: TextInput): string {
  checkLimit(1, 'bytes', typeof input === 'string' ? input.length : input?.byteLength, MAX_FILE_BYTES);
  const text = decode(textBytesOf(input));
  return text.replace(/\r\r?\n|\r/g, '\n').replace(/[\ufeff\u200b]/g, '');
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
