// The decoders from input to outcome: `plan.word`, `plan.data` and the first four fields of the plan.
import { flipBits } from './bit-flip';
import { extractData } from './data-runs';
import { isDetermined } from './erasures';
import { runLastResort } from './last-resort';
import { conditionLlrs, erasePunctured, packSigns, unpackToLlrs } from './llrs';
import { runMinSum } from './min-sum';
import { DECODER_BIT_FLIP, DECODER_LAST_RESORT, DECODER_MIN_SUM, DECODER_SYNDROME, Plan } from './plan';
import { decideWord, loadPosteriors } from './posteriors';
import { computeSyndrome } from './syndrome';
import { countOnes } from './words';

function countCorrected(plan: Plan): i32 {
  const word = plan.word;
  const received = plan.received;
  const sentMask = plan.sentMask;
  let count = 0;
  for (let at = 0, end = (plan.wordBits + 7) >> 3; at < end; at += 8) {
    count += countOnes((load<u64>(word + at) ^ load<u64>(received + at)) & load<u64>(sentMask + at));
  }
  return count;
}

function finishByMinSum(plan: Plan, hasErasures: bool): void {
  plan.ok = i32(runMinSum(plan));
  plan.decoder = plan.iterations > 0 || !plan.ok ? DECODER_MIN_SUM : DECODER_SYNDROME;
  if (!plan.ok && plan.lastResortLimit > 0) {
    plan.ok = i32(runLastResort(plan));
    plan.decoder = DECODER_LAST_RESORT;
  }
  // The input's signs were a codeword, and are packed already. After a lookup, `received` is not that input.
  if (plan.ok && plan.iterations === 0 && !hasErasures && !plan.lookupCopies) {
    memory.copy(plan.word, plan.received, (plan.wordBits + 7) >> 3);
    plan.corrected = 0;
    return;
  }
  if (decideWord(plan) && hasErasures && plan.ok) plan.ok = i32(isDetermined(plan));
  plan.corrected = countCorrected(plan);
}

/**
 * Decodes `plan.word`. Min-sum starts from the read, so a failed bit flipping costs time but no frame. Only what
 * a lookup has corrected is kept: min-sum miscorrects some single errors of a short, dense code.
 */
export function decodeWord<W>(plan: Plan, bitFlipOnly: bool): void {
  const weight = computeSyndrome<W>(plan);
  plan.ok = i32(weight === 0);
  plan.iterations = 0;
  plan.decoder = DECODER_SYNDROME;
  plan.corrected = 0;
  if (weight > 0) memory.copy(plan.received, plan.word, (plan.wordBits + 7) >> 3);
  if (weight > 0 && (bitFlipOnly || weight <= plan.flipWeightLimit)) {
    plan.ok = i32(flipBits<W>(plan, weight, bitFlipOnly));
    plan.decoder = DECODER_BIT_FLIP;
    if (plan.puncturedCount) plan.corrected = countCorrected(plan);
  }
  if (!plan.ok && !bitFlipOnly) {
    unpackToLlrs(plan.lookupCopies ? plan.word : plan.received, plan.wordBits, plan.llrLevel, plan.llrs);
    erasePunctured(plan, plan.llrs);
    finishByMinSum(plan, plan.puncturedCount > 0);
  }
  extractData(plan);
}

/** Decodes `plan.llrs`, and overwrites them. */
export function decodeLlrs(plan: Plan): void {
  // What lies beyond the word must not pass for erasures.
  memory.fill(plan.llrs + plan.wordBits, 1, -plan.wordBits & 31);
  const hasZeros = packSigns(plan.received, plan.llrs, plan.wordBits);
  conditionLlrs(plan, plan.llrs);
  finishByMinSum(plan, hasZeros || plan.puncturedCount > 0);
  extractData(plan);
}

/** The start of `decodeLlrs` alone, which leaves the posteriors at their input values. */
export function startMinSum(plan: Plan): void {
  conditionLlrs(plan, plan.llrs);
  loadPosteriors(plan);
}
