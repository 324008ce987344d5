// The bit-sliced half of bit flipping: marks the bits whose score may reach a level, a chunk at a time.
// A bit's score is its failed checks less its satisfied ones, and 2 more if it differs from the read.
import { getBit } from './bits';
import { repeatBlock } from './blocks';
import { FlipEdge, MarkedChunk, Plan } from './plan';
import { and, loadNext, occupiedBytes, ones, or, shiftBytes, storePair, xor, zeros } from './words';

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

/**
 * The usual levels, in registers: marks the bits that miss at most `misses` (1 or 2) of their inputs, which
 * are their checks and their change from the read. `withinN` holds the bits that have missed at most N so far.
 * @inline
 */
function markFewMisses<W>(
  marks: usize,
  changed: usize,
  edges: usize,
  end: usize,
  offset: usize,
  misses: i32,
): i32 {
  let within0First = load<W>(changed);
  let within0Second = loadNext<W>(changed);
  let within1First = ones<W>();
  let within1Second = ones<W>();
  let within2First = ones<W>();
  let within2Second = ones<W>();
  let edge = edges;
  do {
    const window = changetype<FlipEdge>(edge).window + offset;
    const first = load<W>(window);
    const second = loadNext<W>(window);
    within2First = or<W>(and<W>(within2First, first), within1First);
    within2Second = or<W>(and<W>(within2Second, second), within1Second);
    within1First = or<W>(and<W>(within1First, first), within0First);
    within1Second = or<W>(and<W>(within1Second, second), within0Second);
    within0First = and<W>(within0First, first);
    within0Second = and<W>(within0Second, second);
    edge += offsetof<FlipEdge>();
  } while (edge < end);
  const first = misses === 1 ? within1First : within2First;
  const second = misses === 1 ? within1Second : within2Second;
  storePair<W>(marks, first, second);
  return occupiedBytes<W>(first, second);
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

/** Any level, with binary counters preset to overflow on reaching `needed` inputs. */
function countInputs<W>(plan: Plan, changed: usize, edges: usize, end: usize, offset: usize, needed: i32): W {
  if (needed <= 0) return ones<W>();
  const planeCount = 32 - clz(needed);
  const planes = plan.counterPlanes;
  const planesEnd = planes + planeCount * sizeof<W>();
  for (let plane = 0; plane < planeCount; plane++) {
    store<W>(planes + plane * sizeof<W>(), (-needed >> plane) & 1 ? ones<W>() : zeros<W>());
  }
  let reached = increment<W>(planes, planesEnd, load<W>(changed));
  for (let edge = edges; edge < end; edge += offsetof<FlipEdge>()) {
    const failed = load<W>(changetype<FlipEdge>(edge).window + offset);
    reached = or<W>(reached, increment<W>(planes, planesEnd, failed));
  }
  return reached;
}

/** Appends a MarkedChunk if it has marks; without a branch, which would be mispredicted. @inline */
function list(listEnd: usize, column: i32, offset: usize, occupied: i32): usize {
  const chunk = changetype<MarkedChunk>(listEnd);
  chunk.column = column;
  chunk.offset = offset as i32;
  chunk.occupied = occupied;
  return listEnd + select<usize>(offsetof<MarkedChunk>(), 0, occupied);
}

function markBlocks<W>(plan: Plan, level: i32): usize {
  const paddedBytes = plan.paddedBlockBytes as usize;
  const changedDistance = plan.changed - plan.marks;
  const columnCount = plan.blockColumns;
  let marks = plan.marks;
  let listEnd = plan.markedChunks;
  let edges = edgesOf(plan, 0);
  for (let column = 0; column < columnCount; column++) {
    const end = edgesOf(plan, column + 1);
    const weight = ((end - edges) / offsetof<FlipEdge>()) as i32;
    const needed = (weight + level + 1) >> 1;
    const misses = weight > 0 ? weight + 1 - needed : -1;
    let offset: usize = 0;
    do {
      const changed = marks + changedDistance;
      let occupied: i32;
      if (misses === 2) occupied = markFewMisses<W>(marks, changed, edges, end, offset, 2);
      else if (misses === 1) occupied = markFewMisses<W>(marks, changed, edges, end, offset, 1);
      else {
        store<W>(marks, countInputs<W>(plan, changed, edges, end, offset, needed));
        store<W>(
          marks + sizeof<W>(),
          countInputs<W>(plan, changed + sizeof<W>(), edges, end, offset + sizeof<W>(), needed),
        );
        occupied = occupiedBytes<W>(load<W>(marks), loadNext<W>(marks));
      }
      listEnd = list(listEnd, column, offset, occupied);
      marks += 2 * sizeof<W>();
      offset += 2 * sizeof<W>();
    } while (offset < paddedBytes);
    edges = end;
  }
  return listEnd;
}

/** Without circulants, each bit is a block column with a byte of its own. */
function markSingleBits(plan: Plan, level: i32): usize {
  const syndrome = plan.syndrome;
  let listEnd = plan.markedChunks;
  let edge = edgesOf(plan, 0);
  for (let column = 0; column < plan.blockColumns; column++) {
    let score = 2 * getBit(plan.changed + column, 0);
    for (const end = edgesOf(plan, column + 1); edge < end; edge += offsetof<FlipEdge>()) {
      score += 2 * getBit(syndrome, changetype<FlipEdge>(edge).rowBit) - 1;
    }
    store<u8>(plan.marks + column, 0x80);
    listEnd = list(listEnd, column, 0, i32(score >= level));
  }
  return listEnd;
}

/**
 * Marks every bit with a score of `level` or more in the snapshot, and lists their chunks in order at
 * `plan.markedChunks`. Returns the end of the list. Marks outside the word mean nothing.
 */
export function markBits<W>(plan: Plan, level: i32): usize {
  return plan.blockBits === 1 ? markSingleBits(plan, level) : markBlocks<W>(plan, level);
}
