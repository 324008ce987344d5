/** Rate-compatible puncturing from Stolpman, Zhang and van Waes, "Irregular Structured LDPC Codes". */
import { checkKind } from '../../algebra/check-kind.ts';
import { checkInteger, checkList, checkOptions } from '../../algebra/checks.ts';
import { complement, rowWeight, transpose } from '../../algebra/sparse-matrix.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { puncture } from '../../code/modify.ts';

export interface PunctureSequence {
  /** Column weights, not positions, in the order of puncturing. */
  readonly degrees: readonly number[];
  /** An entry stands for circulantSize / parts columns; the paper's m. Default 1. */
  readonly parts?: number;
}

/** The paper's Figures 14 and 16, by the rate of the mother code. */
export const NOKIA_SEQUENCES = {
  '2/3': { degrees: [10, 10, 3, 3, 3, 3, 3, 2, 3, 3, 2, 3, 3, 2, 2, 2, 2, 10], parts: 1 },
  '3/4': {
    degrees: [
      10, 10, 10, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 2, 3, 3, 2, 3, 3, 2, 10, 2, 3, 2, 3, 2, 3, 2, 2, 2, 2,
      2, 2, 2, 10, 2,
    ],
    parts: 3,
  },
} as const satisfies Record<string, PunctureSequence>;

/** The positions that a sequence punctures, in order: for each degree, the leftmost column still sent. */
export function punctureOrder(code: Code, sequence: PunctureSequence, count?: number): number[] {
  const { circulantSize, matrix, n, punctured } = checkCode(code);
  checkOptions('the sequence', sequence, ['degrees', 'parts']);
  const { degrees, parts = 1 } = sequence;
  for (const degree of checkList('degrees', degrees)) checkInteger('a degree to puncture', degree, 1, code.m);
  const kind = `a divisor of the circulant size ${circulantSize}`;
  checkKind('the parts of a block', parts, [1, n], kind, (other) => circulantSize % other === 0);
  const repeats = circulantSize / parts;
  const most = degrees.length * repeats;
  const length = checkInteger('the number of bits to puncture', count ?? most, 0, most);

  const byColumn = transpose(matrix);
  const unused: number[][] = [];
  for (const column of complement(n, punctured).reverse()) {
    const degree = rowWeight(byColumn, column);
    unused[degree] ??= [];
    unused[degree].push(column);
  }
  const order: number[] = [];
  while (order.length < length) {
    const degree = degrees[Math.floor(order.length / repeats)];
    const column = unused[degree]?.pop();
    if (column === undefined) {
      const left = Object.keys(unused).filter((other) => unused[Number(other)].length > 0);
      throw new RangeError(
        `after ${order.length} punctured bits no column of degree ${degree} is left; the degrees left are ${left.join(', ') || 'none'}`,
      );
    }
    order.push(column);
  }
  return order;
}

/** Punctures the first `count` positions of a sequence, or all. Those of a smaller count are among them. */
export function punctureByDegrees(code: Code, sequence: PunctureSequence, count?: number): Code {
  const order = punctureOrder(code, sequence, count);
  checkInteger(
    'the number of bits to puncture (for a rate up to 1)',
    order.length,
    0,
    Math.max(0, code.sentBits - code.k),
  );
  return puncture(code, order);
}
