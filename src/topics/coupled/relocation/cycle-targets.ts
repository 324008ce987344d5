/** A code's short cycles, with the sum along each. A code that is no chain counts as one of a single replica. */
import { checkChoice, checkInteger } from '../../../algebra/checks.ts';
import { modulo } from '../../../algebra/primes.ts';
import type { SearchBudget } from '../../../algebra/search-budget.ts';
import { rowOf } from '../../../algebra/sparse-matrix.ts';
import { sumOf } from '../../../algebra/sum.ts';
import { range } from '../../../construct/qc-edges.ts';
import {
  alternatingSum,
  type BaseCycleLength,
  liftedCount,
  listBaseCycles,
} from '../analysis/base-cycles.ts';
import { baseMatrixOf, type Coupling } from '../construct.ts';
import type { Grid } from './grid.ts';
import type { CellMap } from './relocate.ts';
import { addTarget, countSurviving, sumAlong, type Target } from './targets.ts';

const CYCLE_LENGTHS = ['4', '6', '8', '10'];
/** The base matrix is walked as a dense one. These keep that to megabytes and seconds. */
const MAX_BASE_BLOCKS = 2 ** 22;
const MAX_STEPS = 2 ** 32;

export function checkCycleLength(length: unknown): BaseCycleLength {
  checkInteger('the cycle length', length, 4, 10);
  return Number(checkChoice('the cycle length', String(length), CYCLE_LENGTHS)) as BaseCycleLength;
}

function checkWalkable({ period: [rows, columns], cellCount }: Grid, length: number): void {
  const branches = (cellCount / rows - 1) * (cellCount / columns - 1);
  const steps = cellCount * branches ** (length / 2 - 2) * (columns + cellCount);
  if (rows * columns > MAX_BASE_BLOCKS || steps > MAX_STEPS) {
    throw new RangeError(
      `a map of ${rows} x ${columns} blocks is too large to list cycles of length ${length} on; relocate against sets`,
    );
  }
}

/** The chain whose base matrix is the grid. A zero block has the component -1. */
export function chainOf({ units, period: [gamma, kappa], cellCount }: Grid): Coupling {
  const { size, blocks, shifts, skippedColumns } = units;
  const length = blocks.columnCount / kappa;
  const partition = new Int32Array(gamma * kappa).fill(-1);
  const powers = new Uint32Array(gamma * kappa);
  let isAlike = shifts.length === cellCount * length && skippedColumns === 0;
  for (let row = 0; row < blocks.rowCount; row++) {
    for (let entry = blocks.rowStart[row]; entry < blocks.rowStart[row + 1]; entry++) {
      const column = blocks.columns[entry];
      const at = (row % gamma) * kappa + (column % kappa);
      const component = Math.floor(row / gamma) - Math.floor(column / kappa);
      const power = modulo(-shifts[entry], size);
      isAlike &&=
        component >= 0 && (partition[at] < 0 || (partition[at] === component && powers[at] === power));
      partition[at] = component;
      powers[at] = power;
    }
  }
  if (!isAlike) {
    throw new RangeError(
      `cycles need whole circulants of weight 1 that are alike in each period of ${gamma} x ${kappa} blocks; relocate by entry, or against sets`,
    );
  }
  const shape = { gamma, kappa };
  return {
    partition: baseMatrixOf(shape, partition),
    powers: baseMatrixOf(shape, powers),
    circulantSize: size,
    length,
  };
}

/** Where each cell lies in the chain's base matrix, in row order. */
export function entriesOfCells({ pattern }: Grid): number[] {
  return range(pattern.rowCount).flatMap((row) =>
    Array.from(rowOf(pattern, row), (column) => row * pattern.columnCount + column),
  );
}

/** One target for each closed walk with all its shifts, along the chain and within circulants. */
function findClosedWalks(grid: Grid, length: BaseCycleLength, turns?: Uint32Array): Target[] {
  checkWalkable(grid, length);
  const chain = chainOf(grid);
  const powers = chain.powers.flat();
  const cells = new Int32Array(powers.length);
  entriesOfCells(grid).forEach((entry, cell) => {
    cells[entry] = cell;
    powers[entry] += turns?.[cell] ?? 0;
  });
  const closes = (entries: readonly number[]) => alternatingSum(entries, powers) % chain.circulantSize === 0;
  const targets: Target[] = [];
  for (const cycle of listBaseCycles(chain.partition, length, closes)) {
    const count = liftedCount(cycle, chain);
    if (count > 0)
      addTarget(targets, { sums: [sumAlong(cycle.entries.map((entry) => cells[entry]))], count });
  }
  return targets;
}

/** From length 8 on, a closed walk could be two shorter cycles. */
function checkWalksAreCycles(length: number, countFourCycles: () => number): void {
  const fourCycles = length >= 8 ? countFourCycles() : 0;
  if (fourCycles > 0)
    throw new RangeError(
      `cycles of length ${length} need a code without 4-cycles, got one with ${fourCycles}`,
    );
}

/** All of them, or none if time runs out. */
export function findCycleTargets(
  grid: Grid,
  length: BaseCycleLength,
  budget: SearchBudget,
): { targets: Target[]; complete: boolean } {
  const targets = budget.attempt(() => {
    checkWalksAreCycles(length, () => sumOf(findClosedWalks(grid, 4).map(({ count }) => count)));
    return findClosedWalks(grid, length);
  });
  return { targets: targets ?? [], complete: targets !== undefined };
}

/** The cycles of the coupled code, if circulants are turned as well as moved. */
export function countTurnedSurvivors(
  grid: Grid,
  length: BaseCycleLength,
  { to, turns }: CellMap,
  copies: number,
): number {
  const count = (edges: BaseCycleLength) => countSurviving(findClosedWalks(grid, edges, turns), to, copies);
  checkWalksAreCycles(length, () => count(4));
  return count(length);
}
