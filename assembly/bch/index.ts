// Binary BCH codes under the core's rules: integers only, no imports, no heap, and a build without SIMD.
import { computeSyndromes, findLocator } from './locator';
import { BchPlan } from './plan';
import { computeRemainder } from './remainder';
import { findRoots } from './roots';

export const FREE_MEMORY: usize = __heap_base;
export const HAS_SIMD: bool = ASC_FEATURE_SIMD;

/** Leaves the parity of `plan.message` in `plan.remainder`. */
export function encodeBch(plan: BchPlan, messageBits: i32): void {
  if (ASC_FEATURE_SIMD) computeRemainder<v128>(plan, messageBits);
  else computeRemainder<u64>(plan, messageBits);
}

function correct<W>(plan: BchPlan, messageBits: i32): i32 {
  computeRemainder<W>(plan, messageBits);
  if (!computeSyndromes<W>(plan)) return 0;
  const errorCount = findLocator(plan);
  if (errorCount <= 0) return errorCount;
  const wordBits = messageBits + plan.parityBits;
  if (findRoots<W>(plan, errorCount, wordBits) !== errorCount) return -1;
  for (let error = 0; error < errorCount; error++) {
    const bit = wordBits - 1 - load<i32>(plan.rowList + 4 * error);
    const address = plan.message + (bit >> 3);
    const mask = plan.swapBits ? 1 << (bit & 7) : 0x80 >> (bit & 7);
    if (bit < messageBits) store<u8>(address, load<u8>(address) ^ mask);
  }
  return errorCount;
}

/** Corrects `plan.message` by `plan.parity`. Returns the errors in both, or -1 with the message as it was. */
export function decodeBch(plan: BchPlan, messageBits: i32): i32 {
  if (ASC_FEATURE_SIMD) return correct<v128>(plan, messageBits);
  else return correct<u64>(plan, messageBits);
}
