// Layered min-sum on one frame, with the lanes along the circulants.
import { failedLanes, MESSAGES_ALL, MESSAGES_NONE, updateLanes, updateRow } from './check-update';
import { updateCompressedRow } from './compressed-row';
import { Plan, STEP_LANES, Step } from './plan';
import { closeSeams, loadPosteriors } from './posteriors';

/** Returns where the next step's messages start. @inline */
function updateSteps(plan: Plan, first: usize, end: usize, firstMessages: usize, hasMessages: bool): usize {
  let messages = firstMessages;
  for (let at = first; at < end; at += offsetof<Step>()) {
    const step = changetype<Step>(at);
    if (!ASC_FEATURE_SIMD) {
      for (let lane = 0; lane < step.lanes; lane++) {
        messages = updateCompressedRow(plan, step, lane, messages, hasMessages, false);
      }
    } else if (plan.columnLanes > 1) {
      updateLanes(plan, step, messages, hasMessages ? MESSAGES_ALL : MESSAGES_NONE, 0, false);
      messages += STEP_LANES * step.degree;
    } else {
      for (let lane = 0; lane < step.lanes; lane++) {
        updateRow(plan, step, lane, messages, hasMessages);
        messages += step.degree;
      }
    }
    if (step.seamCount) closeSeams(plan, step);
  }
  return messages;
}

function updateFirstTime(plan: Plan, first: usize, end: usize, messages: usize): usize {
  return updateSteps(plan, first, end, messages, false);
}

function updateAgain(plan: Plan, first: usize, end: usize, messages: usize): usize {
  return updateSteps(plan, first, end, messages, true);
}

/**
 * A step with a failed row, or 0 for a codeword. The search starts at the last one found, which mostly
 * still fails, so that testing after every layer costs little more than testing once.
 */
function findFailedStep(plan: Plan, start: usize): usize {
  const end = plan.steps + plan.stepCount * offsetof<Step>();
  let at = start;
  do {
    if (failedLanes(changetype<Step>(at))) return at;
    at += offsetof<Step>();
    if (at === end) at = plan.steps;
  } while (at !== start);
  return 0;
}

/** Decodes `plan.llrs` into the posteriors, sets `plan.iterations`, and returns whether they are a codeword. */
export function runMinSum(plan: Plan): bool {
  loadPosteriors(plan);
  const end = plan.steps + plan.stepCount * offsetof<Step>();
  const bytesPerTest = plan.stepsPerStopTest * offsetof<Step>();
  let failedStep = plan.earlyStop ? findFailedStep(plan, plan.steps) : plan.steps;
  let iteration = 0;
  while (failedStep && iteration < plan.iterationLimit) {
    iteration++;
    let messages = plan.messages;
    for (let at = plan.steps; failedStep && at < end; at += bytesPerTest) {
      if (iteration === 1) messages = updateFirstTime(plan, at, at + bytesPerTest, messages);
      else messages = updateAgain(plan, at, at + bytesPerTest, messages);
      if (plan.earlyStop) failedStep = findFailedStep(plan, failedStep);
    }
  }
  if (!plan.earlyStop) failedStep = findFailedStep(plan, plan.steps);
  plan.iterations = iteration;
  return !failedStep;
}

/**
 * For golden vectors: updates `count` steps from `first` on, whose messages start at `messages`, and returns
 * where the next step's do. `startMinSum` comes before the first call.
 */
export function advanceMinSum(
  plan: Plan,
  first: i32,
  count: i32,
  messages: usize,
  isFirstIteration: bool,
): usize {
  const start = plan.steps + first * offsetof<Step>();
  const end = start + count * offsetof<Step>();
  return isFirstIteration
    ? updateFirstTime(plan, start, end, messages)
    : updateAgain(plan, start, end, messages);
}
