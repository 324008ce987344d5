// The bit-sliced half of bit flipping: marks the bits whose score may reach a level, a chunk at a time.
// A bit's score is its failed checks less its satisfied ones, and 2 more if it differs from the read.
import { getBit } from './bits';
import { repeatBlock } from './blocks';
import { CHUNK_BYTES, FlipEdge, Plan } from './plan';
import { and, loadNext, ones, or, shiftBytes, storeOccupancy, storePair, xor, zeros } from './words';

/** The first FlipEdge of a block column, which is also the end of the one before. @inline */
export function edgesOf(plan: Plan, column: i32): usize {
  return load<usize>(plan.columnStart + 4 * column);
}

/** Copies the syndrome at all 8 bit offsets, so that any rotation of a block row is a plain load. */
export function takeSnapshot<W>(plan: Plan): void {
  if (plan.blockBits === 1) return;
  const rowBytes = 2 * plan.paddedBlockBytes;
  const totalBytes = (plan.blockRows * rowBytes) as usize;
  const syndrome = plan.syndrome;
  const snapshot = plan.snapshot;
  for (let offset: usize = 0; offset < totalBytes; offset += rowBytes)
    repeatBlock<W>(plan, syndrome + offset);
  for (let offset: usize = 0; offset < totalBytes; offset += 2 * sizeof<W>()) {
    let first = load<W>(syndrome + offset);
    let second = loadNext<W>(syndrome + offset);
    let firstFeed = load<W>(syndrome + offset + 1);
    let secondFeed = loadNext<W>(syndrome + offset + 1);
    let target = snapshot + offset;
    for (let bitOffset = 0; bitOffset < 8; bitOffset++) {
      storePair<W>(target, first, second);
      first = shiftBytes<W>(first, firstFeed);
      second = shiftBytes<W>(second, secondFeed);
      firstFeed = shiftBytes<W>(firstFeed, zeros<W>());
      secondFeed = shiftBytes<W>(secondFeed, zeros<W>());
      target += totalBytes;
    }
  }
}

// `plan.markTable` lists the chunks of the block columns in groups of one weight, ended by a weight of -1.
// A group is its weight and the end of its chunks; a chunk is its offset in the marks and the snapshot address
// of each of its checks. Deciding once per group how to count leaves the inner loops a third as long.

/** @inline */
function failedChecks<W>(window: usize, offset: usize): W {
  return load<W>(load<usize>(window) + offset);
}

/** @inline */
function twoOfFour<W>(a: W, b: W, c: W, d: W): W {
  return or<W>(or<W>(and<W>(a, b), and<W>(c, d)), and<W>(or<W>(a, b), or<W>(c, d)));
}

/** @inline */
function threeOfFour<W>(a: W, b: W, c: W, d: W): W {
  return or<W>(and<W>(and<W>(a, b), or<W>(c, d)), and<W>(or<W>(a, b), and<W>(c, d)));
}

/** For weights 3 and 4, those of most flash columns: the bits with all inputs set but one or two. @inline */
function countLight<W>(changed: W, windows: usize, offset: usize, weight: i32, needed: i32): W {
  const a = failedChecks<W>(windows, offset);
  const b = failedChecks<W>(windows + 4, offset);
  const c = failedChecks<W>(windows + 8, offset);
  if (weight === 3) return needed === 3 ? threeOfFour<W>(a, b, c, changed) : twoOfFour<W>(a, b, c, changed);
  const d = failedChecks<W>(windows + 12, offset);
  const three = threeOfFour<W>(a, b, c, d);
  if (needed === 4) return or<W>(and<W>(and<W>(a, b), and<W>(c, d)), and<W>(three, changed));
  return or<W>(three, and<W>(twoOfFour<W>(a, b, c, d), changed));
}

/** For high levels: the bits with at most `misses` (1 or 2) inputs clear. `withinN` has N or fewer so far. @inline */
function countMisses<W>(changed: W, windows: usize, end: usize, offset: usize, misses: i32): W {
  let within0 = changed;
  let within1 = ones<W>();
  let within2 = ones<W>();
  for (let window = windows; window < end; window += 4) {
    const failed = failedChecks<W>(window, offset);
    within2 = or<W>(and<W>(within2, failed), within1);
    within1 = or<W>(and<W>(within1, failed), within0);
    within0 = and<W>(within0, failed);
  }
  return misses === 1 ? within1 : within2;
}

/** Bit `plane` of a counter that overflows on reaching `needed`, in every lane. @inline */
function presetPlane<W>(needed: i32, plane: i32): W {
  return (-needed >> plane) & 1 ? ones<W>() : zeros<W>();
}

/** For `needed` from 1 to 8: counters that stay in registers, and take two inputs at a time. @inline */
function countToEight<W>(changed: W, windows: usize, end: usize, offset: usize, needed: i32): W {
  let units = presetPlane<W>(needed, 0);
  let twos = presetPlane<W>(needed, 1);
  let fours = presetPlane<W>(needed, 2);
  let reached = zeros<W>();
  let first = changed;
  let window = windows;
  do {
    const second = window < end ? failedChecks<W>(window, offset) : zeros<W>();
    const either = xor<W>(first, second);
    const toTwos = or<W>(and<W>(first, second), and<W>(either, units));
    const toFours = and<W>(twos, toTwos);
    reached = or<W>(reached, and<W>(fours, toFours));
    units = xor<W>(units, either);
    twos = xor<W>(twos, toTwos);
    fours = xor<W>(fours, toFours);
    window += 8;
    if (window <= end) first = failedChecks<W>(window - 4, offset);
  } while (window <= end);
  return reached;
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

/** For any level, with binary counters preset to overflow on reaching `needed` inputs. */
function countInBinary<W>(
  planes: usize,
  changed: W,
  windows: usize,
  end: usize,
  offset: usize,
  needed: i32,
): W {
  if (needed <= 0) return ones<W>();
  const planeCount = 32 - clz(needed);
  const planesEnd = planes + planeCount * sizeof<W>();
  for (let plane = 0; plane < planeCount; plane++) {
    store<W>(planes + plane * sizeof<W>(), presetPlane<W>(needed, plane));
  }
  let reached = increment<W>(planes, planesEnd, changed);
  for (let window = windows; window < end; window += 4) {
    reached = or<W>(reached, increment<W>(planes, planesEnd, failedChecks<W>(window, offset)));
  }
  return reached;
}

const AS_LIGHT = 0;
const BY_MISSES = 1;
const TO_EIGHT = 2;
const IN_BINARY = 3;

/** A bit's inputs are its checks, set if they fail, and whether it differs from the read. @inline */
function count<W>(
  plan: Plan,
  method: i32,
  changed: usize,
  windows: usize,
  weight: i32,
  offset: usize,
  needed: i32,
): W {
  const isChanged = load<W>(changed + offset);
  const end = windows + 4 * weight;
  if (method === AS_LIGHT) return countLight<W>(isChanged, windows, offset, weight, needed);
  if (method === TO_EIGHT) return countToEight<W>(isChanged, windows, end, offset, needed);
  if (method === BY_MISSES) return countMisses<W>(isChanged, windows, end, offset, weight + 1 - needed);
  return countInBinary<W>(plan.counterPlanes, isChanged, windows, end, offset, needed);
}

/** @inline */
function markGroup<W>(plan: Plan, method: i32, chunks: usize, end: usize, weight: i32, needed: i32): void {
  const marks = plan.marks;
  const changed = plan.changed;
  const occupancy = plan.occupancy;
  let chunk = chunks;
  do {
    const start = load<usize>(chunk);
    let offset: usize = 0;
    do {
      const first = count<W>(plan, method, changed + start, chunk + 4, weight, offset, needed);
      const second = count<W>(plan, method, changed + start, chunk + 4, weight, offset + sizeof<W>(), needed);
      storePair<W>(marks + start + offset, first, second);
      storeOccupancy<W>(occupancy + ((start + offset) >> 3), first, second);
      offset += 2 * sizeof<W>();
    } while (2 * sizeof<W>() < CHUNK_BYTES && offset < (CHUNK_BYTES as usize));
    chunk += 4 + 4 * weight;
  } while (chunk < end);
}

function markBlocks<W>(plan: Plan, level: i32): void {
  for (let group = plan.markTable; load<i32>(group) >= 0; group = load<usize>(group, 4)) {
    const weight = load<i32>(group);
    const end = load<usize>(group, 4);
    const needed = (weight + level + 1) >> 1;
    if (weight === 3 && needed === 2) markGroup<W>(plan, AS_LIGHT, group + 8, end, 3, 2);
    else if (weight === 3 && needed === 3) markGroup<W>(plan, AS_LIGHT, group + 8, end, 3, 3);
    else if (weight === 4 && needed === 3) markGroup<W>(plan, AS_LIGHT, group + 8, end, 4, 3);
    else if (weight === 4 && needed === 4) markGroup<W>(plan, AS_LIGHT, group + 8, end, 4, 4);
    else if (needed === weight || needed === weight - 1)
      markGroup<W>(plan, BY_MISSES, group + 8, end, weight, needed);
    else if (needed > 0 && needed <= 8) markGroup<W>(plan, TO_EIGHT, group + 8, end, weight, needed);
    else markGroup<W>(plan, IN_BINARY, group + 8, end, weight, needed);
  }
}

/** Lists the bytes that have marks. Two are stored unconditionally, because a loop's random length is mispredicted. */
function listMarkedBytes(plan: Plan): usize {
  const occupancy = plan.occupancy;
  const markBytes = plan.blockColumns * plan.paddedBlockBytes;
  let listEnd = plan.markedBytes;
  for (let byte = 0; byte < markBytes; byte += 32) {
    let occupied = load<u32>(occupancy + (byte >> 3));
    const next = listEnd + 4 * popcnt(occupied);
    store<i32>(listEnd, byte + ctz(occupied));
    occupied &= occupied - 1;
    store<i32>(listEnd, byte + ctz(occupied), 4);
    for (occupied &= occupied - 1, listEnd += 8; occupied; occupied &= occupied - 1, listEnd += 4) {
      store<i32>(listEnd, byte + ctz(occupied));
    }
    listEnd = next;
  }
  return listEnd;
}

/** Without circulants, each bit is a block column with a byte of its own. */
function markSingleBits(plan: Plan, level: i32): usize {
  const syndrome = plan.syndrome;
  let listEnd = plan.markedBytes;
  let edge = edgesOf(plan, 0);
  for (let column = 0; column < plan.blockColumns; column++) {
    let score = 2 * getBit(plan.changed + column, 0);
    for (const end = edgesOf(plan, column + 1); edge < end; edge += offsetof<FlipEdge>()) {
      score += 2 * getBit(syndrome, changetype<FlipEdge>(edge).rowBit) - 1;
    }
    store<u8>(plan.marks + column, 0x80);
    store<i32>(listEnd, column);
    listEnd += 4 * i32(score >= level);
  }
  return listEnd;
}

/**
 * Marks every bit with a score of `level` or more in the snapshot, and lists the bytes that hold marks, in
 * order, at `plan.markedBytes`. Returns the end of the list. Marks outside the word mean nothing.
 */
export function markBits<W>(plan: Plan, level: i32): usize {
  if (plan.blockBits === 1) return markSingleBits(plan, level);
  markBlocks<W>(plan, level);
  return listMarkedBytes(plan);
}
