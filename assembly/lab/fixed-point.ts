// The check rules of the fixed-point decoders. Between them, values are whole numbers of steps held in floats,
// which add exactly, so these decoders share the lanes of the floating-point ones.
import { all, signOf } from './math';
import { Plan } from './plan';
import { VECTOR_BYTES } from './rows';

/** Adding this to a whole number below it leaves the number in the low bits. */
const TWO_TO_23: f32 = 8388608;
/** Soft-XOR's neutral element: beyond every magnitude by more than a table's length. */
const CERTAIN = 1 << 20;

/** The nearest step, ties to even, saturated. Adding 0 turns -0 into +0. @inline */
export function quantize(plan: Plan, llr: f32): f32 {
  const limit = <f32>plan.maxSteps;
  return max<f32>(-limit, min<f32>(limit, nearest<f32>(llr * <f32>plan.stepsPerLlr))) + 0;
}

/** An extrinsic's saturated magnitude, as integers. @inline */
function stepsOf(extrinsic: v128, maxSteps: v128): v128 {
  const biased = f32x4.add(f32x4.abs(extrinsic), all(TWO_TO_23));
  return i32x4.min_s(i32x4.sub(biased, all(TWO_TO_23)), maxSteps);
}

/** The rule's table, whose last entry also stands for all after it. @inline */
function lookUp(plan: Plan, steps: v128): v128 {
  const index = i32x4.min_s(steps, i32x4.splat(plan.lastTableIndex));
  if (plan.byteTable)
    return i8x16.swizzle(v128.load(plan.byteTable), v128.or(index, i32x4.splat(0x80808000)));
  const table = plan.table;
  let values = v128.load32_zero(table + 4 * i32x4.extract_lane(index, 0));
  values = v128.load32_lane(table + 4 * i32x4.extract_lane(index, 1), values, 1);
  values = v128.load32_lane(table + 4 * i32x4.extract_lane(index, 2), values, 2);
  return v128.load32_lane(table + 4 * i32x4.extract_lane(index, 3), values, 3);
}

/** @inline */
function messageOf(steps: v128, signs: v128, extrinsic: v128): v128 {
  return v128.or(f32x4.convert_i32x4_s(steps), signOf(v128.xor(signs, extrinsic)));
}

/** Φ of the sum of the other edges' Φ, where the table holds Φ(x) = -ln tanh(x / 2). @inline */
export function quantizedSumProduct(
  plan: Plan,
  extrinsics: usize,
  messages: usize,
  bytes: usize,
  signs: v128,
): void {
  const maxSteps = i32x4.splat(plan.maxSteps);
  // A sum this large still saturates without any one of its terms.
  const maxSum = i32x4.add(maxSteps, maxSteps);
  let sum = i32x4.splat(0);
  let at: usize = 0;
  do {
    const term = lookUp(plan, stepsOf(v128.load(extrinsics + at), maxSteps));
    v128.store(messages + at, term);
    sum = i32x4.min_s(i32x4.add(sum, term), maxSum);
    at += VECTOR_BYTES;
  } while (at < bytes);
  do {
    at -= VECTOR_BYTES;
    const steps = lookUp(plan, i32x4.sub(sum, v128.load(messages + at)));
    v128.store(messages + at, messageOf(steps, signs, v128.load(extrinsics + at)));
  } while (at > 0);
}

/** The reliability of the sum of two bits, where the table holds ln(1 + exp(-x)). @inline */
function softXorOf(plan: Plan, a: v128, b: v128): v128 {
  const correction = i32x4.sub(lookUp(plan, i32x4.add(a, b)), lookUp(plan, i32x4.abs(i32x4.sub(a, b))));
  return i32x4.max_s(i32x4.add(i32x4.min_s(a, b), correction), i32x4.splat(0));
}

/** Joins the edges before each one, taken from the first, with those after it, taken from the last. @inline */
export function softXor(plan: Plan, extrinsics: usize, messages: usize, bytes: usize, signs: v128): void {
  const maxSteps = i32x4.splat(plan.maxSteps);
  let before = i32x4.splat(CERTAIN);
  let at: usize = 0;
  do {
    v128.store(messages + at, before);
    before = softXorOf(plan, before, stepsOf(v128.load(extrinsics + at), maxSteps));
    at += VECTOR_BYTES;
  } while (at < bytes);
  // Twice as far out, so that the two neutral elements of a row of one edge get no correction either.
  let after = i32x4.splat(2 * CERTAIN);
  do {
    at -= VECTOR_BYTES;
    const extrinsic = v128.load(extrinsics + at);
    const steps = i32x4.min_s(softXorOf(plan, v128.load(messages + at), after), maxSteps);
    v128.store(messages + at, messageOf(steps, signs, extrinsic));
    after = softXorOf(plan, after, stepsOf(extrinsic, maxSteps));
  } while (at > 0);
}
