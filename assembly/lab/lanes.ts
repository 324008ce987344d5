// The steps of every floating-point decoder. The host moves frames in and out of the lanes between them.
import { quantize } from './fixed-point';
import { all } from './math';
import { peel } from './peel';
import {
  Plan,
  RULE_GALLAGER,
  RULE_MAJORITY,
  RULE_PEELING,
  RULE_SIMPLE_FLIP,
  RULE_WEIGHTED_FLIP,
  RULE_WEIGHTED_MAJORITY,
} from './plan';
import { propagate } from './propagate';
import { entriesOf, maskOf, parityOf, VECTOR_BYTES } from './rows';
import { flipByMajority, flipMostFailing, flipWorstBit } from './vote';

/** Starts a lane on a frame of finite LLRs, whose zeros are +0. */
export function startLane(plan: Plan, lane: i32, llrs: usize): void {
  const channel = plan.channel + 4 * lane;
  const posteriors = plan.posteriors + 4 * lane;
  const decisions = plan.decisions + 4 * lane;
  const readWeights = plan.readWeights;
  const isFixedPoint = plan.stepsPerLlr > 0;
  for (let bit = 0, count = plan.wordBits; bit < count; bit++) {
    let llr = load<f32>(llrs + 4 * bit);
    if (readWeights) llr = copysign<f32>(load<f32>(readWeights + 4 * bit), llr);
    if (isFixedPoint) llr = quantize(plan, llr);
    store<f32>(channel + bit * VECTOR_BYTES, llr);
    store<f32>(posteriors + bit * VECTOR_BYTES, llr);
    store<f32>(decisions + bit * VECTOR_BYTES, llr);
  }
  if (plan.rule > RULE_GALLAGER) return;
  const end = plan.messages + plan.edgeCount * VECTOR_BYTES;
  for (let message = plan.messages + 4 * lane; message < end; message += VECTOR_BYTES) store<f32>(message, 0);
}

/** One iteration in every lane. Returns the lanes in which another could still change something. */
export function iterate(plan: Plan): i32 {
  const rule = plan.rule;
  if (rule === RULE_PEELING) return peel(plan);
  if (rule === RULE_MAJORITY || rule === RULE_WEIGHTED_MAJORITY) {
    flipByMajority(plan, -1, rule === RULE_WEIGHTED_MAJORITY);
    return 0;
  }
  if (rule === RULE_WEIGHTED_FLIP) flipWorstBit(plan);
  else if (rule === RULE_SIMPLE_FLIP) flipMostFailing(plan);
  else propagate(plan);
  return -1;
}

/** Those of `lanes` that hold a codeword with no bit left undecided. */
export function findDecoded(plan: Plan, lanes: i32): i32 {
  const decisions = plan.decisions;
  let decoded = lanes;
  for (let row = 0; decoded && row < plan.rowCount; row++) {
    decoded &= ~i32x4.bitmask(parityOf(decisions, entriesOf(plan, row), entriesOf(plan, row + 1)));
  }
  if (!decoded) return 0;
  let isDecided = maskOf(decoded);
  for (let at = decisions, end = decisions + plan.wordBits * VECTOR_BYTES; at < end; at += VECTOR_BYTES) {
    isDecided = v128.and(isDecided, f32x4.ne(v128.load(at), all(0)));
  }
  return i32x4.bitmask(isDecided);
}

/** Packs a lane's decisions. Reads up to 7 vectors past their end. */
export function packLane(plan: Plan, lane: i32, word: usize): void {
  let decision = plan.decisions + 4 * lane;
  for (let bit = 0; bit < plan.wordBits; bit += 8) {
    let byte = 0;
    for (let i = 0; i < 8; i++, decision += VECTOR_BYTES) byte = (byte << 1) | (load<u32>(decision) >> 31);
    store<u8>(word + (bit >> 3), byte);
  }
}
