/**
 * Optimal and minimum overlap. Both judge the protograph alone, so the order of the columns does not matter: a
 * candidate is how many columns there are of each type, which is what the overlap parameters encode.
 */

import { range } from '../../../construct/qc-edges.ts';
import { sixCyclesOfOverlaps } from '../analysis/overlaps.ts';
import { type ChainShape, protographCounter } from '../analysis/protograph-cycles.ts';
import {
  advance,
  anneal,
  type CostedPartition,
  countMultisets,
  type FoundPartition,
  randomChange,
  type SearchMeans,
  tryEvery,
} from './partition-search.ts';

/** Candidates, balanced or not, up to which all are tried. */
const MOST_CANDIDATES = 1e7;
/** Products of overlaps that an annealing may compute. */
const ANNEALING_WORK = 1e9;

export interface OverlapCriterion {
  cost(components: readonly number[]): number;
  isBalanced(components: readonly number[]): boolean;
}

export interface OverlapOptima {
  /** Distinct vectors of overlap parameters that reach the minimum. */
  vectors: number;
  /** Partitions that have those vectors. */
  partitions: bigint;
}

/** Whether the components' shares of a run of entries differ by at most one. */
function isEven(
  components: readonly number[],
  memory: number,
  first = 0,
  count = components.length,
): boolean {
  const shares = new Array<number>(memory + 1).fill(0);
  for (let entry = first; entry < first + count; entry++) shares[components[entry]]++;
  return Math.max(...shares) - Math.min(...shares) <= 1;
}

/** The fewest cycles in the protograph, with the circulants shared evenly among the components. */
export function optimalOverlap(shape: ChainShape, cycleLength: 6 | 8): OverlapCriterion {
  const { gamma, kappa, memory, length } = shape;
  const byClosedForms = (components: readonly number[]) => {
    const t = [0, 0, 0, 0, 0, 0, 0];
    for (let column = 0; column < kappa; column++) {
      const a = 1 - components[column];
      const b = 1 - components[kappa + column];
      const c = 1 - components[2 * kappa + column];
      const overlaps = [a, b, c, a & b, a & c, b & c, a & b & c];
      for (let index = 0; index < t.length; index++) t[index] += overlaps[index];
    }
    const { within, across } = sixCyclesOfOverlaps(kappa, t);
    return length * within + (length - 1) * across;
  };
  return {
    cost:
      gamma === 3 && memory === 1 && cycleLength === 6
        ? byClosedForms
        : protographCounter(shape, cycleLength),
    isBalanced: (components) => isEven(components, memory),
  };
}

/**
 * The least largest overlap of two rows within a component, with each row shared evenly too. The cost's whole
 * part is that overlap, and its fraction grows with the pairs that have it, which gives a search a slope.
 */
export function minimumOverlap({ gamma, kappa, memory }: ChainShape): OverlapCriterion {
  const overlaps = new Int32Array(((memory + 1) * gamma * (gamma - 1)) / 2);
  return {
    cost(components) {
      overlaps.fill(0);
      for (let row = 0, pair = 0; row < gamma; row++) {
        for (let other = 0; other < row; other++, pair += memory + 1) {
          for (let column = 0; column < kappa; column++) {
            const component = components[row * kappa + column];
            if (component === components[other * kappa + column]) overlaps[pair + component]++;
          }
        }
      }
      const largest = Math.max(...overlaps);
      return largest + overlaps.filter((overlap) => overlap === largest).length / (overlaps.length + 1);
    },
    isBalanced: (components) =>
      isEven(components, memory) &&
      range(gamma).every((row) => isEven(components, memory, row * kappa, kappa)),
  };
}

/** The distinct orders of a sorted list. */
function countOrders(sorted: readonly number[]): bigint {
  let orders = 1n;
  sorted.forEach((item, index) => {
    orders = (orders * BigInt(index + 1)) / BigInt(index + 1 - sorted.indexOf(item));
  });
  return orders;
}

export async function minimizeOverlaps(
  shape: ChainShape,
  { cost, isBalanced }: OverlapCriterion,
  means: SearchMeans,
): Promise<FoundPartition & { optima?: OverlapOptima }> {
  const { gamma, kappa, memory } = shape;
  const typeCount = (memory + 1) ** gamma;
  // Dealt out in turn, the components are balanced in every sense.
  const components = range(gamma * kappa).map((entry) => entry % (memory + 1));
  const dealt = { components: [...components], cost: cost(components), isExhaustive: false, complete: false };
  const partition: CostedPartition = {
    components,
    set(entry, component) {
      components[entry] = component;
    },
    cost: () => cost(components),
  };
  if (!means.exhaustive && countMultisets(typeCount, kappa) > MOST_CANDIDATES) {
    const steps = ANNEALING_WORK / (10 * (gamma * (memory + 1)) ** 3 + gamma * gamma * kappa);
    const propose = () => randomChange(components, shape, means.random);
    return anneal(partition, steps, means, propose, isBalanced);
  }

  // A column's type is its components as the digits of a number.
  const types = new Array<number>(kappa).fill(0);
  components.fill(0);
  const next = () => {
    const first = advance(types, typeCount, true);
    if (first < 0) return false;
    for (let row = gamma - 1, rest = types[first]; row >= 0; row--, rest = Math.floor(rest / (memory + 1))) {
      for (let column = first; column < kappa; column++)
        components[row * kappa + column] = rest % (memory + 1);
    }
    return true;
  };
  let optima = { vectors: 0, partitions: 0n };
  const balancedOnly = { ...partition, cost: () => (isBalanced(components) ? cost(components) : Number.NaN) };
  const found = await tryEvery(balancedOnly, next, means.budget, (isTie) => {
    if (!isTie) optima = { vectors: 0, partitions: 0n };
    optima.vectors++;
    optima.partitions += countOrders(types);
  });
  if (found.complete) return { ...found, optima };
  return found.cost < dealt.cost ? found : dealt;
}
