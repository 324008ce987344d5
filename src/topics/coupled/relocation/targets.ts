/** Cycles and sets as relocation sees them: sums of the map that decide whether they survive. */
import { reduceRows } from '../../../algebra/field-elimination.ts';
import { GaloisField } from '../../../algebra/galois-field.ts';
import { isPrime, modulo } from '../../../algebra/primes.ts';
import { sumOf } from '../../../algebra/sum.ts';

/** What a search holds in memory. */
const MAX_TARGETS = 2 ** 20;

/** The alternating sum of a map along a cycle: each cell, and how often it counts. */
export interface CycleSum {
  readonly cells: readonly number[];
  readonly coefficients: readonly number[];
}

/** Its copies survive relocation if all its sums are 0 modulo their number. Otherwise they merge. */
export interface Target {
  /** One for each basic cycle. */
  readonly sums: readonly CycleSum[];
  /** How many cycles or sets of the code it stands for. */
  readonly count: number;
}

/** From the cells of a cycle's edges, which count 1 and -1 in turn. A cell that cancels stays, with 0. */
export function sumAlong(walk: readonly number[]): CycleSum {
  const cells = [...new Set(walk)];
  const coefficients = cells.map(() => 0);
  walk.forEach((cell, step) => {
    coefficients[cells.indexOf(cell)] += step % 2 === 0 ? 1 : -1;
  });
  return { cells, coefficients };
}

export function addTarget<Kind extends Target>(targets: Kind[], target: Kind): void {
  if (targets.push(target) > MAX_TARGETS)
    throw new RangeError(`relocation takes at most ${MAX_TARGETS} different cycles or sets, got more`);
}

export function evaluate({ cells, coefficients }: CycleSum, map: Uint8Array): number {
  let sum = 0;
  for (let term = 0; term < cells.length; term++) sum += coefficients[term] * map[cells[term]];
  return sum;
}

export function survives({ sums }: Target, map: Uint8Array, copies: number): boolean {
  return sums.every((sum) => evaluate(sum, map) % copies === 0);
}

export function cellsOf({ sums }: Target): readonly number[] {
  return sums.length === 1 ? sums[0].cells : [...new Set(sums.flatMap(({ cells }) => cells))];
}

/** All in cycles or sets of the coupled code. */
export interface SurvivorCounts {
  /** With no relocation: the code's own, once for each copy. */
  uncoupled: number;
  /** Those that the map leaves. */
  survivors: number;
  /** Those that every map on these cells leaves. */
  unavoidable: number;
  /** The mean of `survivors` over all maps, for a prime number of copies. */
  meanSurvivors?: number;
}

/** Sums that share cells may depend on each other, so it is their rank that a random map must hit. */
function independentSums(target: Target, field: GaloisField): number {
  const columns = cellsOf(target);
  const rows = target.sums.map(({ cells, coefficients }) =>
    columns.map((cell) => modulo(coefficients[cells.indexOf(cell)] ?? 0, field.size)),
  );
  return reduceRows(field, rows, columns.length).length;
}

function countWhere(targets: readonly Target[], holds: (target: Target) => boolean): number {
  return targets.reduce((sum, target) => (holds(target) ? sum + target.count : sum), 0);
}

export function countSurviving(targets: readonly Target[], map: Uint8Array, copies: number): number {
  return copies * countWhere(targets, (target) => survives(target, map, copies));
}

export function countSurvivors(targets: readonly Target[], map: Uint8Array, copies: number): SurvivorCounts {
  const vanishes = ({ coefficients }: CycleSum) => coefficients.every((times) => times % copies === 0);
  const field = isPrime(copies) ? new GaloisField(copies) : undefined;
  return {
    uncoupled: copies * countWhere(targets, () => true),
    survivors: countSurviving(targets, map, copies),
    unavoidable: copies * countWhere(targets, ({ sums }) => sums.every(vanishes)),
    meanSurvivors:
      field &&
      sumOf(targets.map((target) => (copies * target.count) / copies ** independentSums(target, field))),
  };
}
