// Flooding min-sum with a bias for each edge: section VII of Pradhan, Raveendran, Rengaswamy and Vasić, "Linear Time
// Iterative Decoders for Hypergraph-Product and Lifted-Product Codes". It scales the sum of a variable's messages,
// not each message, so even with equal biases its rounding differs from that of plain-min-sum.ts.
import { minSum } from '../check-rules';
import { all } from '../math';
import { VECTOR_BYTES } from '../rows';
import { BeliefPlan } from './belief-plan';
import { edgeAt, firstEdgeOf } from './schedules';

/** Equation 10, but a variable whose turn is `resting` repeats its last message. Returns the check's `signs`. @inline */
function updateExtrinsics(plan: BeliefPlan, row: i32, first: i32, end: i32, resting: v128): v128 {
  const scale = all(plan.scale);
  let signs = v128.load(plan.syndrome + row * VECTOR_BYTES);
  for (let index = first; index < end; index++) {
    const at = index * VECTOR_BYTES;
    const variable = edgeAt(plan, index).values;
    const others = f32x4.sub(v128.load(plan.sums + variable), v128.load(plan.messages + at));
    const fresh = f32x4.add(v128.load(plan.biases + at), f32x4.mul(scale, others));
    const isResting = i32x4.eq(v128.load32_splat(plan.turns + (variable >> 2)), resting);
    const extrinsic = v128.bitselect(v128.load(plan.extrinsics + at), fresh, isResting);
    v128.store(plan.extrinsics + at, extrinsic);
    signs = v128.xor(signs, extrinsic);
  }
  return signs;
}

/** Takes the new sums from the posteriors, in which they were gathered. A posterior of 0 decides for no error. */
function finishPosteriors(plan: BeliefPlan): void {
  const scale = all(plan.scale);
  for (let at = 0, end = plan.variableCount * VECTOR_BYTES; at < end; at += VECTOR_BYTES) {
    const sum = v128.load(plan.posteriors + at);
    const posterior = f32x4.add(v128.load(plan.priors + at), f32x4.mul(scale, sum));
    v128.store(plan.sums + at, sum);
    v128.store(plan.posteriors + at, posterior);
    v128.store(plan.decisions + at, i32x4.neg(f32x4.lt(posterior, all(0))));
  }
}

export function iterateBiased(plan: BeliefPlan): void {
  // Lanes start at different times, so each has a turn of its own. Its first iteration gives -1: no variable rests.
  const done = v128.load(plan.iterations);
  const resting = v128.or(v128.and(done, i32x4.splat(1)), i32x4.eq(done, i32x4.splat(0)));
  memory.fill(plan.posteriors, 0, plan.variableCount * VECTOR_BYTES);
  for (let row = 0; row < plan.rowCount; row++) {
    const first = firstEdgeOf(plan, row);
    const end = firstEdgeOf(plan, row + 1);
    if (first === end) continue;
    const signs = updateExtrinsics(plan, row, first, end, resting);
    const at = first * VECTOR_BYTES;
    minSum(plan.extrinsics + at, plan.messages + at, (end - first) * VECTOR_BYTES, signs, 1, 0);
    for (let index = first; index < end; index++) {
      const sum = plan.posteriors + edgeAt(plan, index).values;
      v128.store(sum, f32x4.add(v128.load(sum), v128.load(plan.messages + index * VECTOR_BYTES)));
    }
  }
  finishPosteriors(plan);
}
