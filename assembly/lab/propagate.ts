// Message passing in floating point. A check rule turns a row's extrinsics, at `plan.scratch`, into its messages.
// Loops test at their end, which lets V8 keep their constants out of them.
import { quantizedSumProduct, softXor } from './fixed-point';
import { all, exp, log, signOf } from './math';
import {
  Plan,
  RULE_GALLAGER,
  RULE_MIN_SUM,
  RULE_QUANTIZED_SUM_PRODUCT,
  RULE_SOFT_XOR,
  RULE_SUM_PRODUCT,
} from './plan';
import { columnIn, entriesOf, VECTOR_BYTES } from './rows';

/** Min-sum's messages grow with every iteration; this keeps them and their sums finite. */
const MAX_MESSAGE: f32 = 1e12;
/** Sum-product works on error probabilities, which must stay normal floats. */
const MAX_SUM_PRODUCT_LLR: f32 = 60;
const LEAST_PROBABILITY: f32 = 1e-27;

/** The probability that exactly one of two independent events happens. @inline */
function eitherOf(p: v128, q: v128): v128 {
  return f32x4.add(p, f32x4.mul(q, f32x4.sub(all(1), f32x4.add(p, p))));
}

/**
 * Each message is the LLR of the other edges' parity being wrong, found from those before and those after it.
 * Unlike a product of tanh, small probabilities keep their digits, and nothing is divided out again.
 * @inline
 */
function sumProduct(extrinsics: usize, messages: usize, bytes: usize, signs: v128): void {
  const probabilities = extrinsics + bytes;
  let before = all(LEAST_PROBABILITY);
  let at: usize = 0;
  do {
    const magnitude = f32x4.pmin(f32x4.abs(v128.load(extrinsics + at)), all(MAX_SUM_PRODUCT_LLR));
    const probability = f32x4.div(all(1), f32x4.add(exp(magnitude), all(1)));
    v128.store(probabilities + at, probability);
    v128.store(messages + at, before);
    before = eitherOf(probability, before);
    at += VECTOR_BYTES;
  } while (at < bytes);
  let after = all(0);
  do {
    at -= VECTOR_BYTES;
    v128.store(messages + at, eitherOf(v128.load(messages + at), after));
    after = eitherOf(v128.load(probabilities + at), after);
  } while (at > 0);
  do {
    const wrong = v128.load(messages + at);
    // An erased neighbour gives one half, give or take rounding, which must come out as no message at all.
    const isInformative = f32x4.lt(wrong, all(0.4999995));
    const magnitude = v128.and(log(f32x4.div(f32x4.sub(all(1), wrong), wrong)), isInformative);
    v128.store(messages + at, v128.or(magnitude, signOf(v128.xor(signs, v128.load(extrinsics + at)))));
    at += VECTOR_BYTES;
  } while (at < bytes);
}

/** @inline */
function corrected(plan: Plan, magnitude: v128): v128 {
  return f32x4.pmax(f32x4.sub(f32x4.mul(magnitude, all(plan.scale)), all(plan.offset)), all(0));
}

/** @inline */
function minSum(plan: Plan, extrinsics: usize, messages: usize, bytes: usize, signs: v128): void {
  let least = all(MAX_MESSAGE);
  let second = least;
  let at: usize = 0;
  do {
    const magnitude = f32x4.abs(v128.load(extrinsics + at));
    second = f32x4.pmin(second, f32x4.pmax(least, magnitude));
    least = f32x4.pmin(least, magnitude);
    at += VECTOR_BYTES;
  } while (at < bytes);
  const usual = v128.or(corrected(plan, least), signOf(signs));
  const forLeast = v128.or(corrected(plan, second), signOf(signs));
  do {
    at -= VECTOR_BYTES;
    const extrinsic = v128.load(extrinsics + at);
    const message = v128.bitselect(forLeast, usual, f32x4.eq(f32x4.abs(extrinsic), least));
    v128.store(messages + at, v128.xor(message, signOf(extrinsic)));
  } while (at > 0);
}

/** Gallager's checks pass on a bare sign. His rule for the bits is in the weight given to their reads. @inline */
function signsOnly(extrinsics: usize, messages: usize, bytes: usize, signs: v128): void {
  for (let at: usize = 0; at < bytes; at += VECTOR_BYTES) {
    v128.store(messages + at, v128.or(all(1), signOf(v128.xor(signs, v128.load(extrinsics + at)))));
  }
}

/** @inline */
function updateRows(plan: Plan, rule: i32): void {
  const posteriors = plan.posteriors;
  const extrinsics = plan.scratch;
  const sums = plan.sums;
  let messages = plan.messages;
  for (let row = 0; row < plan.rowCount; row++) {
    const entries = entriesOf(plan, row);
    const bytes = (entriesOf(plan, row + 1) - entries) * (VECTOR_BYTES / 4);
    if (bytes === 0) continue;
    let signs = i32x4.splat(0);
    let at: usize = 0;
    do {
      const extrinsic = f32x4.sub(
        v128.load(columnIn(posteriors, entries + at / 4)),
        v128.load(messages + at),
      );
      v128.store(extrinsics + at, extrinsic);
      signs = v128.xor(signs, extrinsic);
      at += VECTOR_BYTES;
    } while (at < bytes);

    if (rule === RULE_SUM_PRODUCT) sumProduct(extrinsics, messages, bytes, signs);
    else if (rule === RULE_MIN_SUM) minSum(plan, extrinsics, messages, bytes, signs);
    else if (rule === RULE_QUANTIZED_SUM_PRODUCT)
      quantizedSumProduct(plan, extrinsics, messages, bytes, signs);
    else if (rule === RULE_SOFT_XOR) softXor(plan, extrinsics, messages, bytes, signs);
    else signsOnly(extrinsics, messages, bytes, signs);

    if (plan.isLayered) {
      for (at = 0; at < bytes; at += VECTOR_BYTES) {
        v128.store(
          columnIn(posteriors, entries + at / 4),
          f32x4.add(v128.load(extrinsics + at), v128.load(messages + at)),
        );
      }
    } else {
      for (at = 0; at < bytes; at += VECTOR_BYTES) {
        const sum = columnIn(sums, entries + at / 4);
        v128.store(sum, f32x4.add(v128.load(sum), v128.load(messages + at)));
      }
    }
    messages += bytes;
  }
}

/** A bit follows the majority of its check messages, and its read in a tie. */
function decideByMajority(plan: Plan): void {
  for (let at = 0; at < plan.wordBits * VECTOR_BYTES; at += VECTOR_BYTES) {
    const read = v128.load(plan.channel + at);
    const votes = f32x4.sub(v128.load(plan.posteriors + at), read);
    v128.store(plan.decisions + at, f32x4.add(votes, v128.or(all(0.5), signOf(read))));
  }
}

export function propagate(plan: Plan): void {
  const bytes = plan.wordBits * VECTOR_BYTES;
  if (!plan.isLayered) memory.copy(plan.sums, plan.channel, bytes);
  if (plan.rule === RULE_SUM_PRODUCT) updateRows(plan, RULE_SUM_PRODUCT);
  else if (plan.rule === RULE_MIN_SUM) updateRows(plan, RULE_MIN_SUM);
  else if (plan.rule === RULE_QUANTIZED_SUM_PRODUCT) updateRows(plan, RULE_QUANTIZED_SUM_PRODUCT);
  else if (plan.rule === RULE_SOFT_XOR) updateRows(plan, RULE_SOFT_XOR);
  else updateRows(plan, RULE_GALLAGER);
  if (!plan.isLayered) memory.copy(plan.posteriors, plan.sums, bytes);
  if (plan.rule === RULE_GALLAGER) decideByMajority(plan);
}
