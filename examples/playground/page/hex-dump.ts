import type { RoundtripReport } from '../../../firmware-sim/index.ts';
import { element } from './dom.ts';

const ROW_BYTES = 8;

const toHex = (byte: number) => byte.toString(16).padStart(2, '0');
const toCharacter = (byte: number) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·');

/** Rows of hex and ASCII, with wrong bytes marked and lost ones as question marks. */
export function hexDump(
  read: Uint8Array,
  written: Uint8Array,
  lost: RoundtripReport['lost'],
): (Node | string)[] {
  const show = (offset: number, format: (byte: number) => string) => {
    const width = format(0).length;
    if (offset >= read.length) return ' '.repeat(width);
    if (lost.some(({ start, end }) => offset >= start && offset < end))
      return element('mark', '', '?'.repeat(width));
    const text = format(read[offset]);
    return read[offset] === written[offset] ? text : element('mark', '', text);
  };
  return Array.from({ length: Math.ceil(read.length / ROW_BYTES) }, (_, row) => {
    const offsets = Array.from({ length: ROW_BYTES }, (_, column) => row * ROW_BYTES + column);
    return [
      ...offsets.flatMap((offset) => [show(offset, toHex), ' ']),
      ' ',
      ...offsets.map((offset) => show(offset, toCharacter)),
      '\n',
    ];
  }).flat();
}
