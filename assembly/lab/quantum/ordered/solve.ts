import { OrderedPlan } from '../ordered-plan';
import { affordableOrder, areFlipsLight, flipPivots, listFlips, searchCandidates } from './candidates';
import { eliminate } from './elimination';
import { rankColumns } from './reliability';

function solveReduced(plan: OrderedPlan, steadyRun: i32, isAdaptive: bool): i32 {
  rankColumns(plan, steadyRun);
  if (!eliminate(plan, isAdaptive || plan.order > 0 ? plan.flipBits : 0)) return -1;
  flipPivots(plan, plan.residual, 0);
  if (isAdaptive && areFlipsLight(plan)) return 0;
  listFlips(plan);
  const order = isAdaptive ? affordableOrder(plan) : min(plan.order, plan.freeCount);
  if (order > 0) searchCandidates(plan, order);
  return order;
}

/**
 * Corrects the decisions that BP left after so many iterations, and returns the order that it searched. If no error has
 * the syndrome it leaves them, and returns -1.
 */
export function solveOrdered(plan: OrderedPlan, iterations: i32): i32 {
  const order = plan.freezes ? solveReduced(plan, iterations, plan.budget > 0) : -1;
  return order >= 0 ? order : solveReduced(plan, i32.MAX_VALUE, false);
}
