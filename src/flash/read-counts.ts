import { bisect } from '../algebra/bisect.ts';
import { checkInteger, checkNumber, describeValue } from '../algebra/checks.ts';
import { normalQuantile } from '../algebra/normal.ts';
import { sumOf } from '../algebra/sum.ts';
import { boundedLlr } from '../channel/discrete.ts';
import type { Code } from '../code/code.ts';
import { gaussianDistribution, shareBetween } from './distribution.ts';
import { MAX_LLR, quantizeLlrs } from './llr-table.ts';

const MEAN_MAGNITUDE = 12;
const MAX_READS = 255;
/** An estimate of 0 or of one half would leave nothing to fit. */
const ERROR_RATE_RANGE = [1e-6, 0.45];
/** Added to every count, so that each bin has a width. */
const PRIOR_CELLS = 0.5;
const SEARCH_DEVIATIONS = 16;

/** With row weight d, a share q of unsatisfied checks means an RBER of (1 - (1 - 2q)^(1/d)) / 2. */
export function errorRateOfSyndrome({ m, edges, punctured }: Code, syndromeWeight: number): number {
  // Checks on bits that were never stored say nothing.
  return punctured.length > 0 ? 0.5 : (1 - Math.max(1 - (2 * syndromeWeight) / m, 0) ** (m / edges)) / 2;
}

/**
 * For reads of the same cells at shifted levels: how many gave 1 for each cell, and how many cells have each count.
 * `middleShare` lie in the bins next to the middle read. It caps the syndrome's estimate of the RBER, which saturates.
 */
export function countReads(reads: readonly Uint8Array[], cellCount: number) {
  const ones = new Int8Array(cellCount);
  for (const read of reads)
    for (let bit = 0; bit < cellCount; bit++) ones[bit] += (read[bit >>> 3] >>> (~bit & 7)) & 1;
  const cellsByOnes = new Array<number>(reads.length + 1).fill(0);
  for (let bit = 0; bit < cellCount; bit++) cellsByOnes[ones[bit]]++;
  const middleCells = sumOf(cellsByOnes.filter((_, count) => Math.abs(2 * count - reads.length) <= 1));
  return { ones, cellsByOnes, middleShare: middleCells / cellCount };
}

/**
 * An LLR for each number of reads that gave 1, for a controller that read evenly around its levels.
 * `cellsByOnes[c]` is the number of cells with c ones, and `errorRate` its estimate for the middle read. The error
 * rate sets the distance between two equal Gaussians, and the counts where the reads fell between them.
 */
export function llrsFromReadCounts(errorRate: number, cellsByOnes: readonly number[]): Int8Array {
  const llrs = quantizeReadLlrs(fitReadLlrs(errorRate, cellsByOnes), cellsByOnes);
  // Even the weakest majority keeps its sign.
  return Int8Array.from(llrs, (llr, ones) => llr || Math.sign(llrs.length - 1 - 2 * ones));
}

export function quantizeReadLlrs(llrs: readonly number[], cellsByOnes: readonly number[]): number[] {
  const cells = Array.from(cellsByOnes, (count) => count + PRIOR_CELLS);
  const total = sumOf(cells);
  const shares = cells.map((count) => count / total);
  return quantizeLlrs(llrs, shares, MEAN_MAGNITUDE);
}

/** The same LLRs in nats, before they are scaled to int8. */
export function fitReadLlrs(errorRate: number, cellsByOnes: readonly number[]): number[] {
  checkNumber('errorRate', errorRate, 0, 1);
  if (typeof cellsByOnes?.length !== 'number') {
    throw new TypeError(`cellsByOnes must be an array, got ${describeValue(cellsByOnes)}`);
  }
  const reads = checkInteger('the length of cellsByOnes', cellsByOnes.length, 2, MAX_READS + 1) - 1;
  const cells = Array.from(
    cellsByOnes,
    (count, ones) => checkNumber(`cellsByOnes[${ones}]`, count, 0, Number.MAX_SAFE_INTEGER) + PRIOR_CELLS,
  );
  const total = sumOf(cells);
  const mean = -normalQuantile(Math.min(Math.max(errorRate, ERROR_RATE_RANGE[0]), ERROR_RATE_RANGE[1]));
  const zeros = gaussianDistribution(mean, 1);

  const llrs = cells.map(() => 0);
  let outer = Number.POSITIVE_INFINITY;
  let innerCells = total;
  for (let ones = 0; 2 * ones < reads; ones++) {
    innerCells -= cells[ones] + cells[reads - ones];
    const innerShare = innerCells / total;
    const inner =
      2 * ones + 1 === reads
        ? 0
        : bisect(0, SEARCH_DEVIATIONS, (edge) => shareBetween(zeros, -edge, edge) < innerShare);
    llrs[ones] = boundedLlr(shareBetween(zeros, inner, outer), shareBetween(zeros, -outer, -inner), MAX_LLR);
    llrs[reads - ones] = -llrs[ones];
    outer = inner;
  }
  return llrs;
}
