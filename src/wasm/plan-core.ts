/** Lays out all that the core needs to encode and decode one code. */
import { Arena } from './arena.ts';
import type { CodeShape, FlipSettings, MinSumSettings, PlanFields } from './core-spec.ts';
import { PLAN_FIELDS } from './generated/plan.ts';
import { planBitFlip } from './plan-bit-flip.ts';
import { planEncoder } from './plan-encoder.ts';
import { planBatch, planMinSum } from './plan-min-sum.ts';
import { planWords, usableCirculants } from './plan-words.ts';

export interface CoreBuild {
  readonly simd: boolean;
  /** At or above the build's FREE_MEMORY. */
  readonly firstAddress: number;
}

export function planCore(
  code: CodeShape,
  minSum: MinSumSettings,
  flip: FlipSettings,
  { simd, firstAddress }: CoreBuild,
) {
  // The build without SIMD is the one for small memories: there, the packed kernels work in min-sum's buffers.
  const arena = new Arena(firstAddress, { sharesScratch: !simd });
  const record = new Int32Array(PLAN_FIELDS.length);
  const plan = arena.table(record);
  const circulants = usableCirculants(code);
  const soft = planMinSum(arena, code, circulants, minSum, simd);
  const words = planWords(arena, code, circulants);
  const batch = simd && soft.gainsFromBatch ? planBatch(arena, code) : undefined;
  const fields: PlanFields = {
    ...words.fields,
    ...planEncoder(arena, code, words),
    ...planBitFlip(arena, code, words, flip),
    ...soft.fields,
    ...batch?.fields,
  };
  record.set(PLAN_FIELDS.map((name) => fields[name] ?? 0));
  const dataBits = code.n - code.elimination.pivotColumns.length;
  return { arena, dataBits, plan, data: words.data, word: words.word, llrs: soft.llrs, batch };
}
