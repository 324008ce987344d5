/**
 * The variable-node degrees for a shape. Low degrees with a few high ones improve the threshold, but the low ones
 * raise the error floor and the high ones cost speed, so density evolution chooses only within limits on both.
 */

import type { DegreeShares } from '../../algebra/degree-distribution.ts';
import type { SearchBudget } from '../../algebra/search-budget.ts';
import { sumOf } from '../../algebra/sum.ts';
import { edgeDistribution } from '../../analysis/thresholds/erasure.ts';
import { degreeCounts } from '../../analysis/thresholds/subject.ts';
import { decodingThreshold } from '../../analysis/thresholds/threshold.ts';
import { evenWeights } from '../../construct/node-weights.ts';
import type { BlockShape } from '../../construct/qc-edges.ts';

export const LIGHT_WEIGHT = 3;
const USUAL_WEIGHT = 4;
const MAX_HEAVY_WEIGHT = 16;
/** Decoding time goes with the edges. */
const MAX_MEAN_WEIGHT = 4.65;
/** A column's last shift must have about this many values left that close no 4-cycle. */
const MIN_FREE_SHIFTS = 8;
/** 8-cycles among degree-3 nodes grow as the fourth power of their edges per check. Shifts can break this many. */
const LIGHT_CYCLES_PER_CHECK = 13;

function edgeSharesOf(weights: readonly number[]): DegreeShares {
  return Object.fromEntries(edgeDistribution(degreeCounts(weights)));
}

function canAvoidFourCycles({ size, blockRows }: BlockShape, weights: readonly number[]): boolean {
  const overlap = sumOf(weights.map((weight) => weight * (weight - 1))) / (blockRows * (blockRows - 1));
  return size * Math.exp((-(weights[0] - 1) * overlap) / size) >= MIN_FREE_SHIFTS;
}

/** For each heavy weight, as many such columns as the limits allow. Heaviest columns first. */
function candidatesFor(shape: BlockShape): number[][] {
  const { size, blockRows, blockColumns } = shape;
  const lightPerRow = 1 + (8 * LIGHT_CYCLES_PER_CHECK * size * blockRows) ** (1 / 4) / (LIGHT_WEIGHT - 1);
  const light = Math.min(
    Math.floor((lightPerRow * blockRows) / LIGHT_WEIGHT),
    Math.floor(0.7 * blockColumns),
  );
  const weightsOf = (heavyWeight: number, heavy: number) =>
    Array.from({ length: blockColumns }, (_, column) => {
      if (column < heavy) return heavyWeight;
      return column < blockColumns - light ? USUAL_WEIGHT : LIGHT_WEIGHT;
    });
  const candidates = [weightsOf(USUAL_WEIGHT, 0)];
  for (
    let heavyWeight = Math.min(blockRows, MAX_HEAVY_WEIGHT);
    heavyWeight > USUAL_WEIGHT + 1;
    heavyWeight--
  ) {
    const spareEdges = (MAX_MEAN_WEIGHT - USUAL_WEIGHT) * blockColumns + light;
    let heavy = Math.min(
      Math.floor(spareEdges / (heavyWeight - USUAL_WEIGHT)),
      blockColumns - Math.max(light, blockRows),
    );
    while (heavy > 0 && !canAvoidFourCycles(shape, weightsOf(heavyWeight, heavy))) heavy--;
    if (heavy > 0) candidates.push(weightsOf(heavyWeight, heavy));
  }
  return candidates;
}

/** Hard and soft reads want different profiles, and count alike. */
function meritOf(weights: readonly number[], blockRows: number): number {
  const ensemble = {
    lambda: edgeSharesOf(weights),
    rho: edgeSharesOf(evenWeights(sumOf(weights), blockRows)),
  };
  const thresholdAt = (reads: number) =>
    decodingThreshold(ensemble, { channel: 'two-gaussian', reads, decoder: 'min-sum', iterations: 100 })
      .threshold ?? 0;
  return thresholdAt(1) * thresholdAt(3);
}

/** The weight of each block column, descending. */
export async function chooseProfile(shape: BlockShape, budget: SearchBudget): Promise<number[]> {
  const candidates = candidatesFor(shape);
  let best = { weights: candidates[0], merit: 0 };
  for (const [index, weights] of candidates.entries()) {
    if (!(await budget.allows(() => `weights: profile ${index + 1} of ${candidates.length}`))) break;
    const merit = meritOf(weights, shape.blockRows);
    if (merit > best.merit) best = { weights, merit };
  }
  return best.weights;
}
