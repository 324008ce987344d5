/** Cycle counts of a chain of any length, at the cost of a short one. */
import { checkChoice } from '../../../algebra/checks.ts';
import { countCycles } from '../../../analysis/cycles.ts';
import { type Coupling, checkCoupling, coupledCode, memoryOf } from '../construct.ts';

/** What a design can minimize. */
export const CYCLE_TARGETS = {
  cycles6: { length: 6, chordless: false },
  cycles8: { length: 8, chordless: false },
  chordless8: { length: 8, chordless: true },
} as const;

export type CycleTarget = keyof typeof CYCLE_TARGETS;

export function checkTarget(target: unknown = 'cycles6'): CycleTarget {
  return checkChoice('the target', target, Object.keys(CYCLE_TARGETS) as CycleTarget[]);
}

/**
 * A cycle's bits lie at most a memory apart for each step from one to the next. Once the widest cycle fits,
 * every further replica adds the same number.
 */
export function extendToChain(
  { memory, length }: { memory: number; length: number },
  cycleLength: number,
  countAt: (length: number) => number,
): number {
  const shortest = Math.max(1, memory * Math.floor(cycleLength / 4));
  if (length <= shortest + 1) return countAt(length);
  const count = countAt(shortest);
  return count + (length - shortest) * (countAt(shortest + 1) - count);
}

/** The exact count in the whole lifted graph, whatever its girth. */
export function countCoupledCycles(coupling: Coupling, cycleLength: number, chordless = false): number {
  checkCoupling(coupling);
  return extendToChain(
    { memory: memoryOf(coupling.partition), length: coupling.length },
    cycleLength,
    (length) => countCycles(coupledCode({ ...coupling, length }), cycleLength, { chordless }),
  );
}
