/**
 * The short cycles of a coupled code, seen in its base matrix. A closed walk there that never turns back stays
 * closed in the chain if its components, with alternating signs, sum to 0, and after lifting if its powers also
 * do so modulo z. It then gives z cycles wherever it fits in the chain (from length 8: unless there are 4-cycles).
 */
import { type BaseMatrix, type BaseShape, shapeOf } from '../construct.ts';

export type BaseCycleLength = 4 | 6 | 8 | 10;

/** A walk stands for all its starting points, both directions, and its shifts along the chain. */
export interface BaseCycle {
  /** Each is row * kappa + column. Entries 0 and 1 share a row, 1 and 2 a column, and so on round. */
  readonly entries: readonly number[];
  /** Replicas from its first bit to its last: it fits in length - span + 1 places. */
  readonly span: number;
  /** It goes twice round a 4-cycle, and so lifts to z / 2 cycles. */
  readonly isDoubled: boolean;
}

/** Walks tried and walks kept in one listing, which bound its time and its memory. */
const MAX_WALKS = 2 ** 26;
const MAX_KEPT = 2 ** 21;

/** Entries 0, 2, ... less entries 1, 3, ... of a matrix in row order. */
export function alternatingSum(entries: readonly number[], values: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < entries.length; at += 2) sum += values[entries[at]] - values[entries[at + 1]];
  return sum;
}

/** The replicas that a walk spans, or 0 if it does not close in the chain. */
export function spanOf(entries: readonly number[], components: ArrayLike<number>): number {
  let replica = 0;
  let first = 0;
  let last = 0;
  for (let at = 0; at < entries.length; at += 2) {
    replica += components[entries[at]] - components[entries[at + 1]];
    if (replica < first) first = replica;
    if (replica > last) last = replica;
  }
  return replica === 0 ? last - first + 1 : 0;
}

/** The cycles that a walk gives in a chain, if its powers close it. */
export function liftedCount(
  { span, isDoubled }: Omit<BaseCycle, 'entries'>,
  { length, circulantSize }: { length: number; circulantSize: number },
): number {
  return (Math.max(0, length - span + 1) * circulantSize) / (isDoubled ? 2 : 1);
}

/** Roughly, for a base matrix with this many non-zero blocks. */
export function estimateWalks({ gamma, kappa }: BaseShape, length: number, blocks = gamma * kappa): number {
  return Math.round(((blocks / kappa - 1) * (blocks / gamma - 1)) ** (length / 2) / length);
}

export function checkWalkable(shape: BaseShape, length: number, blocks?: number): void {
  const walks = estimateWalks(shape, length, blocks);
  if (walks > MAX_WALKS) {
    throw new RangeError(
      `a ${shape.gamma} x ${shape.kappa} base matrix has about ${walks} walks of length ${length}; at most ${MAX_WALKS} can be tried`,
    );
  }
}

/** Compares a walk with itself as read from `start`, along that entry's row first. */
function compareFrom(walk: readonly number[], start: number): number {
  const step = start % 2 === 0 ? 1 : walk.length - 1;
  for (let at = 0; at < walk.length; at++) {
    const difference = walk[at] - walk[(start + at * step) % walk.length];
    if (difference !== 0) return difference;
  }
  return 0;
}

/**
 * Every walk of a length that closes in the chain, once, and only those that `keeps` accepts if it is given.
 * With `keeps: (entries) => alternatingSum(entries, powers.flat()) % z === 0` they are the code's cycles.
 * A negative component stands for a zero block.
 */
export function listBaseCycles(
  partition: BaseMatrix,
  length: BaseCycleLength,
  keeps?: (entries: readonly number[]) => boolean,
): BaseCycle[] {
  const { gamma, kappa } = shapeOf(partition);
  const components = partition.flat();
  checkWalkable({ gamma, kappa }, length, components.filter((component) => component >= 0).length);
  const cycles: BaseCycle[] = [];
  const walk = new Array<number>(length).fill(0);

  const isUsable = (entry: number) => entry >= walk[0] && components[entry] >= 0;
  const finish = () => {
    const span = spanOf(walk, components);
    if (span === 0) return;
    // Of a walk's readings the least is kept. Only one that starts at the same entry can be less.
    const again = walk.indexOf(walk[0], 1);
    const order = again < 0 ? -1 : compareFrom(walk, again);
    if (order > 0 || (keeps && !keeps(walk))) return;
    if (cycles.length === MAX_KEPT)
      throw new RangeError(
        `the base matrix has over ${MAX_KEPT} cycles of length ${length}: too many to list`,
      );
    cycles.push({ entries: [...walk], span, isDoubled: order === 0 });
  };
  /** Goes on from the entry before `at`: along its row, then along the column that it reaches. */
  const extend = (at: number, row: number, column: number) => {
    const firstRow = Math.floor(walk[0] / kappa);
    const firstColumn = walk[0] % kappa;
    if (at === length - 1) {
      walk[at] = row * kappa + firstColumn;
      if (row !== firstRow && column !== firstColumn && components[walk[at]] >= 0) finish();
      return;
    }
    for (let nextColumn = 0; nextColumn < kappa; nextColumn++) {
      walk[at] = row * kappa + nextColumn;
      if (nextColumn === column || !isUsable(walk[at])) continue;
      for (let nextRow = firstRow; nextRow < gamma; nextRow++) {
        walk[at + 1] = nextRow * kappa + nextColumn;
        if (nextRow !== row && isUsable(walk[at + 1])) extend(at + 2, nextRow, nextColumn);
      }
    }
  };
  for (let first = 0; first < gamma * kappa; first++) {
    walk[0] = first;
    if (isUsable(first)) extend(1, Math.floor(first / kappa), first % kappa);
  }
  return cycles;
}

/**
 * For each pair of opposite bits of an 8-walk, the 6-walks that a check between them would close. A check in a
 * row that either bit already uses would close a 4-cycle, and is left out.
 */
export function possibleChords(entries: readonly number[], gamma: number, kappa: number): number[][][] {
  return [0, 2].map((start) => {
    const half = entries.slice(start, start + 4);
    const [from, to] = [half[0] % kappa, half[3] % kappa];
    const used = [start + 7, start, start + 3, start + 4].map((at) => Math.floor(entries[at % 8] / kappa));
    const chords: number[][] = [];
    for (let row = 0; row < gamma && from !== to; row++) {
      if (!used.includes(row)) chords.push([...half, row * kappa + to, row * kappa + from]);
    }
    return chords;
  });
}
