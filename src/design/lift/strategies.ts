/** How a design shares its time between lift sizes, and between finding matrices and ruling them out. */
import type { ExponentMatrix } from '../../construct/exponent-matrix.ts';
import { Attempt, type Effort } from './attempt.ts';
import { liftSizeBound } from './cycle-test.ts';
import type { Screen } from './screen.ts';

export const MAX_LIFT_SIZE = 8192;
const STEPS_PER_TURN = 1000;
/** Until there is a first matrix, the lift size grows by this factor, and so does its allowance of steps. */
const GROWTH = 1.25;
const FIRST_STEPS_PER_COLUMN = 20;

export interface Outcome {
  readonly matrix?: ExponentMatrix;
  readonly complete: boolean;
  readonly lowerBound?: number;
}

export async function atOneSize(liftSize: number, screen: Screen, effort: Effort): Promise<Outcome> {
  if (liftSize < liftSizeBound(effort.shape)) return { complete: true };
  const prover = new Attempt('backtrack', liftSize, screen, effort);
  const finder = effort.exhaustive ? undefined : new Attempt('localSearch', liftSize, screen, effort);
  while (effort.budget.secondsLeft > 0) {
    await finder?.advance(4 * STEPS_PER_TURN);
    if (!finder?.matrix) await prover.advance(STEPS_PER_TURN);
    const matrix = finder?.matrix ?? prover.matrix;
    if (matrix || prover.isRefuted) return { matrix, complete: true };
  }
  return { complete: false };
}

export async function leastByExhaustion(screen: Screen, effort: Effort): Promise<Outcome> {
  for (let lowerBound = liftSizeBound(effort.shape); ; lowerBound++) {
    const outcome =
      lowerBound > MAX_LIFT_SIZE ? { complete: false } : await atOneSize(lowerBound, screen, effort);
    if (outcome.matrix || !outcome.complete) return { ...outcome, lowerBound };
  }
}

async function atAnySize(screen: Screen, effort: Effort): Promise<ExponentMatrix | undefined> {
  let size = liftSizeBound(effort.shape);
  for (
    let steps = FIRST_STEPS_PER_COLUMN * effort.shape.blockColumns;
    effort.budget.secondsLeft > 0;
    steps *= GROWTH
  ) {
    const attempt = new Attempt('localSearch', size, screen, effort);
    await attempt.advance(steps);
    if (attempt.matrix) return attempt.matrix;
    size = Math.min(MAX_LIFT_SIZE, Math.ceil(size * GROWTH));
  }
  return undefined;
}

/** Works down from a first matrix while it rules out sizes from below, until the two meet. */
export async function leastFromBothEnds(screen: Screen, effort: Effort): Promise<Outcome> {
  let prover = new Attempt('backtrack', liftSizeBound(effort.shape), screen, effort);
  let matrix = await atAnySize(screen, effort);
  let finders: Attempt[] = [];
  while (matrix && prover.liftSize < matrix.liftSize && effort.budget.secondsLeft > 0) {
    effort.headline = `best ${matrix.liftSize}, none below ${prover.liftSize}; `;
    // A size without a matrix may lie above one with, so it tries 1, 2, 4, ... below the best, the nearer for longer.
    const earlier = finders;
    finders = [];
    for (let drop = 1; matrix.liftSize - drop >= prover.liftSize; drop *= 2) {
      const size = matrix.liftSize - drop;
      const finder =
        earlier.find(({ liftSize }) => liftSize === size) ?? new Attempt('localSearch', size, screen, effort);
      finders.push(finder);
      await finder.advance(STEPS_PER_TURN / drop);
    }
    await prover.advance(STEPS_PER_TURN / 2);
    matrix = [...finders, prover].findLast((attempt) => attempt.matrix)?.matrix ?? matrix;
    if (prover.isRefuted) prover = new Attempt('backtrack', prover.liftSize + 1, screen, effort);
  }
  return { matrix, complete: prover.liftSize === matrix?.liftSize, lowerBound: prover.liftSize };
}
