/** Check types, from Haymaker and Kelley, "Structured Bit-Interleaved LDPC Codes for MLC Flash Memory". */
import { checkInteger, checkList, checkNumber, checkOptions, describeValue } from '../../algebra/checks.ts';
import { sumOf } from '../../algebra/sum.ts';

/** QLC. */
export const MAX_PAGES = 4;
const MAX_NEIGHBOURS = 4096;
/** Shares given as decimals are rounded. */
const BALANCE_TOLERANCE = 0.01;
const TYPE_TEXT = /^(\d+(?:\/\d+)+)(?::(\d+\.?\d*|\.\d+))?$/;

/** T(1,5) is `{ neighbours: [1, 5], share }`: a check with one bit on page 0 and five on page 1. */
export interface CheckType {
  readonly neighbours: readonly number[];
  /** Of all checks. As input, on any scale. */
  readonly share: number;
}

export function checkPageCount(pages: unknown): number {
  return checkInteger('the number of pages', pages, 2, MAX_PAGES);
}

export function typeName(neighbours: readonly number[]): string {
  return `T(${neighbours.join(',')})`;
}

/** Each type once, in the order given, with shares that sum to 1. */
export function mergeTypes(types: Iterable<CheckType>): CheckType[] {
  const merged = new Map<string, CheckType>();
  let total = 0;
  for (const { neighbours, share } of types) {
    const key = neighbours.join();
    merged.set(key, { neighbours, share: share + (merged.get(key)?.share ?? 0) });
    total += share;
  }
  return Array.from(merged.values(), ({ neighbours, share }) => ({ neighbours, share: share / total }));
}

export function typesOfRows(rows: readonly (readonly number[])[]): CheckType[] {
  return mergeTypes(rows.map((neighbours) => ({ neighbours, share: 1 })));
}

/** Takes text too, such as `2/4:2_5/1:1` for T(2,4) and T(5,1) at 2 to 1. A type alone has the share 1. */
export function readCheckTypes(given: readonly CheckType[] | string, pages?: number): CheckType[] {
  const types = typeof given === 'string' ? parseTypes(given) : checkList('the check types', given);
  if (types.length === 0) throw new RangeError('there must be at least one check type, got none');
  for (const type of types) {
    checkOptions('a check type', type, ['neighbours', 'share']);
    const { length } = checkList("a check type's neighbours", type.neighbours);
    const expected = checkPageCount(pages ?? types[0].neighbours.length);
    const name = typeName(type.neighbours);
    if (length !== expected)
      throw new RangeError(`a check type must have a count for each of ${expected} pages, got ${name}`);
    for (const count of type.neighbours) checkInteger(`a count of ${name}`, count, 0, MAX_NEIGHBOURS);
    if (sumOf(type.neighbours) === 0) throw new RangeError(`a check type must have a neighbour, got ${name}`);
    if (checkNumber(`the share of ${name}`, type.share, 0, Number.MAX_SAFE_INTEGER) === 0)
      throw new RangeError(`the share of ${name} must be above 0, got 0`);
  }
  return mergeTypes(types);
}

function parseTypes(text: string): CheckType[] {
  return text.split('_').map((item) => {
    const [, counts, share = '1'] = TYPE_TEXT.exec(item) ?? [];
    if (counts === undefined)
      throw new RangeError(`check types look like 1/5_5/1 or 2/4:2_5/1:1, got ${describeValue(text)}`);
    return { neighbours: counts.split('/').map(Number), share: Number(share) };
  });
}

/** The mean number of neighbours that a check has on each page. */
export function meanNeighbours(types: readonly CheckType[]): number[] {
  return types[0].neighbours.map((_, page) =>
    sumOf(types.map(({ neighbours, share }) => share * neighbours[page])),
  );
}

/** Pages of equal size and column weight have equally many edges, so other types describe no code. */
export function checkBalanced(types: CheckType[]): CheckType[] {
  const means = meanNeighbours(types);
  if (Math.max(...means) > (1 + BALANCE_TOLERANCE) * Math.min(...means)) {
    const perCheck = means.map((mean) => Number(mean.toPrecision(4))).join(', ');
    throw new RangeError(`the check types must have as many edges on each page, got ${perCheck} a check`);
  }
  return types;
}

/** Whole numbers in the given proportions that sum to `total`: the largest remainders round up. */
export function apportion(proportions: readonly number[], total: number): number[] {
  const sum = sumOf(proportions);
  const exact = proportions.map((proportion) => (proportion * total) / sum);
  const counts = exact.map(Math.floor);
  const byRemainder = [...counts.keys()].sort((a, b) => exact[b] - counts[b] - (exact[a] - counts[a]));
  for (const index of byRemainder.slice(0, total - sumOf(counts))) counts[index]++;
  return counts;
}
