/** One table of shifts serves every circulant size. */

import { checkChoice, checkInteger } from '../../algebra/checks.ts';
import { Code, checkCode } from '../../code/code.ts';
import { maxLiftingFactor } from '../../code/limits.ts';
import { positionsOfBlocks } from '../qc-edges.ts';

type ShiftRule = (shift: number, from: number, to: number) => number;

const RULES = {
  nearest: (shift, from, to) => Math.round((shift * to) / from),
  up: (shift, from, to) => Math.ceil((shift * to) / from),
  down: (shift, from, to) => Math.floor((shift * to) / from),
  modulo: (shift) => shift,
} satisfies Record<string, ShiftRule>;

export type Rounding = keyof typeof RULES;
export const ROUNDINGS = Object.keys(RULES) as Rounding[];

/**
 * The same blocks at another circulant size: shift s becomes s * size / code.circulantSize, rounded (halves
 * go up) and reduced mod size. `modulo` only reduces. Punctured block columns stay punctured.
 */
export function rescale(code: Code, size: number, rounding: Rounding = 'nearest'): Code {
  const { size: from, blocks, shifts, skippedColumns } = checkCode(code).circulants;
  const rule: ShiftRule = RULES[checkChoice('the rounding', rounding, ROUNDINGS)];
  const largest = maxLiftingFactor(blocks.columnCount, blocks.rowCount, shifts.length);
  checkInteger('the circulant size', size, 1, largest);
  if (from === 1 && size > 1) throw new RangeError('rescaling needs a code of circulants, and this has none');
  if (skippedColumns > 0)
    throw new RangeError(`rescaling needs whole blocks, but the first lacks ${skippedColumns} columns`);
  const puncturedBlocks = new Set(code.punctured.map((position) => Math.floor(position / from)));
  if (puncturedBlocks.size * from !== code.punctured.length)
    throw new RangeError(`rescaling needs puncturing in whole blocks of ${from}; puncture afterwards`);

  const scaled = shifts.map((shift) => rule(shift, from, size) % size);
  for (let row = 0; row < blocks.rowCount; row++) {
    for (let first = blocks.rowStart[row], end = first; first < blocks.rowStart[row + 1]; first = end) {
      const column = blocks.columns[first];
      while (end < blocks.rowStart[row + 1] && blocks.columns[end] === column) end++;
      const circulant = scaled.subarray(first, end).sort();
      if (circulant.some((shift, i) => shift === circulant[i - 1]))
        throw new RangeError(`two shifts of block (${row}, ${column}) coincide at size ${size}`);
    }
  }
  const punctured = positionsOfBlocks(puncturedBlocks, size);
  return Code.of({ size, blocks, shifts: scaled, skippedColumns: 0 }, { punctured });
}
