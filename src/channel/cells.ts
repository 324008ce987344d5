/** The marginal channels of a cell's pages. */
import type { CellChannel, DiscreteChannel } from './model.ts';

/** The outputs' probabilities for each value of `pageCount` pages from `firstPage`, whatever the others hold. */
export function givenPages(cells: CellChannel, firstPage: number, pageCount: number): number[][] {
  const valueCount = 2 ** pageCount;
  const share = valueCount / cells.given.length;
  const given = Array.from({ length: valueCount }, () => cells.given[0].map(() => 0));
  cells.given.forEach((outputs, cellValue) => {
    const sums = given[(cellValue >> (cells.pageCount - firstPage - pageCount)) % valueCount];
    for (const [output, probability] of outputs.entries()) sums[output] += share * probability;
  });
  return given;
}

/** The channel that the bits of each page see. */
export function pageChannels(cells: CellChannel): DiscreteChannel[] {
  return Array.from({ length: cells.pageCount }, (_, page) => {
    const [given0, given1] = givenPages(cells, page, 1);
    return { kind: 'discrete', given0, given1 };
  });
}
