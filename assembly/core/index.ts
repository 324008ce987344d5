// What firmware would run: integers only, no imports, no heap. The host plans all memory from FREE_MEMORY on.
import { runBatch } from './batch';
import { copyBits } from './bits';
import { decodeWord } from './decode';
import { encodeWord } from './encode';
import { Plan } from './plan';
import { computeSyndrome } from './syndrome';

export { crc32c, prepareCrc } from './crc';
export { extractData } from './data-runs';
export { decodeLlrs as decodeSoft, startMinSum } from './decode';
export { peelSteps } from './erasures';
export { advanceMinSum } from './min-sum';
export { ABI_VERSION } from './plan';
export { scramble, seedScrambler } from './scramble';

export const FREE_MEMORY: usize = __heap_base;
export const HAS_SIMD: bool = ASC_FEATURE_SIMD;

export function encode(plan: Plan): void {
  if (ASC_FEATURE_SIMD) encodeWord<v128>(plan);
  else encodeWord<u64>(plan);
}

export function syndromeWeight(plan: Plan): i32 {
  if (ASC_FEATURE_SIMD) return computeSyndrome<v128>(plan);
  else return computeSyndrome<u64>(plan);
}

/** Packs the syndrome of the last `syndromeWeight` into m consecutive bits. */
export function copySyndrome(plan: Plan, target: usize): void {
  for (let row = 0; row < plan.blockRows; row++) {
    copyBits(target, row * plan.blockBits, plan.syndrome, row * plan.syndromeRowBits, plan.blockBits);
  }
}

export function decodeHard(plan: Plan, bitFlipOnly: bool): void {
  if (ASC_FEATURE_SIMD) decodeWord<v128>(plan, bitFlipOnly);
  else decodeWord<u64>(plan, bitFlipOnly);
}

/** Only for a plan with batch buffers, which only the SIMD build is given. */
export function decodeBatch(plan: Plan, frameCount: i32): void {
  if (ASC_FEATURE_SIMD) runBatch(plan, frameCount);
  else unreachable();
}
