// The variable node: marginals of its posteriors, their update by a message, and its hard decision.
import { all, exp, log } from '../math';
import { VECTOR_BYTES } from '../rows';
import { BeliefPlan, Edge } from './belief-plan';

/** Keeps `exp` within its range. A value this much less likely than another adds nothing to it. */
const LEAST_EXPONENT: f32 = -60;

/** @inline */
export function llrOf(values: usize, value: i32): v128 {
  return v128.load(values + (value - 1) * VECTOR_BYTES);
}

/** @inline */
export function variableBytes(plan: BeliefPlan): i32 {
  return (plan.valueCount - 1) * VECTOR_BYTES;
}

/** @inline */
function isOdd(value: i32, mask: i32): bool {
  return (popcnt(value & mask) & 1) === 1;
}

/** The likelihood of a value over that of a likelier one, from their LLRs. @inline */
export function likelihoodRatio(llr: v128, least: v128): v128 {
  return exp(f32x4.pmax(f32x4.sub(least, llr), all(LEAST_EXPONENT)));
}

/** The LLR that a qubit's error commutes with a Pauli: of I and `even` against the other two. @inline */
function commutingLlr(values: usize, mask: i32): v128 {
  const even = mask === 3 ? 3 : 3 - mask;
  const same = llrOf(values, even);
  const first = llrOf(values, even === 1 ? 2 : 1);
  const second = llrOf(values, even === 3 ? 2 : 3);
  const leastEven = f32x4.pmin(same, all(0));
  const leastOdd = f32x4.pmin(first, second);
  const evenSum = f32x4.add(likelihoodRatio(f32x4.pmax(same, all(0)), leastEven), all(1));
  const oddSum = f32x4.add(likelihoodRatio(f32x4.pmax(first, second), leastOdd), all(1));
  return f32x4.add(f32x4.sub(leastOdd, leastEven), log(f32x4.div(evenSum, oddSum)));
}

function anyParityLlr(values: usize, valueCount: i32, mask: i32): v128 {
  let leastEven = all(0);
  let leastOdd = all(f32.MAX_VALUE);
  for (let value = 1; value < valueCount; value++) {
    if (isOdd(value, mask)) leastOdd = f32x4.pmin(leastOdd, llrOf(values, value));
    else leastEven = f32x4.pmin(leastEven, llrOf(values, value));
  }
  let evenSum = likelihoodRatio(all(0), leastEven);
  let oddSum = all(0);
  for (let value = 1; value < valueCount; value++) {
    if (isOdd(value, mask)) oddSum = f32x4.add(oddSum, likelihoodRatio(llrOf(values, value), leastOdd));
    else evenSum = f32x4.add(evenSum, likelihoodRatio(llrOf(values, value), leastEven));
  }
  return f32x4.add(f32x4.sub(leastOdd, leastEven), log(f32x4.div(evenSum, oddSum)));
}

/** The LLR of the parity of a variable's bits under `mask`. @inline */
export function parityLlr(values: usize, valueCount: i32, mask: i32): v128 {
  if (valueCount === 2) return v128.load(values);
  return valueCount === 4 ? commutingLlr(values, mask) : anyParityLlr(values, valueCount, mask);
}

/** @inline */
function addAt(address: usize, change: v128, keptBits: v128): void {
  v128.store(address, v128.and(f32x4.add(v128.load(address), change), keptBits));
}

/** A scalar message adds to the LLRs of the values whose parity under the edge's mask is odd. @inline */
export function addToPosteriors(plan: BeliefPlan, valueCount: i32, edge: Edge, change: v128): void {
  const values = plan.posteriors + edge.values;
  const keptBits = i32x4.splat(plan.keptBits);
  const mask = edge.mask;
  if (valueCount === 2) {
    addAt(values, change, keptBits);
  } else if (valueCount === 4) {
    const first: i32 = mask === 2 ? 2 : 1;
    const second: i32 = mask === 3 ? 2 : 3;
    addAt(values + (first - 1) * VECTOR_BYTES, change, keptBits);
    addAt(values + (second - 1) * VECTOR_BYTES, change, keptBits);
  } else {
    for (let value = 1; value < valueCount; value++)
      if (isOdd(value, mask)) addAt(values + (value - 1) * VECTOR_BYTES, change, keptBits);
  }
}

/** No error, if that is likelier than any other value; else the first of the likeliest. @inline */
export function decide(plan: BeliefPlan, valueCount: i32): void {
  const decisions = plan.decisions;
  const runLengths = plan.runLengths;
  let values = plan.posteriors;
  for (let at: usize = 0, end: usize = plan.variableCount * VECTOR_BYTES; at < end; at += VECTOR_BYTES) {
    let least = v128.load(values);
    let decision = i32x4.splat(1);
    for (let value = 2; value < valueCount; value++) {
      decision = v128.bitselect(i32x4.splat(value), decision, f32x4.lt(llrOf(values, value), least));
      least = f32x4.pmin(least, llrOf(values, value));
    }
    decision = v128.and(decision, f32x4.le(least, all(0)));
    const run = v128.and(v128.load(runLengths + at), i32x4.eq(decision, v128.load(decisions + at)));
    v128.store(runLengths + at, i32x4.add(run, i32x4.splat(1)));
    v128.store(decisions + at, decision);
    values += (valueCount - 1) * VECTOR_BYTES;
  }
}
