// Approximate sum-product for a frame that min-sum has lost, restarted from the input rescaled to true LLRs.
// It is rare, so it is written for size. docs/reference/arithmetic.md specifies it.
import { failedLanes, MESSAGES_ALL, updateLanes } from './check-update';
import { updateCompressedRow } from './compressed-row';
import { applyGain, MAX_LLR, scaledMagnitude, UNIT_FACTOR } from './llrs';
import { PHI_LEVELS, Plan, STEP_LANES, Step } from './plan';
import { closeSeams, loadPosteriors } from './posteriors';

/** Iterations in a row without a new low of the syndrome weight. With fewer, slow frames are lost. */
const PATIENCE = 20;
const MAX_GAIN = MAX_LLR * UNIT_FACTOR;

function countMagnitudes(plan: Plan): void {
  const counts = plan.magnitudeCounts;
  memory.fill(counts, 0, 4 * (MAX_LLR + 1));
  for (let bit = 0; bit < plan.wordBits; bit++) {
    const count = counts + 4 * min(abs(load<i8>(plan.llrs + bit) as i32), MAX_LLR);
    store<i32>(count, load<i32>(count) + 1);
  }
}

function isEntropyWithinLimit(plan: Plan, gain: i32): bool {
  let entropy: i64 = 0;
  for (let magnitude = 0; magnitude <= MAX_LLR; magnitude++) {
    const level = min(scaledMagnitude(magnitude, gain), PHI_LEVELS - 1);
    entropy +=
      (load<i32>(plan.magnitudeCounts + 4 * magnitude) as i64) * load<u16>(plan.entropies + 2 * level);
  }
  return entropy <= (plan.entropyLimit as i64) * load<u16>(plan.entropies);
}

/**
 * Chooses the least LLR gain whose mean entropy is within the code's redundancy. Unlike min-sum, sum-product needs
 * true LLRs, and a frame that min-sum lost but that can still be decoded lies near that limit.
 */
function findGain(plan: Plan): i32 {
  countMagnitudes(plan);
  let low = 1;
  let high = MAX_GAIN;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isEntropyWithinLimit(plan, middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Returns the syndrome weight afterwards. */
function iterate(plan: Plan): i32 {
  const end = plan.steps + plan.stepCount * offsetof<Step>();
  let messages = plan.messages;
  for (let at = plan.steps; at < end; at += offsetof<Step>()) {
    const step = changetype<Step>(at);
    if (ASC_FEATURE_SIMD && plan.columnLanes > 1) {
      updateLanes(plan, step, messages, MESSAGES_ALL, 0, true);
      messages += STEP_LANES * step.degree;
    } else {
      for (let lane = 0; lane < step.lanes; lane++)
        messages = updateCompressedRow(plan, step, lane, messages, true, true);
    }
    if (step.seamCount) closeSeams(plan, step);
  }
  let failed = 0;
  for (let at = plan.steps; at < end; at += offsetof<Step>())
    failed += popcnt(failedLanes(changetype<Step>(at)));
  return failed;
}

/** Decodes `plan.llrs` into the posteriors, adds to `plan.iterations`, and returns whether they are a codeword. */
export function runLastResort(plan: Plan): bool {
  applyGain(plan, plan.llrs, findGain(plan));
  loadPosteriors(plan);
  memory.fill(plan.messages, 0, plan.messageBytes);
  let fewest = i32.MAX_VALUE;
  for (let done = 0, stalled = 0; fewest > 0 && done < plan.lastResortLimit && stalled < PATIENCE; done++) {
    const failed = iterate(plan);
    stalled = failed < fewest ? 0 : stalled + 1;
    fewest = min(fewest, failed);
    plan.iterations++;
  }
  return fewest === 0;
}
