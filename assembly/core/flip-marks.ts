// The bit-sliced half of bit flipping: marks the bits that have at least so many failed checks.
import { addToBit, getBit } from './bits';
import { repeatBlock } from './blocks';
import { FlipEdge, Plan } from './plan';
import { and, loadNext, ones, or, shiftBytes, storePair, xor, zeros } from './words';

/** The first FlipEdge of a block column, which is also the end of the one before. @inline */
export function edgesOf(plan: Plan, column: i32): usize {
  return load<usize>(plan.columnStart + 4 * column);
}

/** @inline */
export function weightOf(plan: Plan, column: i32): i32 {
  return ((edgesOf(plan, column + 1) - edgesOf(plan, column)) / offsetof<FlipEdge>()) as i32;
}

/** Bits between the starts of two block columns in `plan.marks` and `plan.changed`. @inline */
export function markStrideBits(plan: Plan): i32 {
  return plan.blockBits === 1 ? 1 : 8 * plan.paddedBlockBytes;
}

/** Copies the syndrome at all 8 bit offsets, so that any rotation of a block row is a plain load. */
export function takeSnapshot<W>(plan: Plan): void {
  if (plan.blockBits === 1) {
    memory.copy(plan.snapshot, plan.syndrome, (plan.blockRows + 7) >> 3);
    return;
  }
  const rowBytes = 2 * plan.paddedBlockBytes;
  const totalBytes = (plan.blockRows * rowBytes) as usize;
  const syndrome = plan.syndrome;
  for (let offset: usize = 0; offset < totalBytes; offset += rowBytes)
    repeatBlock<W>(plan, syndrome + offset);
  for (let offset: usize = 0; offset < totalBytes; offset += sizeof<W>()) {
    let bits = load<W>(syndrome + offset);
    let feed = load<W>(syndrome + offset, 1);
    let target = plan.snapshot + offset;
    for (let bitOffset = 0; bitOffset < 8; bitOffset++) {
      store<W>(target, bits);
      bits = shiftBytes<W>(bits, feed);
      feed = shiftBytes<W>(feed, zeros<W>());
      target += totalBytes;
    }
  }
}

/** The usual thresholds, in registers: every check failed, or with `spareOne` all but one. @inline */
function markNearlyAll<W>(marks: usize, edges: usize, end: usize, offset: usize, spareOne: bool): void {
  let allFirst = ones<W>();
  let allSecond = ones<W>();
  let mostFirst = ones<W>();
  let mostSecond = ones<W>();
  for (let edge = edges; edge < end; edge += offsetof<FlipEdge>()) {
    const window = changetype<FlipEdge>(edge).window + offset;
    const first = load<W>(window);
    const second = loadNext<W>(window);
    if (spareOne) {
      mostFirst = or<W>(and<W>(mostFirst, first), allFirst);
      mostSecond = or<W>(and<W>(mostSecond, second), allSecond);
    }
    allFirst = and<W>(allFirst, first);
    allSecond = and<W>(allSecond, second);
  }
  if (spareOne) storePair<W>(marks + offset, mostFirst, mostSecond);
  else storePair<W>(marks + offset, allFirst, allSecond);
}

/** Adds one to the counters of the lanes set in `lanes`, and returns the lanes that overflow. @inline */
function increment<W>(planes: usize, end: usize, lanes: W): W {
  let carry = lanes;
  for (let plane = planes; plane < end; plane += sizeof<W>()) {
    const bits = load<W>(plane);
    store<W>(plane, xor<W>(bits, carry));
    carry = and<W>(bits, carry);
  }
  return carry;
}

/** Any threshold, with binary counters preset to overflow on reaching it. `extra` is one more input, or 0. */
function markByCounting<W>(plan: Plan, column: i32, threshold: i32, marks: usize, extra: usize): void {
  const planeCount = 32 - clz(threshold);
  const planes = plan.counterPlanes;
  const planesEnd = planes + planeCount * sizeof<W>();
  const end = edgesOf(plan, column + 1);
  for (let offset: usize = 0; offset < (plan.paddedBlockBytes as usize); offset += sizeof<W>()) {
    for (let plane = 0; plane < planeCount; plane++) {
      store<W>(planes + plane * sizeof<W>(), (-threshold >> plane) & 1 ? ones<W>() : zeros<W>());
    }
    let reached = extra ? increment<W>(planes, planesEnd, load<W>(extra + offset)) : zeros<W>();
    for (let edge = edgesOf(plan, column); edge < end; edge += offsetof<FlipEdge>()) {
      const failed = load<W>(changetype<FlipEdge>(edge).window + offset);
      reached = or<W>(reached, increment<W>(planes, planesEnd, failed));
    }
    store<W>(marks + offset, reached);
  }
}

function markSingleBit(plan: Plan, column: i32, threshold: i32, countChanged: bool): void {
  let count = countChanged ? getBit(plan.changed, column) : 0;
  const end = edgesOf(plan, column + 1);
  for (let edge = edgesOf(plan, column); edge < end; edge += offsetof<FlipEdge>()) {
    count += getBit(plan.snapshot, changetype<FlipEdge>(edge).rowBit);
  }
  addToBit(plan.marks, column, getBit(plan.marks, column) ^ i32(count >= threshold));
}

/**
 * Marks the bits of a block column that have `threshold` or more failed checks in the snapshot. With
 * `countChanged`, differing from the read counts as one more. Marks past the block's end mean nothing.
 * @inline
 */
export function markColumn<W>(plan: Plan, column: i32, threshold: i32, countChanged: bool): void {
  const paddedBytes = plan.paddedBlockBytes as usize;
  const marks = plan.marks + paddedBytes * column;
  const edges = edgesOf(plan, column);
  const end = edgesOf(plan, column + 1);
  const spare = weightOf(plan, column) - threshold;
  if (plan.blockBits === 1) markSingleBit(plan, column, threshold, countChanged);
  else if (threshold <= 0) memory.fill(marks, 0xff, paddedBytes);
  else if (countChanged)
    markByCounting<W>(plan, column, threshold, marks, plan.changed + paddedBytes * column);
  else if (spare === 0) {
    for (let at: usize = 0; at < paddedBytes; at += 2 * sizeof<W>())
      markNearlyAll<W>(marks, edges, end, at, false);
  } else if (spare === 1) {
    for (let at: usize = 0; at < paddedBytes; at += 2 * sizeof<W>())
      markNearlyAll<W>(marks, edges, end, at, true);
  } else markByCounting<W>(plan, column, threshold, marks, 0);
}
