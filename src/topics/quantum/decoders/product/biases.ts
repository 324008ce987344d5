/** From a list of numbers to the biases on a code's edges, all as multiples of the channel's LLR. */
import type { System } from '../system.ts';
import type { Factor } from './structure.ts';

export const MAX_BIAS_SETS = 64;

/** For each system, one for each entry of its matrix. */
export type BiasSet = readonly Float32Array[];

/** How a set is written. */
export interface BiasLayout {
  readonly length: number;
  /** Completes "one for each edge of". */
  readonly subject: string;
  spread(numbers: readonly number[]): BiasSet;
}

export function plainBiases(systems: readonly System[]): BiasSet {
  return systems.map(({ matrix }) => new Float32Array(matrix.columns.length).fill(1));
}

const edgeCountOf = (graphs: readonly (Factor | System)[]) =>
  graphs.reduce((sum, { matrix }) => sum + matrix.columns.length, 0);

export function wholeLayout(systems: readonly System[]): BiasLayout {
  const startOf = (index: number) => edgeCountOf(systems.slice(0, index));
  return {
    length: edgeCountOf(systems),
    subject: 'the code',
    spread: (numbers) =>
      systems.map((_, index) => Float32Array.from(numbers.slice(startOf(index), startOf(index + 1)))),
  };
}

/** Section VII-C: each copy of a classical graph gets its biases, and the other edges keep the default. */
export function classicalLayout(systems: readonly System[], factors: readonly Factor[]): BiasLayout {
  return {
    length: edgeCountOf(factors),
    subject: factors.length === 1 ? 'the classical code' : `the ${factors.length} classical codes`,
    spread(numbers) {
      const set = plainBiases(systems);
      let first = 0;
      for (const { matrix, copies } of factors) {
        for (const { half, edges } of copies)
          for (let index = 0; index < edges.length; index++) set[half][edges[index]] = numbers[first + index];
        first += matrix.columns.length;
      }
      return set;
    },
  };
}

export function biasSetsOf(numbers: readonly number[], layout: BiasLayout, maxSets: number): BiasSet[] {
  const { length, subject } = layout;
  const count = numbers.length / length;
  if (!(Number.isInteger(count) && count >= 1 && count <= maxSets)) {
    const sets = maxSets > 1 ? `1 to ${maxSets} sets of ` : '';
    throw new RangeError(
      `edgeBiases must be ${sets}${length} numbers, one for each edge of ${subject}, got ${numbers.length}`,
    );
  }
  return Array.from({ length: count }, (_, set) =>
    layout.spread(numbers.slice(set * length, (set + 1) * length)),
  );
}
