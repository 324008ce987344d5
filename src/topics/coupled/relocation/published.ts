/**
 * The codes of Esfahanizadeh, Hareedy and Dolecek, "Multi-Dimensional Spatially-Coupled Code Design Through
 * Informed Relocation of Circulants", Figs. 6 and 7.
 */
import type { Code } from '../../../code/code.ts';
import { coupledCode } from '../construct.ts';
import { movesOfTable } from './notation.ts';
import { relocate } from './relocate.ts';

const digits = (...rows: string[]) => rows.map((row) => Array.from(row, Number));

const FIRST = {
  circulantSize: 17,
  partition: digits('01010101010101011', '10101010101010100', '00000000111111111', '11111111000000000'),
  powers: [
    [0, 10, 2, 8, 2, 0, 5, 7, 15, 0, 0, 0, 0, 10, 0, 0, 0],
    [11, 15, 2, 14, 10, 3, 6, 7, 8, 9, 4, 11, 12, 8, 14, 10, 16],
    [11, 2, 4, 12, 8, 11, 12, 9, 15, 4, 13, 5, 6, 1, 11, 13, 15],
    [11, 3, 6, 9, 2, 16, 8, 4, 7, 10, 13, 16, 2, 5, 8, 6, 14],
  ],
};
const FIRST_MAP = digits('01201100000000000', '10100001000000000', '00002001110010201', '00000000000001000');

const SECOND = {
  circulantSize: 23,
  partition: digits('0110120220110120222', '1001001002222212111', '2222212111001001000'),
  powers: [
    [21, 0, 16, 3, 19, 1, 0, 0, 21, 5, 0, 0, 1, 0, 9, 0, 16, 1, 0],
    [0, 11, 7, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18],
    [0, 17, 0, 6, 8, 10, 12, 14, 16, 18, 20, 22, 1, 3, 5, 19, 9, 11, 13],
  ],
};
const SECOND_MAP = digits('0100000000000200000', '0001001000000010110', '0000020001012000001');

const threeCopies = (code: Code, map: number[][]) => relocate(code, { copies: 3, ...movesOfTable(map) });

export const PUBLISHED_CHAINS = {
  'SC-1': () => coupledCode({ ...FIRST, length: 10 }),
  'SC-2': () => coupledCode({ ...SECOND, length: 10 }),
  'SC-3': () => coupledCode({ ...FIRST, length: 30 }),
  'SC-4': () => coupledCode({ ...SECOND, length: 30 }),
  'MD-SC-1': () => threeCopies(coupledCode({ ...FIRST, length: 10 }), FIRST_MAP),
  'MD-SC-2': () => threeCopies(coupledCode({ ...SECOND, length: 10 }), SECOND_MAP),
};
