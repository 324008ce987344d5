/** Greedy algorithms A, B and C of Richardson and Urbanke, "Efficient Encoding of Low-Density Parity-Check Codes". */
import { checkChoice } from './checks.ts';
import { Diagonal, type Triangulation } from './diagonal.ts';
import { Random } from './random.ts';
import { rowOf, type SparseMatrix } from './sparse-matrix.ts';
import {
  type Triangulator,
  triangulateInOrder,
  triangulatePractically,
  triangulateTranspose,
} from './triangulate.ts';

/** Algorithm C's small step: rows selected at once, for each open column. */
const STEP_SHARE = 1 / 4096;

type Greedy = (matrix: SparseMatrix, random: Random) => Triangulation;

function shuffledRange(count: number, random: Random): number[] {
  return random.shuffle(Array.from({ length: count }, (_, index) => index));
}

function allButOne(columns: number[], random: Random): number[] {
  return random.shuffle(columns).slice(1);
}

/**
 * A and B declare all their known columns before the diagonal starts, and leave in the gap what it does not
 * reach. Their parameter, α or ω, says how many of the random `draws` to take. This takes the best number:
 * the diagonal reaches the same columns whenever they are declared, so one pass tries all numbers.
 */
function declareAtStart(matrix: SparseMatrix, draws: readonly (readonly number[])[]): Triangulation {
  const trial = new Diagonal(matrix);
  const known = new Set<number>();
  trial.extend();
  let best = { knownCount: 0, gap: trial.openColumnCount };
  for (let draw = 0; draw < draws.length && known.size < best.gap; draw++) {
    for (const column of draws[draw]) {
      known.add(column);
      trial.declareKnown(column);
    }
    trial.extend();
    const gap = known.size + trial.openColumnCount;
    if (gap < best.gap) best = { knownCount: known.size, gap };
  }
  const diagonal = new Diagonal(matrix);
  for (const column of [...known].slice(0, best.knownCount)) diagonal.declareKnown(column);
  diagonal.extend();
  return diagonal.triangulation;
}

/** Columns are known independently of each other. */
const greedyA: Greedy = (matrix, random) =>
  declareAtStart(
    matrix,
    shuffledRange(matrix.columnCount, random).map((column) => [column]),
  );

/** Rows are selected, with one weight ω for all degrees, and all but one of their columns are known. */
const greedyB: Greedy = (matrix, random) =>
  declareAtStart(
    matrix,
    shuffledRange(matrix.rowCount, random).map((row) => allButOne([...rowOf(matrix, row)], random)),
  );

/** B in small steps on what is left, with the weights of Example 10: all on degree 2, next to none above. */
const greedyC: Greedy = (matrix, random) => {
  const diagonal = new Diagonal(matrix);
  for (;;) {
    diagonal.extend();
    const rows = diagonal.lightestRows(Math.ceil(STEP_SHARE * diagonal.openColumnCount));
    if (rows.length === 0) return diagonal.triangulation;
    const selected = rows.map((row) => diagonal.openColumnsOf(row));
    if (selected[0].length > 2) selected.length = 1;
    for (const column of selected.flatMap((open) => allButOne(open, random))) diagonal.declareKnown(column);
  }
};

function onTranspose(greedy: Greedy): Greedy {
  return (matrix, random) => triangulateTranspose(matrix, (transposed) => greedy(transposed, random));
}

const ALGORITHMS = {
  AH: greedyA,
  BH: greedyB,
  CH: greedyC,
  AHT: onTranspose(greedyA),
  BHT: onTranspose(greedyB),
  CHT: onTranspose(greedyC),
  practical: triangulatePractically,
  'in-order': triangulateInOrder,
} satisfies Record<string, Greedy>;

export type TriangulationName = keyof typeof ALGORITHMS;

export const TRIANGULATIONS = Object.freeze(Object.keys(ALGORITHMS) as TriangulationName[]);

/** Keeps the draws apart from those that built a random matrix from the same seed. */
const RANDOM_STREAM = 0x747269;

export function triangulatorOf(name: TriangulationName, seed = 1): Triangulator {
  const greedy: Greedy = ALGORITHMS[checkChoice('the triangulation', name, TRIANGULATIONS)];
  return (matrix) => greedy(matrix, new Random(seed, RANDOM_STREAM));
}
