// From the remainder of a received word to its error locator polynomial.
import { BchPlan } from './plan';
import { mergeRowSum } from './rows';

/** @inline */
export function logOf(logarithms: usize, element: u32): u32 {
  return load<u32>(logarithms + 4 * element);
}

/** @inline */
export function powerOf(powers: usize, exponent: u32): u32 {
  return load<u16>(powers + 2 * exponent);
}

/** Fills `plan.syndromeLogs` from S_1 on. False, and nothing filled, if the parity is that of the message. */
export function computeSyndromes<W>(plan: BchPlan): bool {
  let rowCount = 0;
  for (let at = 0; at < plan.remainderBytes; at += 8) {
    for (let bits = load<u64>(plan.remainder + at) ^ load<u64>(plan.parity + at); bits; bits &= bits - 1) {
      const row = plan.syndromeRows + (8 * at + i32(ctz<u64>(bits))) * plan.syndromeRowBytes;
      store<usize>(plan.rowList + 4 * rowCount++, row);
    }
  }
  if (rowCount === 0) return false;
  memory.fill(plan.rowSum, 0, plan.syndromeRowBytes);
  mergeRowSum<W>(plan, rowCount, plan.syndromeRowBytes, false);
  const logs = plan.syndromeLogs;
  for (let half = 0; half < plan.t; half++) {
    // S_2j is the square of S_j.
    const root = powerOf(plan.powers, 2 * load<u32>(logs + 4 * half));
    store<u32>(logs + 8 * half, logOf(plan.logarithms, root));
    store<u32>(logs + 8 * half, logOf(plan.logarithms, load<u16>(plan.rowSum + 2 * half)), 4);
  }
  return true;
}

/**
 * Berlekamp and Massey's algorithm, without the even steps, whose discrepancy is 0 for a binary code.
 * Returns the number of errors that `plan.locator` claims, or -1 if that is over t.
 */
export function findLocator(plan: BchPlan): i32 {
  const powers = plan.powers;
  const logarithms = plan.logarithms;
  const locator = plan.locator;
  let logs = plan.locatorLogs;
  let degree = 0;
  // The locator before its last change of degree, with the discrepancy that it had.
  let previousLogs = plan.previousLogs;
  let previousDegree = 0;
  let previousDiscrepancyLog: u32 = 0;
  let previousStep = 0;
  memory.fill(locator, 0, 2 * (plan.t + 1));
  store<u16>(locator, 1);
  store<u32>(previousLogs, 0);

  for (let step = 1; step < 2 * plan.t; step += 2) {
    const syndromeLog = plan.syndromeLogs + 4 * step;
    let discrepancy: u32 = 0;
    for (let i = 0; i <= degree; i++) {
      const log = logOf(logarithms, load<u16>(locator + 2 * i));
      store<u32>(logs + 4 * i, log);
      discrepancy ^= powerOf(powers, log + load<u32>(syndromeLog - 4 * i));
    }
    if (discrepancy === 0) continue;
    const newDegree = max(degree, step - degree);
    if (newDegree > plan.t) return -1;

    const discrepancyLog = logOf(logarithms, discrepancy);
    const ratioLog =
      discrepancyLog - previousDiscrepancyLog + (discrepancyLog < previousDiscrepancyLog ? plan.order : 0);
    const shifted = locator + 2 * (step - previousStep);
    for (let i = 0; i <= previousDegree; i++) {
      const term = powerOf(powers, ratioLog + load<u32>(previousLogs + 4 * i));
      store<u16>(shifted + 2 * i, load<u16>(shifted + 2 * i) ^ term);
    }
    if (newDegree === degree) continue;
    const free = previousLogs;
    previousLogs = logs;
    logs = free;
    previousDegree = degree;
    previousDiscrepancyLog = discrepancyLog;
    previousStep = step;
    degree = newDegree;
  }
  return degree;
}
