// Layered min-sum with one frame in each lane, for codes whose rows cannot fill the lanes. SIMD build only.
// A lane takes the next frame as soon as its own ends, so no frame waits for the slowest of its neighbours.
import { failedLanes, MESSAGES_MASKED, updateLanes } from './check-update';
import { extractData } from './data-runs';
import { conditionLlrs, MAX_LLR } from './llrs';
import { Plan, STEP_LANES, Step } from './plan';

// `plan.batchLanes` holds a byte mask of the lanes that have messages, then a Lane record for each lane.
@unmanaged
class Lane {
  frame: i32;
  iterations: i32;
}

/** @inline */
function laneAt(plan: Plan, index: i32): Lane {
  return changetype<Lane>(plan.batchLanes + STEP_LANES + index * offsetof<Lane>());
}

function startFrame(plan: Plan, lane: i32, frame: i32): void {
  const wordBits = plan.wordBits;
  const llrs = conditionLlrs(plan, plan.batchLlrs + frame * wordBits);
  let target = plan.batchPosteriors + lane;
  for (let bit = 0; bit < wordBits; bit++, target += STEP_LANES) {
    store<i8>(target, max(load<i8>(llrs + bit) as i32, -MAX_LLR));
  }
  store<u8>(plan.batchLanes + lane, 0);
  laneAt(plan, lane).frame = frame;
  laneAt(plan, lane).iterations = 0;
}

function finishFrame(plan: Plan, lane: i32, ok: bool, iterations: i32): void {
  let source = plan.batchPosteriors + lane;
  for (let bit = 0; bit < plan.wordBits; bit += 8) {
    let byte = 0;
    for (let i = 0; i < 8; i++, source += STEP_LANES) byte = (byte << 1) | (load<u8>(source) >> 7);
    store<u8>(plan.word + (bit >> 3), byte);
  }
  extractData(plan);
  const frame = laneAt(plan, lane).frame;
  memory.copy(plan.batchData + frame * plan.batchDataBytes, plan.data, plan.batchDataBytes);
  store<u8>(plan.batchOk + frame, ok);
  store<u16>(plan.batchIterations + 2 * frame, iterations);
}

/** Returns the lanes in which some row failed on its extrinsics. */
function iterate(plan: Plan): i32 {
  const end = plan.batchSteps + plan.batchStepCount * offsetof<Step>();
  let messages = plan.batchMessages;
  let failed = 0;
  for (let at = plan.batchSteps; at < end; at += offsetof<Step>()) {
    const step = changetype<Step>(at);
    failed |= updateLanes(plan, step, messages, MESSAGES_MASKED, plan.batchLanes);
    messages += STEP_LANES * step.degree;
  }
  memory.fill(plan.batchLanes, 0xff, STEP_LANES);
  return failed;
}

/** Those of the `tested` lanes that do not hold a codeword, and perhaps others. */
function findFailedLanes(plan: Plan, tested: i32): i32 {
  const end = plan.batchSteps + plan.batchStepCount * offsetof<Step>();
  let failed = ~tested;
  for (let at = plan.batchSteps; at < end && failed !== -1; at += offsetof<Step>()) {
    failed |= failedLanes(changetype<Step>(at));
  }
  return failed;
}

/** Decodes the first `frameCount` frames of `plan.batchLlrs`. */
export function runBatch(plan: Plan, frameCount: i32): void {
  let nextFrame = 0;
  let busy = 0;
  for (;;) {
    for (; busy !== -1 && nextFrame < frameCount; busy |= busy + 1) startFrame(plan, ctz(~busy), nextFrame++);
    if (!busy) return;
    const disturbed = iterate(plan);
    let atLimit = 0;
    for (let lane = 0; lane < STEP_LANES; lane++) {
      atLimit |= i32(++laneAt(plan, lane).iterations >= plan.iterationLimit) << lane;
    }
    const failed = findFailedLanes(plan, plan.earlyStop ? busy : busy & atLimit);
    for (let done = busy & (atLimit | ~failed); done; done &= done - 1) {
      const lane = ctz(done);
      const iterations = laneAt(plan, lane).iterations;
      // A first iteration in which no row failed changed no decision: the frame came in as a codeword.
      const wasCodeword = plan.earlyStop && iterations === 1 && !((disturbed >> lane) & 1);
      finishFrame(plan, lane, !((failed >> lane) & 1), wasCodeword ? 0 : iterations);
      busy ^= 1 << lane;
    }
  }
}
