// Min-sum's posteriors. Each block column is followed by a copy of its first STEP_LANES values, so that the
// rows of a step find theirs side by side at any shift.
import { laneMask } from './check-update';
import { copyClamped, MAX_LLR, packSigns } from './llrs';
import { Plan, Seam, STEP_LANES, Step } from './plan';

/** @inline */
function repeatStart(column: usize, columnLanes: i32): void {
  if (ASC_FEATURE_SIMD) {
    const low = v128.load(column);
    const high = v128.load(column, 16);
    v128.store(column + columnLanes, low);
    v128.store(column + columnLanes, high, 16);
  } else memory.copy(column + columnLanes, column, STEP_LANES);
}

/** Shortened bits are certain zeros. @inline */
function pinSkipped(plan: Plan): void {
  memory.fill(plan.posteriors, MAX_LLR as u8, plan.skippedBits);
  repeatStart(plan.posteriors, plan.columnLanes);
}

/** Starts the posteriors from `plan.llrs`. */
export function loadPosteriors(plan: Plan): void {
  const columnLanes = plan.columnLanes;
  if (columnLanes === 1) {
    copyClamped(plan.posteriors, plan.llrs, plan.wordBits);
    return;
  }
  const columnStride = plan.columnStride;
  const end = plan.llrs + plan.wordBits;
  let column = plan.posteriors;
  for (let source = plan.llrs - plan.skippedBits; source < end; source += columnLanes) {
    copyClamped(column, source, columnLanes);
    repeatStart(column, columnLanes);
    column += columnStride;
  }
  if (plan.skippedBits) pinSkipped(plan);
}

/** Packs the posteriors' hard decisions into `plan.word`. Returns false only if no posterior is 0. */
export function decideWord(plan: Plan): bool {
  const columnLanes = plan.columnLanes;
  const isByteAligned = ((columnLanes | plan.skippedBits) & 7) === 0;
  let zeros = 0;
  if (columnLanes > 1) {
    let column = plan.posteriors;
    for (let bit = -plan.skippedBits; bit < plan.wordBits; bit += columnLanes) {
      if (isByteAligned) zeros |= i32(packSigns(plan.word + (bit >> 3), column, columnLanes));
      else copyClamped(plan.llrs + bit, column, columnLanes);
      column += plan.columnStride;
    }
  }
  if (isByteAligned) return zeros !== 0;
  return packSigns(plan.word, columnLanes > 1 ? plan.llrs : plan.posteriors, plan.wordBits);
}

/** Makes both copies of each column's start current again, after a step has written one of them. @inline */
export function closeSeams(plan: Plan, step: Step): void {
  const columnLanes = plan.columnLanes;
  const end = step.seams + step.seamCount * offsetof<Seam>();
  const noLanes = laneMask(plan, 0);
  for (let at = step.seams; at < end; at += offsetof<Seam>()) {
    const seam = changetype<Seam>(at);
    const start = seam.column;
    const padding = start + columnLanes;
    if (ASC_FEATURE_SIMD) {
      const mask = noLanes - seam.overrun;
      const low = v128.bitselect(v128.load(padding), v128.load(start), v128.load(mask));
      const high = v128.bitselect(v128.load(padding, 16), v128.load(start, 16), v128.load(mask, 16));
      v128.store(start, low);
      v128.store(start, high, 16);
      v128.store(padding, low);
      v128.store(padding, high, 16);
    } else {
      memory.copy(start, padding, seam.overrun);
      repeatStart(start, columnLanes);
    }
  }
  if (plan.skippedBits) pinSkipped(plan);
}
