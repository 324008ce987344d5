// The cost of a candidate, which is given as a product of two operators so that most are never stored.
import { all, log } from '../../math';
import { VECTOR_BYTES } from '../../rows';
import { OrderedPlan } from '../ordered-plan';
import { likelihoodRatio } from '../variables';
import { countOnes, storeXor } from './bit-sets';

/** @inline */
function productAt(first: usize, second: usize, at: usize): v128 {
  return v128.xor(v128.load(first + at), v128.load(second + at));
}

/** @inline */
export function pauliWeight(first: usize, second: usize, bytes: usize): i32 {
  let weight = 0;
  let at: usize = 0;
  do {
    weight += countOnes(v128.or(productAt(first, second, at), productAt(first, second, at + VECTOR_BYTES)));
    at += 2 * VECTOR_BYTES;
  } while (at < bytes);
  return weight;
}

/** ln P(no error) / P(the product). @inline */
function productLlr(plan: OrderedPlan, first: usize, second: usize): f32 {
  let xCount = 0;
  let zCount = 0;
  let yCount = 0;
  for (let at: usize = 0; at < plan.operatorBytes; at += 2 * VECTOR_BYTES) {
    const x = productAt(first, second, at);
    const z = productAt(first, second, at + VECTOR_BYTES);
    xCount += countOnes(v128.andnot(x, z));
    zCount += countOnes(v128.andnot(z, x));
    yCount += countOnes(v128.and(x, z));
  }
  return (xCount as f32) * plan.xLlr + (zCount as f32) * plan.zLlr + (yCount as f32) * plan.yLlr;
}

/** The same against the product and its multiples by the listed stabilizers together. `spare` holds an operator. */
export function cosetLlr(plan: OrderedPlan, first: usize, second: usize, spare: usize): f32 {
  const own = productLlr(plan, first, second);
  if (plan.stabilizerCount === 0) return own;
  storeXor(spare, first, second, plan.operatorBytes);
  let least = all(own);
  let sum = all(1);
  for (let index = 0; index < plan.stabilizerCount; index++) {
    const llr = all(productLlr(plan, spare, plan.stabilizers + plan.operatorBytes * index));
    if (v128.any_true(f32x4.lt(llr, least))) {
      sum = f32x4.mul(sum, likelihoodRatio(least, llr));
      least = llr;
    }
    sum = f32x4.add(sum, likelihoodRatio(llr, least));
  }
  return f32x4.extract_lane(f32x4.sub(least, log(sum)), 0);
}
