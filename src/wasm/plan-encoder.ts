import type { CirculantSolver } from '../algebra/circulant-elimination.ts';
import { planSparseSolver } from '../algebra/sparse-elimination.ts';
import { rowOf } from '../algebra/sparse-matrix.ts';
import { type Arena, roundUp } from './arena.ts';
import type { CodeShape, PlanFields } from './core-spec.ts';
import { TAIL_REPEAT, TAIL_ZEROS } from './generated/plan.ts';
import { appendSum, type WordLayout } from './plan-words.ts';

const VECTOR_BYTES = 16;

function planBlockEncoder(arena: Arena, solver: CirculantSolver, { blockAddress }: WordLayout): PlanFields {
  const list: number[] = [];
  for (const { target, terms, cyclic } of solver.sums) {
    appendSum(list, blockAddress(target), cyclic ? TAIL_REPEAT : TAIL_ZEROS, terms, blockAddress);
  }
  return {
    encoderSums: arena.table(list),
    encoderSumCount: solver.sums.length,
    firstParityBlock: solver.pivots[0].column,
  };
}

function planGeneralEncoder(arena: Arena, code: CodeShape, layout: WordLayout): PlanFields {
  const parityPositions = code.elimination.pivotColumns;
  const { parityPart, triangulation, gapInverse } = planSparseSolver(code.matrix, parityPositions);
  const { pivotRows, pivotColumns, gapRows, gapColumns } = triangulation;
  const { size } = layout.circulants;

  const equations: number[] = [];
  const appendEquation = (row: number, target: number) => {
    const others = rowOf(parityPart, row).filter((column) => column !== target);
    equations.push(Math.floor(row / size) * layout.syndromeRowBits + (row % size), target, others.length);
    for (const column of others) equations.push(column);
  };
  for (let i = 0; i < pivotRows.length; i++) appendEquation(pivotRows[i], pivotColumns[i]);
  for (let i = 0; i < gapRows.length; i++) appendEquation(gapRows[i], parityPositions.length + i);

  const gapRowBytes = roundUp(4 * gapInverse.wordsPerRow, VECTOR_BYTES);
  const paddedInverse = new Int32Array((gapRows.length * gapRowBytes) / 4);
  for (let row = 0; row < gapRows.length; row++)
    paddedInverse.set(gapInverse.row(row), (row * gapRowBytes) / 4);
  return {
    equations: arena.table(equations),
    triangleRows: pivotRows.length,
    gapRows: gapRows.length,
    gapColumns: arena.table(gapColumns),
    gapInverse: arena.table(paddedInverse),
    gapRowBytes,
    gapSolution: arena.reserve(gapRowBytes),
    parityPositions: arena.table(parityPositions),
    parityValues: arena.reserve(parityPositions.length + gapRows.length),
  };
}

export function planEncoder(arena: Arena, code: CodeShape, layout: WordLayout): PlanFields {
  const solver = code.elimination.circulantSolver;
  return solver ? planBlockEncoder(arena, solver, layout) : planGeneralEncoder(arena, code, layout);
}
