// Sums of rotated blocks: the one operation behind the syndrome and the encoder of a quasi-cyclic code.
import { copyBits } from './bits';
import { CHUNK_BYTES, Plan, TAIL_REPEAT, TAIL_ZEROS } from './plan';
import { advanceByte, and, loadNext, shiftBytes, storePair, withFirstByte, xor, zeros } from './words';

/** @inline */
function copyChunks<W>(target: usize, source: usize, byteCount: usize): void {
  // Backwards, so that a block can be repeated onto the unused end of its own last chunk.
  let offset = byteCount;
  do {
    offset -= 2 * sizeof<W>();
    storePair<W>(target + offset, load<W>(source + offset), loadNext<W>(source + offset));
  } while (offset > 0);
}

/** Appends a second copy to a block. @inline */
export function repeatBlock<W>(plan: Plan, block: usize): void {
  const blockBits = plan.blockBits;
  if (blockBits & 7) copyBits(block, blockBits, block, 0, blockBits);
  else copyChunks<W>(block + (blockBits >> 3), block, plan.paddedBlockBytes);
}

/** Cuts the word into blocks, each twice in a row. */
export function splitWord<W>(plan: Plan): void {
  const blockBits = plan.blockBits;
  const paddedBytes = plan.paddedBlockBytes as usize;
  const end = plan.blocks + 2 * paddedBytes * plan.blockColumns;
  if ((blockBits | plan.skippedBits) & 7) {
    for (let block = plan.blocks, bit = -plan.skippedBits; block < end; block += 2 * paddedBytes) {
      copyBits(block, 0, plan.word, bit, blockBits);
      copyBits(block, blockBits, plan.word, bit, blockBits);
      bit += blockBits;
    }
    return;
  }
  const blockBytes = blockBits >> 3;
  let source = plan.word - (plan.skippedBits >> 3);
  for (let block = plan.blocks; block < end; block += 2 * paddedBytes) {
    copyChunks<W>(block, source, paddedBytes);
    copyChunks<W>(block + blockBytes, source, paddedBytes);
    source += blockBytes;
  }
}

/** Copies the blocks from `firstBlock` on back into the word. */
export function joinWord<W>(plan: Plan, firstBlock: i32): void {
  const blockBits = plan.blockBits;
  const paddedBytes = plan.paddedBlockBytes;
  for (let column = firstBlock; column < plan.blockColumns; column++) {
    const block = plan.blocks + column * 2 * paddedBytes;
    const bit = column * blockBits - plan.skippedBits;
    if ((blockBits | bit) & 7) copyBits(plan.word, bit, block, 0, blockBits);
    else copyChunks<W>(plan.word + (bit >> 3), block, paddedBytes);
  }
}

/**
 * Two words of one sum, `offset` bytes into the block. Returns the end of `groups`.
 *
 * A shift of 8a + b bits is a load at byte a and b shifts by one bit. Terms come grouped by b, highest
 * first, so that by Horner's rule a sum takes at most seven shifts however many terms it has.
 * @inline
 */
function sumTerms<W>(target: usize, groups: usize, groupCount: i32, offset: usize): usize {
  let first = zeros<W>();
  let second = zeros<W>();
  let nextByte: u32 = 0;
  let cursor = groups;
  for (let remaining = groupCount; ;) {
    const end = cursor + 4 + 4 * load<u32>(cursor);
    for (cursor += 4; cursor < end; cursor += 4) {
      const window = load<usize>(cursor) + offset;
      first = xor<W>(first, load<W>(window));
      second = xor<W>(second, loadNext<W>(window));
      nextByte ^= load<u8>(window, 2 * sizeof<W>());
    }
    if (--remaining === 0) break;
    first = shiftBytes<W>(first, advanceByte<W>(first, second));
    second = shiftBytes<W>(second, advanceByte<W>(second, withFirstByte<W>(nextByte)));
    nextByte <<= 1;
  }
  storePair<W>(target + offset, first, second);
  return cursor;
}

/** @inline */
function clearEndOfLastChunk<W>(plan: Plan, block: usize): void {
  const chunk = block + plan.paddedBlockBytes - CHUNK_BYTES;
  for (let offset: usize = 0; offset < (CHUNK_BYTES as usize); offset += sizeof<W>()) {
    store<W>(chunk + offset, and<W>(load<W>(chunk + offset), load<W>(plan.lastChunkMask + offset)));
  }
}

/**
 * Runs a list of sums. Each is its target's address, a TAIL constant and the number of groups; each group
 * is its number of terms and their addresses.
 */
export function runSums<W>(plan: Plan, sums: usize, sumCount: i32): void {
  const paddedBytes = plan.paddedBlockBytes as usize;
  const isRagged = plan.blockBits % (8 * CHUNK_BYTES) !== 0;
  let cursor = sums;
  for (let sum = 0; sum < sumCount; sum++) {
    const target = load<usize>(cursor);
    const tail = load<i32>(cursor, 4);
    const groupCount = load<i32>(cursor, 8);
    const groups = cursor + 12;
    for (let offset: usize = 0; offset < paddedBytes; offset += 2 * sizeof<W>()) {
      cursor = sumTerms<W>(target, groups, groupCount, offset);
    }
    if (tail === TAIL_REPEAT) repeatBlock<W>(plan, target);
    else if (isRagged) clearEndOfLastChunk<W>(plan, target);
    if (tail === TAIL_ZEROS) memory.fill(target + paddedBytes, 0, paddedBytes);
  }
}
