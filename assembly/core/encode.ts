// Both encoders follow Richardson and Urbanke, "Efficient Encoding of Low-Density Parity-Check Codes".
// Neither minds what the parity positions hold at the start.
import { addToBit, getBit } from './bits';
import { joinWord, runSums, splitWord } from './blocks';
import { insertData } from './data-runs';
import { Plan } from './plan';
import { computeSyndrome } from './syndrome';
import { xor } from './words';

/**
 * Each equation sets one value to a syndrome bit plus other values. It is stored as that syndrome bit, the
 * value to set, the number of other values and their indices.
 */
function solveEquations(plan: Plan, count: i32): void {
  const values = plan.parityValues;
  let cursor = plan.equations;
  for (let equation = 0; equation < count; equation++) {
    let sum = getBit(plan.syndrome, load<i32>(cursor));
    const target = load<u32>(cursor, 4);
    const end = cursor + 12 + 4 * load<u32>(cursor, 8);
    for (cursor += 12; cursor < end; cursor += 4) sum ^= load<u8>(values + load<u32>(cursor));
    store<u8>(values + target, sum);
  }
}

/** Sets the gap columns' values to those that cancel what the gap rows were left with. */
function solveGap<W>(plan: Plan, residuals: usize): void {
  const rowBytes = plan.gapRowBytes as usize;
  const solution = plan.gapSolution;
  memory.fill(solution, 0, rowBytes);
  for (let row = 0; row < plan.gapRows; row++) {
    if (!load<u8>(residuals + row)) continue;
    const flips = plan.gapInverse + rowBytes * row;
    for (let offset: usize = 0; offset < rowBytes; offset += sizeof<W>()) {
      store<W>(solution + offset, xor<W>(load<W>(solution + offset), load<W>(flips + offset)));
    }
  }
  for (let column = 0; column < plan.gapRows; column++) {
    const value = ((load<u8>(solution + (column >> 3)) as i32) >> (column & 7)) & 1;
    store<u8>(plan.parityValues + load<u32>(plan.gapColumns + 4 * column), value);
  }
}

/** For any H: flips the parity bits that cancel the word's syndrome. */
function encodeByBits<W>(plan: Plan): void {
  const parityBits = plan.triangleRows + plan.gapRows;
  computeSyndrome<W>(plan);
  memory.fill(plan.parityValues, 0, parityBits);
  solveEquations(plan, parityBits);
  if (plan.gapRows > 0) {
    solveGap<W>(plan, plan.parityValues + parityBits);
    solveEquations(plan, plan.triangleRows);
  }
  for (let index = 0; index < parityBits; index++) {
    addToBit(plan.word, load<i32>(plan.parityPositions + 4 * index), load<u8>(plan.parityValues + index));
  }
}

/** Makes `plan.word` the codeword that carries `plan.data`. */
export function encodeWord<W>(plan: Plan): void {
  insertData(plan);
  if (plan.equations) {
    encodeByBits<W>(plan);
    return;
  }
  splitWord<W>(plan);
  runSums<W>(plan, plan.encoderSums, plan.encoderSumCount);
  joinWord<W>(plan, plan.firstParityBlock);
}
