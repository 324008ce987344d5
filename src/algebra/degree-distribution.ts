import { checkInteger, checkNumber, checkObject } from './checks.ts';

/** Each degree with its share. Unless a name says otherwise, shares are of edges: λ(x) = Σ share x^(degree - 1). */
export type DegreeShares = Readonly<Record<number, number>>;

/** Ascending degrees with positive shares that sum to 1. */
export type DegreeDistribution = readonly (readonly [degree: number, share: number])[];

export const MAX_DEGREE = 4096;
/** Published shares are rounded; a sum further from 1 than this is a mistake. */
const SUM_TOLERANCE = 0.01;

function normalized(weights: DegreeDistribution): DegreeDistribution {
  const sum = weights.reduce((total, [, weight]) => total + weight, 0);
  return weights.map(([degree, weight]) => [degree, weight / sum]);
}

export function checkDistribution(name: string, shares: DegreeShares): DegreeDistribution {
  const entries = Object.entries(checkObject(name, shares)).map(([degree, share]): [number, number] => [
    checkInteger(`a degree of ${name}`, Number(degree), 1, MAX_DEGREE),
    checkNumber(`the share of degree ${degree} in ${name}`, share, 0, 1),
  ]);
  const sum = entries.reduce((total, [, share]) => total + share, 0);
  if (Math.abs(sum - 1) > SUM_TOLERANCE)
    throw new RangeError(`the shares of ${name} must sum to 1, got ${Number(sum.toPrecision(6))}`);
  return normalized(entries.filter(([, share]) => share > 0));
}

export function nodeShares(byEdge: DegreeDistribution): DegreeDistribution {
  return normalized(byEdge.map(([degree, share]) => [degree, share / degree]));
}

/** The mean degree of the nodes. */
export function meanDegree(byEdge: DegreeDistribution): number {
  return 1 / byEdge.reduce((sum, [degree, share]) => sum + share / degree, 0);
}
