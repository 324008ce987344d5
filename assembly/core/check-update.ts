// The check-node update of layered min-sum, on one row or on a step's rows side by side.
// docs/reference/arithmetic.md specifies it. An extrinsic is a posterior less the row's own last message to it.
// Between the two passes over a row, its extrinsics wait in the messages' place.
//
// The loops test at their end. With the test on top, V8 sinks the work between the passes into the second
// loop, which takes 1.8 times as long.
import { negateWhere, scaleBytes } from './llrs';
import { Plan, STEP_LANES, Step } from './plan';
import { combineLanes, NO_MAGNITUDE } from './sum-product';

/** Where the search for a row's two smallest magnitudes starts; also the magnitude of -128. */
export const LARGEST_MAGNITUDE = 128;
/** Rounds the scaled magnitude to nearest, halves down. */
const SCALE_ROUNDING = 127;

// Which of a row's stored check-to-variable messages are valid.
/** None yet: in the first iteration they are taken as zero, which saves clearing them. */
export const MESSAGES_NONE = 0;
export const MESSAGES_ALL = 1;
/** Only those in the lanes of a mask, because the other lanes have just taken on new frames. */
export const MESSAGES_MASKED = 2;

/** @inline */
export function saturate(value: i32): i32 {
  return max(-128, min(value, 127));
}

/** @inline */
export function messageMagnitude(plan: Plan, magnitude: i32): i32 {
  return min(max(((magnitude * plan.scale + SCALE_ROUNDING) >> 8) - plan.offset, 0), plan.messageLimit);
}

/** Updates the row in one lane of a step. Its messages lie back to back. SIMD build only. @inline */
export function updateRow(plan: Plan, step: Step, lane: i32, messages: usize, hasMessages: bool): void {
  const end = messages + step.degree;
  if (messages === end) return;
  let least = LARGEST_MAGNITUDE;
  let second = LARGEST_MAGNITUDE;
  let signs = 0;
  let window = step.windows;
  let slot = messages;
  do {
    const posterior = load<i8>(load<usize>(window) + lane) as i32;
    const extrinsic = hasMessages ? saturate(posterior - load<i8>(slot)) : posterior;
    const magnitude = abs(extrinsic);
    store<i8>(slot, extrinsic);
    second = min(second, max(least, magnitude));
    least = min(least, magnitude);
    signs ^= extrinsic;
    window += 4;
  } while (++slot < end);

  const usual = messageMagnitude(plan, least);
  const forLeast = messageMagnitude(plan, second);
  window = step.windows;
  slot = messages;
  do {
    const extrinsic = load<i8>(slot) as i32;
    const isNegative = (signs ^ extrinsic) >> 31;
    const message = (select<i32>(forLeast, usual, abs(extrinsic) === least) ^ isNegative) - isNegative;
    store<i8>(slot, message);
    store<i8>(load<usize>(window) + lane, saturate(extrinsic + message));
    window += 4;
  } while (++slot < end);
}

/** Ones in the first `count` of STEP_LANES lanes. @inline */
export function laneMask(plan: Plan, count: i32): usize {
  return plan.laneMasks + STEP_LANES - count;
}

/** Min-sum's magnitudes, given the least of the other edges. @inline */
function scaled(plan: Plan, magnitudes: v128): v128 {
  const factor = v128.load16_splat(changetype<usize>(plan), offsetof<Plan>('scale'));
  const offset = v128.load8_splat(changetype<usize>(plan), offsetof<Plan>('offset'));
  return i8x16.sub_sat_u(
    scaleBytes(magnitudes, factor, i16x8.splat(SCALE_ROUNDING as i16), i16x8.splat(0xff)),
    offset,
  );
}

/** The magnitudes for edges other than the least. @inline */
function usualMagnitudes(plan: Plan, step: Step, extrinsics: usize, least: v128, isSumProduct: bool): v128 {
  return isSumProduct
    ? combineLanes(plan, extrinsics, step.degree, i8x16.splat(NO_MAGNITUDE as i8))
    : scaled(plan, least);
}

/** Those for the least edge. Where two tie for it, sum-product leaves out neither. @inline */
function leastMagnitudes(
  plan: Plan,
  step: Step,
  extrinsics: usize,
  least: v128,
  second: v128,
  isSumProduct: bool,
): v128 {
  if (!isSumProduct) return scaled(plan, second);
  return combineLanes(plan, extrinsics, step.degree, v128.or(least, i8x16.eq(least, second)));
}

/** The signed message to an edge whose own extrinsic is not negative. @inline */
function outgoing(magnitudes: v128, limits: v128, signs: v128): v128 {
  return negateWhere(i8x16.min_u(magnitudes, limits), i8x16.lt_s(signs, i8x16.splat(0)));
}

/** @inline */
function readExtrinsics(posteriors: usize, messages: usize, kept: v128, stored: i32): v128 {
  const values = v128.load(posteriors);
  if (stored === MESSAGES_NONE) return values;
  const last = v128.load(messages);
  return i8x16.sub_sat_s(values, stored === MESSAGES_MASKED ? v128.and(last, kept) : last);
}

/** `difference` is `usual` XOR the message for the edge with the least magnitude. @inline */
function answer(extrinsics: v128, least: v128, usual: v128, difference: v128, zero: v128): v128 {
  // One instruction less than bitselect takes on x86.
  const chosen = v128.xor(usual, v128.and(i8x16.eq(i8x16.abs(extrinsics), least), difference));
  return negateWhere(chosen, i8x16.lt_s(extrinsics, zero));
}

/**
 * Updates a step's rows, 16 in each of two vectors, and returns a bit for each whose extrinsics fail it.
 * Lanes past `step.lanes` get messages of zero, so they write back what they read. Magnitudes are
 * unsigned, which makes abs(-128) = -128 come out as 128.
 * @inline
 */
export function updateLanes(
  plan: Plan,
  step: Step,
  messages: usize,
  stored: i32,
  keptMask: usize,
  isSumProduct: bool,
): i32 {
  const windows = step.windows;
  const end = windows + 4 * step.degree;
  if (windows === end) return 0;
  const zero = i8x16.splat(0);
  const keptLow = stored === MESSAGES_MASKED ? v128.load(keptMask) : zero;
  const keptHigh = stored === MESSAGES_MASKED ? v128.load(keptMask, 16) : zero;
  let leastLow = i8x16.splat(LARGEST_MAGNITUDE as i8);
  let leastHigh = leastLow;
  let secondLow = leastLow;
  let secondHigh = leastLow;
  let signsLow = zero;
  let signsHigh = zero;
  let window = windows;
  let slot = messages;
  do {
    const posteriors = load<usize>(window);
    const low = readExtrinsics(posteriors, slot, keptLow, stored);
    const high = readExtrinsics(posteriors + 16, slot + 16, keptHigh, stored);
    v128.store(slot, low);
    v128.store(slot, high, 16);
    const magnitudeLow = i8x16.abs(low);
    const magnitudeHigh = i8x16.abs(high);
    secondLow = i8x16.min_u(secondLow, i8x16.max_u(leastLow, magnitudeLow));
    secondHigh = i8x16.min_u(secondHigh, i8x16.max_u(leastHigh, magnitudeHigh));
    leastLow = i8x16.min_u(leastLow, magnitudeLow);
    leastHigh = i8x16.min_u(leastHigh, magnitudeHigh);
    signsLow = v128.xor(signsLow, low);
    signsHigh = v128.xor(signsHigh, high);
    slot += STEP_LANES;
    window += 4;
  } while (window < end);

  const limit = v128.load8_splat(changetype<usize>(plan), offsetof<Plan>('messageLimit'));
  const limitsLow = v128.and(limit, v128.load(laneMask(plan, step.lanes)));
  const limitsHigh = v128.and(limit, v128.load(laneMask(plan, step.lanes), 16));
  const usualLow = outgoing(
    usualMagnitudes(plan, step, messages, leastLow, isSumProduct),
    limitsLow,
    signsLow,
  );
  const usualHigh = outgoing(
    usualMagnitudes(plan, step, messages + 16, leastHigh, isSumProduct),
    limitsHigh,
    signsHigh,
  );
  const forLeastLow = leastMagnitudes(plan, step, messages, leastLow, secondLow, isSumProduct);
  const differenceLow = v128.xor(usualLow, outgoing(forLeastLow, limitsLow, signsLow));
  const forLeastHigh = leastMagnitudes(plan, step, messages + 16, leastHigh, secondHigh, isSumProduct);
  const differenceHigh = v128.xor(usualHigh, outgoing(forLeastHigh, limitsHigh, signsHigh));
  const failed = i8x16.bitmask(signsLow) | (i8x16.bitmask(signsHigh) << 16);

  window = windows;
  slot = messages;
  do {
    const posteriors = load<usize>(window);
    const low = v128.load(slot);
    const high = v128.load(slot, 16);
    const messageLow = answer(low, leastLow, usualLow, differenceLow, zero);
    const messageHigh = answer(high, leastHigh, usualHigh, differenceHigh, zero);
    v128.store(slot, messageLow);
    v128.store(slot, messageHigh, 16);
    v128.store(posteriors, i8x16.add_sat_s(low, messageLow));
    v128.store(posteriors, i8x16.add_sat_s(high, messageHigh), 16);
    slot += STEP_LANES;
    window += 4;
  } while (window < end);
  return failed;
}

/** A bit for each of a step's rows that the posteriors' hard decisions fail. @inline */
export function failedLanes(step: Step): i32 {
  const end = step.windows + 4 * step.degree;
  if (ASC_FEATURE_SIMD && step.lanes > 1) {
    let low = i8x16.splat(0);
    let high = low;
    for (let window = step.windows; window < end; window += 4) {
      const posteriors = load<usize>(window);
      low = v128.xor(low, v128.load(posteriors));
      high = v128.xor(high, v128.load(posteriors, 16));
    }
    return (i8x16.bitmask(low) | (i8x16.bitmask(high) << 16)) & (-1 >>> (STEP_LANES - step.lanes));
  }
  let failed = 0;
  for (let lane = 0; lane < step.lanes; lane++) {
    let signs = 0;
    for (let window = step.windows; window < end; window += 4) signs ^= load<i8>(load<usize>(window) + lane);
    failed |= (signs >>> 31) << lane;
  }
  return failed;
}
