import type { CirculantSolver } from '../algebra/circulant-elimination.ts';
import type { Arena } from './arena.ts';
import type { CodeShape, PlanFields } from './core-spec.ts';
import { TAIL_REPEAT, TAIL_ZEROS } from './generated/plan.ts';
import { planGeneralEncoder } from './plan-general-encoder.ts';
import { appendSum, type WordLayout } from './plan-words.ts';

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

export function planEncoder(arena: Arena, code: CodeShape, layout: WordLayout): PlanFields {
  const solver = code.elimination.circulantSolver;
  return solver ? planBlockEncoder(arena, solver, layout) : planGeneralEncoder(arena, code, layout);
}
