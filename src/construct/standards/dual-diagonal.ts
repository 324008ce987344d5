/** Quasi-cyclic codes whose parity part is one column of weight 3 and a staircase of identities. */
import { checkChoice, checkInteger, checkList } from '../../algebra/checks.ts';
import { Code } from '../../code/code.ts';
import {
  INTEL_EXTENSION,
  INTEL_HALF,
  MOTOROLA_HALF,
  MOTOROLA_THREE_QUARTERS,
  MOTOROLA_TWO_THIRDS,
} from './model-tables.ts';

export const NOMINAL_RATES = ['1/2', '2/3', '3/4'] as const;
export type NominalRate = (typeof NOMINAL_RATES)[number];

const MAX_BLOCK_ROWS = 1024;

/** The sum of all block rows then leaves one circulant in the parity part, so that part is invertible. */
function checkFirstParityColumn(shifts: readonly number[]): void {
  const between = shifts.slice(1, -1).filter((shift) => shift >= 0);
  if (shifts[0] >= 0 && shifts[0] === shifts.at(-1) && between.length === 1) return;
  throw new RangeError(
    'the first parity column must have equal shifts at top and bottom and one shift between, ' +
      `got ${shifts.join('/')}`,
  );
}

/**
 * The code of a model matrix, in which any negative entry is a zero block. The rows may end with the
 * staircase, or stop after the first parity column.
 */
export function dualDiagonalCode(circulantSize: number, model: readonly (readonly number[])[]): Code {
  const rowCount = checkInteger(
    'the number of block rows',
    checkList('model', model).length,
    3,
    MAX_BLOCK_ROWS,
  );
  const stairs = (row: number) =>
    Array.from({ length: rowCount - 1 }, (_, step) => (step === row || step === row - 1 ? 0 : -1));
  const given = model.map((row) =>
    checkList('a row of the model', row).map((shift) => (shift < 0 ? -1 : shift)),
  );
  const hasStaircase = given.every((row, i) => row.slice(1 - rowCount).join() === stairs(i).join());
  const table = hasStaircase ? given : given.map((row, i) => [...row, ...stairs(i)]);
  const code = Code.fromShifts(circulantSize, table);
  const dataColumns = table[0].length - rowCount;
  if (dataColumns < 1) throw new RangeError('the model needs a data column before its parity columns');
  checkFirstParityColumn(table.map((row) => row[dataColumns]));
  return code;
}

function readShifts(text: string): number[][] {
  return text
    .trim()
    .split('\n')
    .map((line) =>
      line
        .trim()
        .split(/ +/)
        .map((entry) => (entry === '.' ? -1 : Number(entry))),
    );
}

/** A reconstruction of Motorola's 802.16e proposal, at its full length of 2304. Not the final standard's code. */
export function motorolaCode(rate: NominalRate): Code {
  const models: Record<NominalRate, [size: number, shifts: string]> = {
    '1/2': [96, MOTOROLA_HALF],
    '2/3': [48, MOTOROLA_TWO_THIRDS],
    '3/4': [64, MOTOROLA_THREE_QUARTERS],
  };
  const [size, shifts] = models[checkChoice('the rate', rate, NOMINAL_RATES)];
  return dualDiagonalCode(size, readShifts(shifts));
}

/** The smallest size that holds the printed shifts; the size they were meant for is lost. */
const INTEL_CIRCULANT_SIZE = 40;

/** A reconstruction of Intel's 802.16e proposal, with circulants of 40. Its block for rate 3/4 is lost. */
export function intelCode(rate: '1/2' | '2/3'): Code {
  checkChoice("the rate (Intel's block for 3/4 is lost)", rate, ['1/2', '2/3']);
  const half = readShifts(INTEL_HALF);
  const model = rate === '1/2' ? half : readShifts(INTEL_EXTENSION).map((row, i) => [...row, ...half[i]]);
  return dualDiagonalCode(INTEL_CIRCULANT_SIZE, model);
}
