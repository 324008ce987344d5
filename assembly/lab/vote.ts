// Majority logic, and simple and weighted bit flipping, from Kou, Lin and Fossorier, "Low-Density Parity-Check
// Codes Based on Finite Geometries: A Rediscovery and New Results", section IV.
import { all, signOf } from './math';
import { LANES, Plan } from './plan';
import { columnIn, entriesOf, maskOf, parityOf, VECTOR_BYTES } from './rows';

/** Sets `plan.sums` to each bit's failed checks less its satisfied ones, each worth 1 or its weakest read. */
function countVotes(plan: Plan, isWeighted: bool): void {
  const sums = plan.sums;
  const channel = plan.channel;
  memory.fill(sums, 0, plan.wordBits * VECTOR_BYTES);
  for (let row = 0; row < plan.rowCount; row++) {
    const entries = entriesOf(plan, row);
    const end = entriesOf(plan, row + 1);
    let weight = all(isWeighted ? f32.MAX_VALUE : 1);
    for (let entry = entries; isWeighted && entry < end; entry += 4) {
      weight = f32x4.pmin(weight, f32x4.abs(v128.load(columnIn(channel, entry))));
    }
    const against = v128.or(weight, signOf(parityOf(plan.decisions, entries, end)));
    for (let entry = entries; entry < end; entry += 4) {
      v128.store(columnIn(sums, entry), f32x4.sub(v128.load(columnIn(sums, entry)), against));
    }
  }
}

/** In the given lanes, flips every bit that the vote is against. */
export function flipByMajority(plan: Plan, lanes: i32, isWeighted: bool): void {
  countVotes(plan, isWeighted);
  const signsOfLanes = signOf(maskOf(lanes));
  for (let at = 0; at < plan.wordBits * VECTOR_BYTES; at += VECTOR_BYTES) {
    const flips = v128.and(f32x4.gt(v128.load(plan.sums + at), all(0)), signsOfLanes);
    v128.store(plan.decisions + at, v128.xor(v128.load(plan.decisions + at), flips));
  }
}

/** In each lane, flips all of the bits that the vote is most against: with equal weights, those that fail most. */
export function flipMostFailing(plan: Plan): void {
  countVotes(plan, false);
  const bytes = plan.wordBits * VECTOR_BYTES;
  let most = all(-f32.MAX_VALUE);
  for (let at = 0; at < bytes; at += VECTOR_BYTES) most = f32x4.pmax(most, v128.load(plan.sums + at));
  for (let at = 0; at < bytes; at += VECTOR_BYTES) {
    const flips = signOf(f32x4.eq(v128.load(plan.sums + at), most));
    v128.store(plan.decisions + at, v128.xor(v128.load(plan.decisions + at), flips));
  }
}

/** In each lane, flips the first of the bits that the weighted vote is most against. */
export function flipWorstBit(plan: Plan): void {
  countVotes(plan, true);
  let worst = all(-f32.MAX_VALUE);
  let worstAt = i32x4.splat(0);
  for (let at = 0; at < plan.wordBits * VECTOR_BYTES; at += VECTOR_BYTES) {
    const support = f32x4.mul(f32x4.abs(v128.load(plan.channel + at)), all(plan.ownWeight));
    const votes = f32x4.sub(v128.load(plan.sums + at), support);
    worstAt = v128.bitselect(i32x4.splat(at), worstAt, f32x4.gt(votes, worst));
    worst = f32x4.pmax(worst, votes);
  }
  v128.store(plan.scratch, worstAt);
  for (let lane = 0; lane < LANES; lane++) {
    const decision = plan.decisions + load<usize>(plan.scratch + 4 * lane) + 4 * lane;
    store<f32>(decision, -load<f32>(decision));
  }
}
