/** Plans the encoder for any H as sums of single bits. assembly/core/encode.ts describes the tables. */
import { bytesForBits } from '../algebra/bits.ts';
import type { Triangulation } from '../algebra/diagonal.ts';
import { planSparseSolver } from '../algebra/sparse-elimination.ts';
import { matrixFromRows, rowOf, rowWeight, transpose } from '../algebra/sparse-matrix.ts';
import { type Arena, roundUp } from './arena.ts';
import type { CodeShape, PlanFields } from './core-spec.ts';
import type { WordLayout } from './plan-words.ts';

const VECTOR_BYTES = 16;
const SUM_LENGTHS = [2, 3, 4, 8, 16];
const NOT_PARITY = -1;

/** Values are numbered as they are planned, and this holds the address of each. */
type Addresses = number[];

/**
 * Plans one new value for each list of terms, which may name each other's values. Of the sums whose terms are
 * ready it takes those of the commonest length, so that the kernel gets long runs.
 */
function planBitSums(arena: Arena, addresses: Addresses, termLists: readonly number[][]): number {
  const first = addresses.length;
  const sums = matrixFromRows(first + termLists.length, termLists);
  const readers = transpose(sums);
  const unreadyTerms = termLists.map((terms) =>
    terms.reduce((count, term) => count + Number(term >= first), 0),
  );
  const readyByLength = new Map<number, number[]>();
  const markReady = (sum: number) => {
    const length = rowWeight(sums, sum);
    if (!readyByLength.get(length)?.push(sum)) readyByLength.set(length, [sum]);
  };
  unreadyTerms.forEach((count, sum) => {
    addresses.push(0);
    if (count === 0) markReady(sum);
  });

  let target = arena.reserve(termLists.length);
  const list = [target];
  while (readyByLength.size > 0) {
    const [length, run] = [...readyByLength].reduce((a, b) => (b[1].length > a[1].length ? b : a));
    // The run grows while it is walked.
    for (const sum of run) {
      addresses[first + sum] = target++;
      for (const reader of rowOf(readers, first + sum)) if (--unreadyTerms[reader] === 0) markReady(reader);
    }
    readyByLength.delete(length);
    list.push(run.length, length);
    for (const sum of run) for (const term of termLists[sum]) list.push(addresses[term]);
  }
  list.push(0);
  return arena.table(list);
}

/**
 * A triangle is too narrow for runs: few of its sums are ready at a time. So this gives them all the one length
 * that costs least, by padding short ones with `zero` and appending partial sums of long ones.
 */
function equalizeLengths(termLists: number[][], firstValue: number, zero: number): void {
  const costAt = (length: number) =>
    (length + 1) *
    termLists.reduce((sums, terms) => sums + Math.max(1, Math.ceil((terms.length - 1) / (length - 1))), 0);
  const length = SUM_LENGTHS.reduce((best, other) => (costAt(other) < costAt(best) ? other : best));
  for (const terms of termLists) {
    while (terms.length > length) terms.push(firstValue + termLists.push(terms.splice(-length)) - 1);
    while (terms.length < length) terms.push(zero);
  }
}

/** The records of `writeParity`. A syndrome counts the old parity bits, so values from it are added to them. */
function listParityBytes(word: number, parityAddresses: Int32Array, zero: number, addsToOld: boolean) {
  const records: number[] = [];
  let count = 0;
  for (let byte = 0; 8 * byte < parityAddresses.length; byte++) {
    const sources = parityAddresses.subarray(8 * byte, 8 * byte + 8);
    const dataMask = sources.reduce((mask, source) => 2 * mask + Number(source === NOT_PARITY), 0);
    if (dataMask === 0xff) continue;
    records.push(word + byte, addsToOld ? 0xff : dataMask);
    for (const source of sources) records.push(source === NOT_PARITY ? zero : source);
    count++;
  }
  return { records, count };
}

/** The pivots, by their place on the diagonal. Only those that the gap reaches need a second pass. */
function splitByGap({ n, matrix, elimination }: CodeShape, triangulation: Triangulation) {
  const isReached = new Uint8Array(n);
  for (const column of triangulation.gapColumns) isReached[elimination.pivotColumns[column]] = 1;
  const settled: number[] = [];
  const reached: number[] = [];
  triangulation.pivotRows.forEach((row, i) => {
    const readsGap = rowOf(matrix, row).some((position) => isReached[position]);
    isReached[elimination.pivotColumns[triangulation.pivotColumns[i]]] = Number(readsGap);
    (readsGap ? reached : settled).push(i);
  });
  return { settled, reached };
}

export function planGeneralEncoder(arena: Arena, code: CodeShape, layout: WordLayout): PlanFields {
  const parityPositions = code.elimination.pivotColumns;
  const { triangulation, gapInverse } = planSparseSolver(code.matrix, parityPositions);
  const { pivotRows, pivotColumns, gapRows, gapColumns } = triangulation;
  const rows = [...pivotRows, ...gapRows];
  const { size } = layout.circulants;
  const startsFromSyndrome = size > 1 && 8 * layout.syndromeBytes < code.edges;
  const encoderInputBytes = startsFromSyndrome ? layout.syndromeBytes : bytesForBits(code.n);
  const inputValues = arena.reserve(8 * encoderInputBytes);
  const addresses: Addresses = Array.from({ length: 8 * encoderInputBytes }, (_, bit) => inputValues + bit);

  const isParity = new Uint8Array(code.n);
  for (const position of parityPositions) isParity[position] = 1;
  const inputTermLists: number[][] = [];
  const rowTerms = rows.map((row) => {
    const terms = startsFromSyndrome
      ? [Math.floor(row / size) * layout.syndromeRowBits + (row % size)]
      : Array.from(rowOf(code.matrix, row)).filter((position) => !isParity[position]);
    return terms.length < 2 ? terms : [addresses.length + inputTermLists.push(terms) - 1];
  });
  const inputSums = planBitSums(arena, addresses, inputTermLists);

  const gapRowBytes = roundUp(4 * gapInverse.wordsPerRow, VECTOR_BYTES);
  const paddedInverse = new Int32Array((gapRows.length * gapRowBytes) / 4);
  for (let row = 0; row < gapRows.length; row++)
    paddedInverse.set(gapInverse.row(row), (row * gapRowBytes) / 4);
  const gapValues = arena.reserve(8 * gapRowBytes);
  const valueAt = new Int32Array(roundUp(code.n, 8)).fill(NOT_PARITY);
  gapColumns.forEach((column, i) => {
    // A BitMatrix starts each byte at its low bit, and the kernel unpacks from the high one.
    valueAt[parityPositions[column]] = addresses.push(gapValues + (i ^ 7)) - 1;
  });

  const zero = addresses.push(arena.reserve(1)) - 1;
  const planRows = (indices: readonly number[]) => {
    const first = addresses.length;
    indices.forEach((index, i) => {
      if (index < pivotRows.length) valueAt[parityPositions[pivotColumns[index]]] = first + i;
    });
    const termLists = indices.map((index, i) => {
      for (const position of rowOf(code.matrix, rows[index]))
        if (isParity[position] && valueAt[position] !== first + i) rowTerms[index].push(valueAt[position]);
      return rowTerms[index];
    });
    equalizeLengths(termLists, first, zero);
    return planBitSums(arena, addresses, termLists);
  };
  const { settled, reached } = splitByGap(code, triangulation);
  const settledSums = planRows(settled);
  const firstResidual = addresses.length + reached.length;
  const triangleSums = planRows([...reached, ...gapRows.map((_, i) => pivotRows.length + i)]);

  const parityAddresses = valueAt.map((value) => (value === NOT_PARITY ? value : addresses[value]));
  const parityBytes = listParityBytes(layout.word, parityAddresses, addresses[zero], startsFromSyndrome);
  return {
    encoderInput: startsFromSyndrome ? layout.fields.syndrome : layout.word,
    encoderInputBytes,
    inputValues,
    inputSums,
    settledSums,
    triangleSums,
    gapRows: gapRows.length,
    gapResiduals: arena.table(addresses.slice(firstResidual, firstResidual + gapRows.length)),
    gapInverse: arena.table(paddedInverse),
    gapRowBytes,
    gapSolution: arena.reserve(gapRowBytes),
    gapValues,
    parityBytes: arena.table(parityBytes.records),
    parityByteCount: parityBytes.count,
  };
}
