// Layered min-sum with one frame in each lane, for codes whose rows cannot fill the lanes. SIMD build only.
// A lane takes the next frame as soon as its own ends, so no frame waits for the slowest of its neighbours.
import { failedLanes, MESSAGES_MASKED, updateLanes } from './check-update';
import { extractData } from './data-runs';
import { hasErasure, peelingPassLimit, peelSteps } from './erasures';
import { conditionLlrs, copyClamped } from './llrs';
import { Plan, STEP_LANES, Step } from './plan';
import { shiftBytes, storePair, zeros } from './words';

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

/** Bytes go in and out of a lane eight to a loop step: one at a time, the loop costs more than the copy. @inline */
function copyFourBytes(target: usize, targetStride: i32, source: usize, sourceStride: i32): void {
  store<u8>(target, load<u8>(source));
  store<u8>(target + targetStride, load<u8>(source + sourceStride));
  store<u8>(target + 2 * targetStride, load<u8>(source + 2 * sourceStride));
  store<u8>(target + 3 * targetStride, load<u8>(source + 3 * sourceStride));
}

/** Copies `count` bytes, rounded up to a multiple of 8. @inline */
function copyStrided(target: usize, targetStride: i32, source: usize, sourceStride: i32, count: i32): void {
  let to = target;
  let from = source;
  do {
    copyFourBytes(to, targetStride, from, sourceStride);
    copyFourBytes(to + 4 * targetStride, targetStride, from + 4 * sourceStride, sourceStride);
    to += 8 * targetStride;
    from += 8 * sourceStride;
  } while (from < source + count * sourceStride);
}

function startFrame(plan: Plan, lane: i32, frame: i32): void {
  const wordBits = plan.wordBits;
  copyClamped(plan.llrs, conditionLlrs(plan, plan.batchLlrs + frame * wordBits), wordBits);
  copyStrided(plan.batchPosteriors + lane, STEP_LANES, plan.llrs, 1, wordBits);
  store<u8>(plan.batchLanes + lane, 0);
  laneAt(plan, lane).frame = frame;
  laneAt(plan, lane).iterations = 0;
}

/** Packs the hard decisions of all lanes at once. */
function decideWords(plan: Plan): void {
  const end = plan.batchPosteriors + plan.wordBits * STEP_LANES;
  for (let source = plan.batchPosteriors, target = plan.batchWords; source < end; target += STEP_LANES) {
    let low = zeros<v128>();
    let high = low;
    for (let bit = 0; bit < 8; bit++, source += STEP_LANES) {
      low = shiftBytes<v128>(low, v128.load(source));
      high = shiftBytes<v128>(high, v128.load(source, 16));
    }
    storePair<v128>(target, low, high);
  }
}

/** The lanes in which at least `least` posteriors are 0. */
function lanesWithErasures(plan: Plan, least: i32): i32 {
  const end = plan.batchPosteriors + plan.wordBits * STEP_LANES;
  const zero = zeros<v128>();
  // Counted downwards, since a comparison gives -1.
  let low = i8x16.splat((max(least, 1) - 1) as i8);
  let high = low;
  for (let source = plan.batchPosteriors; source < end; source += STEP_LANES) {
    low = i8x16.add_sat_s(low, i8x16.eq(v128.load(source), zero));
    high = i8x16.add_sat_s(high, i8x16.eq(v128.load(source, 16), zero));
  }
  return i8x16.bitmask(low) | (i8x16.bitmask(high) << 16);
}

/** Those of `lanes` whose input has erasures, and for which `isDetermined` would be false. */
function findUndeterminedLanes(plan: Plan, lanes: i32): i32 {
  let erased = 0;
  for (let rest = lanes; rest; rest &= rest - 1) {
    const llrs = plan.batchLlrs + laneAt(plan, ctz(rest)).frame * plan.wordBits;
    if (hasErasure(llrs, plan.wordBits)) erased |= rest & -rest;
  }
  if (erased) erased &= lanesWithErasures(plan, plan.leastStoppingSet);
  for (let pass = 0; erased && pass < peelingPassLimit(plan); pass++) {
    if (peelSteps(plan, plan.batchSteps, plan.batchStepCount, erased) === 0) break;
    erased &= lanesWithErasures(plan, 1);
  }
  return erased;
}

function finishFrame(plan: Plan, lane: i32, ok: bool, iterations: i32): void {
  const frame = laneAt(plan, lane).frame;
  const dataBytes = plan.batchDataBytes;
  const wordBytes = plan.dataRunCount ? (plan.wordBits + 7) >> 3 : dataBytes;
  copyStrided(plan.word, 1, plan.batchWords + lane, STEP_LANES, wordBytes);
  extractData(plan);
  memory.copy(plan.batchData + frame * dataBytes, plan.data, dataBytes);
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
    failed |= updateLanes(plan, step, messages, MESSAGES_MASKED, plan.batchLanes, false);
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
    let failed = findFailedLanes(plan, plan.earlyStop ? busy : busy & atLimit);
    let done = busy & (atLimit | ~failed);
    failed |= findUndeterminedLanes(plan, done & ~failed);
    if (done) decideWords(plan);
    for (; done; done &= done - 1) {
      const lane = ctz(done);
      const iterations = laneAt(plan, lane).iterations;
      // A first iteration in which no row failed changed no decision: the frame came in as a codeword.
      const wasCodeword = plan.earlyStop && iterations === 1 && !((disturbed >> lane) & 1);
      finishFrame(plan, lane, !((failed >> lane) & 1), wasCodeword ? 0 : iterations);
      busy ^= 1 << lane;
    }
  }
}
