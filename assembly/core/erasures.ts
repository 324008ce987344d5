// A posterior of 0 is decided as 0, so a word can pass every check although nothing says that it was sent.
// Peeling tells: such bits are known only if they hold no stopping set.
import { EXTRA_PEELING_PASSES, Plan, STEP_LANES, Step } from './plan';

/** Which of `count` posteriors, at most STEP_LANES, are 0. @inline */
function zeroLanes(posteriors: usize, count: i32): i32 {
  if (ASC_FEATURE_SIMD) {
    const low = i8x16.bitmask(i8x16.eq(v128.load(posteriors), i8x16.splat(0)));
    const high = i8x16.bitmask(i8x16.eq(v128.load(posteriors, 16), i8x16.splat(0)));
    return (low | (high << 16)) & (-1 >>> (STEP_LANES - count));
  }
  let lanes = 0;
  for (let lane = 0; lane < count; lane++) lanes |= i32(load<i8>(posteriors + lane) === 0) << lane;
  return lanes;
}

export function hasErasure(llrs: usize, count: i32): bool {
  const end = llrs + count;
  let at = llrs;
  if (ASC_FEATURE_SIMD) {
    let low = i8x16.splat(1);
    let high = low;
    for (; at + STEP_LANES < end; at += STEP_LANES) {
      low = i8x16.min_u(low, v128.load(at));
      high = i8x16.min_u(high, v128.load(at, 16));
    }
    return !i8x16.all_true(i8x16.min_u(low, high)) || zeroLanes(at, (end - at) as i32) !== 0;
  }
  while (at < end && load<i8>(at)) at++;
  return at < end;
}

function countErasures(plan: Plan): i32 {
  const columnLanes = plan.columnLanes > 1 ? plan.columnLanes : plan.wordBits;
  let erasures = 0;
  let column = plan.posteriors;
  for (let bit = 0; bit < plan.wordBits + (plan.columnLanes > 1 ? plan.skippedBits : 0); bit += columnLanes) {
    if (hasErasure(column, columnLanes)) {
      for (let lane = 0; lane < columnLanes; lane += STEP_LANES)
        erasures += popcnt(zeroLanes(column + lane, min(STEP_LANES, columnLanes - lane)));
    }
    column += plan.columnStride;
  }
  return erasures;
}

/** Sets a posterior to 1, and its twin at the other end of the column too. @inline */
function markKnown(plan: Plan, posterior: usize, hasTwins: bool): void {
  store<i8>(posterior, 1);
  if (!hasTwins) return;
  const lane = ((posterior - plan.posteriors) as i32) % plan.columnStride;
  if (lane >= plan.columnLanes) store<i8>(posterior - plan.columnLanes, 1);
  else if (lane < STEP_LANES) store<i8>(posterior + plan.columnLanes, 1);
}

/** Goes once through the rows in `lanes` of some steps, and marks each row's only erasure. Returns how many. */
export function peelSteps(plan: Plan, steps: usize, stepCount: i32, lanes: i32): i32 {
  const hasTwins = plan.columnLanes > 1 && steps !== plan.batchSteps;
  let peeled = 0;
  for (let at = steps; at < steps + stepCount * offsetof<Step>(); at += offsetof<Step>()) {
    const step = changetype<Step>(at);
    const end = step.windows + 4 * step.degree;
    let once = 0;
    let twice = 0;
    for (let window = step.windows; window < end; window += 4) {
      const zeros = zeroLanes(load<usize>(window), step.lanes);
      twice |= once & zeros;
      once |= zeros;
    }
    let solvable = once & ~twice & lanes;
    peeled += popcnt(solvable);
    for (let window = step.windows; solvable; window += 4) {
      let found = zeroLanes(load<usize>(window), step.lanes) & solvable;
      solvable ^= found;
      for (; found; found &= found - 1) markKnown(plan, load<usize>(window) + ctz(found), hasTwins);
    }
  }
  return peeled;
}

/** Min-sum too would need an iteration for each pass. @inline */
export function peelingPassLimit(plan: Plan): i32 {
  return plan.iterationLimit + EXTRA_PEELING_PASSES;
}

/** Whether the checks fix every bit whose posterior is 0. Changes no decision. */
export function isDetermined(plan: Plan): bool {
  let erasures = countErasures(plan);
  if (erasures < plan.leastStoppingSet) return true;
  for (let pass = 0, peeled = 1; erasures > 0 && peeled > 0 && pass < peelingPassLimit(plan); pass++) {
    peeled = peelSteps(plan, plan.steps, plan.stepCount, -1);
    erasures -= peeled;
  }
  return erasures === 0;
}
