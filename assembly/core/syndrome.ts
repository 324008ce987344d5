import { runSums, splitWord } from './blocks';
import { Plan } from './plan';
import { countOnes } from './words';

function computeByRows(plan: Plan): i32 {
  const word = plan.word;
  let entry = plan.rowColumns;
  let weight = 0;
  let byte = 0;
  for (let row = 0; row < plan.blockRows; row++) {
    let parityInBit7 = 0;
    for (const end = plan.rowColumns + 4 * load<u32>(plan.rowStart + 4 * row, 4); entry < end; entry += 4) {
      const column = load<i32>(entry);
      parityInBit7 ^= (load<u8>(word + (column >> 3)) as i32) << (column & 7);
    }
    const parity = (parityInBit7 >> 7) & 1;
    weight += parity;
    byte = (byte << 1) | parity;
    store<u8>(plan.syndrome + (row >> 3), byte << (~row & 7));
  }
  return weight;
}

/** Checks `plan.word` against every row of H into `plan.syndrome`, and returns how many checks fail. */
export function computeSyndrome<W>(plan: Plan): i32 {
  if (plan.blockBits === 1) return computeByRows(plan);
  splitWord<W>(plan);
  runSums<W>(plan, plan.syndromeSums, plan.blockRows);
  const paddedBytes = plan.paddedBlockBytes as usize;
  const end = plan.syndrome + 2 * paddedBytes * plan.blockRows;
  let weight = 0;
  for (let row = plan.syndrome; row < end; row += 2 * paddedBytes) {
    for (let chunk = row; chunk < row + paddedBytes; chunk += 32) {
      weight += countOnes(load<u64>(chunk)) + countOnes(load<u64>(chunk, 8));
      weight += countOnes(load<u64>(chunk, 16)) + countOnes(load<u64>(chunk, 24));
    }
  }
  return weight;
}
