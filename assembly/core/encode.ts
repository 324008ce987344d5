// Both encoders follow Richardson and Urbanke, "Efficient Encoding of Low-Density Parity-Check Codes".
// Neither minds what the parity positions hold at the start.
import { joinWord, runSums, splitWord } from './blocks';
import { insertData } from './data-runs';
import { Plan } from './plan';
import { computeSyndrome } from './syndrome';
import { xor } from './words';

/** Gives each bit a byte, so that reading it takes one load and no shift. */
function unpackBits(values: usize, packed: usize, byteCount: usize): void {
  for (let byte: usize = 0; byte < byteCount; byte++) {
    // The product has a copy of the byte every 9 bits, which puts bit 7 - i on top of byte i.
    const copies = (load<u8>(packed + byte) as u64) * 0x8040201008040201;
    store<u64>(values + 8 * byte, (copies >> 7) & 0x0101010101010101);
  }
}

/** The value at the address that is `index` entries into a table. @inline */
function valueAt(table: usize, index: usize): u32 {
  return load<u8>(load<usize>(table + 4 * index));
}

/**
 * Sets consecutive values to sums of others. The list is the address of the first, then runs, then a 0.
 * A run is its number of sums, the number of terms in each, and the terms' addresses. Sums of one length
 * come together because a mispredicted branch costs more than a whole sum.
 */
function runBitSums(list: usize): void {
  let target = load<usize>(list);
  let cursor = list + 4;
  while (load<u32>(cursor)) {
    const end = target + load<u32>(cursor);
    const termCount = load<u32>(cursor, 4);
    cursor += 8;
    if (termCount === 1) cursor = sumRun(target, end, cursor, 1);
    else if (termCount === 2) cursor = sumRun(target, end, cursor, 2);
    else if (termCount === 3) cursor = sumRun(target, end, cursor, 3);
    else if (termCount === 4) cursor = sumRun(target, end, cursor, 4);
    else cursor = sumRun(target, end, cursor, termCount);
    target = end;
  }
}

/** Returns the end of `terms`. With a constant `termCount`, no branch is left inside a sum. @inline */
function sumRun(firstTarget: usize, end: usize, terms: usize, termCount: u32): usize {
  let cursor = terms;
  for (let target = firstTarget; target < end; target++) {
    let sum: u32 = 0;
    for (let left = termCount; left >= 4; left -= 4) {
      sum ^= valueAt(cursor, 0) ^ valueAt(cursor, 1) ^ valueAt(cursor, 2) ^ valueAt(cursor, 3);
      cursor += 16;
    }
    if (termCount & 2) sum ^= valueAt(cursor, 0) ^ valueAt(cursor, 1);
    if (termCount & 1) sum ^= valueAt(cursor, termCount & 2);
    cursor += 4 * (termCount & 3);
    store<u8>(target, sum);
  }
  return cursor;
}

/** Sets the gap columns' values to those that cancel what the gap rows were left with. */
function solveGap<W>(plan: Plan): void {
  const rowBytes = plan.gapRowBytes as usize;
  const solution = plan.gapSolution;
  memory.fill(solution, 0, rowBytes);
  for (let row = 0; row < plan.gapRows; row++) {
    if (!valueAt(plan.gapResiduals, row)) continue;
    const flips = plan.gapInverse + rowBytes * row;
    for (let offset: usize = 0; offset < rowBytes; offset += sizeof<W>()) {
      store<W>(solution + offset, xor<W>(load<W>(solution + offset), load<W>(flips + offset)));
    }
  }
  unpackBits(plan.gapValues, solution, rowBytes);
}

/** A record is the address of a byte of the word, a mask of its bits to keep, and 8 values to add to them. */
function writeParity(plan: Plan): void {
  const end = plan.parityBytes + 40 * plan.parityByteCount;
  for (let record = plan.parityBytes; record < end; record += 40) {
    const bits = (nibbleAt(record + 8) << 4) | nibbleAt(record + 24);
    const address = load<usize>(record);
    store<u8>(address, (load<u8>(address) & load<u32>(record, 4)) ^ bits);
  }
}

/** @inline */
function nibbleAt(table: usize): u32 {
  return (valueAt(table, 0) << 3) | (valueAt(table, 1) << 2) | (valueAt(table, 2) << 1) | valueAt(table, 3);
}

/** For any H: through the triangle with a gap of zeros, the gap, then the triangle again. */
function encodeByBits<W>(plan: Plan): void {
  if (plan.encoderInput === plan.syndrome) computeSyndrome<W>(plan);
  unpackBits(plan.inputValues, plan.encoderInput, plan.encoderInputBytes);
  runBitSums(plan.inputSums);
  runBitSums(plan.settledSums);
  if (plan.gapRows > 0) {
    memory.fill(plan.gapValues, 0, 8 * plan.gapRowBytes);
    runBitSums(plan.triangleSums);
    solveGap<W>(plan);
  }
  runBitSums(plan.triangleSums);
  writeParity(plan);
}

/** Makes `plan.word` the codeword that carries `plan.data`. */
export function encodeWord<W>(plan: Plan): void {
  insertData(plan);
  if (plan.triangleSums) {
    encodeByBits<W>(plan);
    return;
  }
  splitWord<W>(plan);
  runSums<W>(plan, plan.encoderSums, plan.encoderSumCount);
  joinWord<W>(plan, plan.firstParityBlock);
}
