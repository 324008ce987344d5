/** From a node-perspective degree distribution to a degree for each node. */
import { checkInteger } from '../algebra/checks.ts';
import { checkDistribution, type DegreeShares, MAX_DEGREE } from '../algebra/degree-distribution.ts';

/** One weight for all nodes, or each weight with its share of the nodes (not of the edges). */
export type Weights = number | DegreeShares;

/** The weights of `count` nodes, the heaviest first. Each is as frequent as its share allows, within one node. */
export function spreadWeights(name: string, weights: Weights, count: number): number[] {
  const shares = typeof weights === 'number' ? { [checkInteger(name, weights, 1, MAX_DEGREE)]: 1 } : weights;
  const spread: number[] = [];
  let covered = 0;
  for (const [weight, share] of checkDistribution(name, shares).toReversed()) {
    covered += share;
    while (spread.length < Math.round(covered * count)) spread.push(weight);
  }
  return spread;
}

/** `count` weights that sum to `total` and differ by at most 1. */
export function evenWeights(total: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => Math.floor((total + count - 1 - i) / count));
}
