/** Thresholds for the most mutual information between a page's bit and its bin (Wang et al., IEEE JSAC, 2014). */

import { gapsBetween, medianOf } from './distribution.ts';
import { binProbability, hardThresholds, type PageModel } from './read-levels.ts';

/** The search's first step is this share of the least gap between states, and is then halved. */
const FIRST_STEP_SHARE = 1 / 16;
const HALVINGS = 8;
const MAX_SWEEPS_PER_STEP = 32;

/** One bin's term of the equivocation H(bit | bin), in bits. */
export function binEquivocation([zero, one]: readonly [number, number]): number {
  const [rare, common] = zero < one ? [zero, one] : [one, zero];
  if (rare === 0) return 0;
  return (rare * (Math.log(rare + common) - Math.log(rare)) + common * Math.log1p(rare / common)) / Math.LN2;
}

/** Coordinate ascent on the mutual information, from the ascending thresholds of `start`. */
export function mostInformationThresholds(model: PageModel, start: readonly number[]): number[] {
  const edges = [Number.NEGATIVE_INFINITY, ...start, Number.POSITIVE_INFINITY];
  const equivocationOf = (low: number, high: number) => binEquivocation(binProbability(model, low, high));
  const equivocations = edges.slice(1).map((high, bin) => equivocationOf(edges[bin], high));

  function moveIfBetter(edge: number, voltage: number): boolean {
    if (voltage <= edges[edge - 1] || voltage >= edges[edge + 1]) return false;
    const below = equivocationOf(edges[edge - 1], voltage);
    const above = equivocationOf(voltage, edges[edge + 1]);
    if (below + above >= equivocations[edge - 1] + equivocations[edge]) return false;
    [edges[edge], equivocations[edge - 1], equivocations[edge]] = [voltage, below, above];
    return true;
  }

  let step = FIRST_STEP_SHARE * Math.min(...gapsBetween(model.states.map(medianOf)));
  for (let halving = 0; halving <= HALVINGS; halving++, step /= 2) {
    for (let sweep = 0, hasMoved = true; hasMoved && sweep < MAX_SWEEPS_PER_STEP; sweep++) {
      hasMoved = false;
      for (let edge = 1; edge <= start.length; edge++) {
        if (moveIfBetter(edge, edges[edge] + step) || moveIfBetter(edge, edges[edge] - step)) hasMoved = true;
      }
    }
  }
  return edges.slice(1, -1);
}

/** All of a cell's levels, each placed for the hard read of its own page. */
export function mostInformationLevels(models: readonly PageModel[], start: readonly number[]): number[] {
  const levels = models.flatMap((model) => mostInformationThresholds(model, hardThresholds(model, start)));
  return levels.sort((a, b) => a - b);
}
