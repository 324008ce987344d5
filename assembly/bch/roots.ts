// Chien's search, bit-sliced. With λ the reversed locator, position i is in error if λ(α^i) = 0, which holds if
// Tr(α^b λ(α^i)) = 0 for every b below m. As Tr(y²) = Tr(y), the even terms of that fold into the odd ones, and the
// trace of an odd term at all positions is a stored sequence. So a search is m sums of t/2 rows, and no product.
import { logOf, powerOf } from './locator';
import { BchPlan, TraceSequence } from './plan';
import { mergeRowSum } from './rows';

/** The coefficient of x^odd in α^plane λ(x), once the terms of x^(2 odd), x^(4 odd), ... are folded into it. @inline */
function foldedCoefficient(plan: BchPlan, degree: i32, plane: i32, odd: i32): u32 {
  const order = plan.order;
  let sum: u32 = 0;
  for (let halvings = 0; odd << halvings <= degree; halvings++) {
    const log = load<u32>(plan.locatorLogs + 4 * (degree - (odd << halvings))) + plane;
    if (log >= 2 * order) continue;
    // A square root halves the logarithm, which modulo 2^m - 1 is a rotation.
    const reduced = log >= order ? log - order : log;
    sum ^= powerOf(plan.powers, (reduced >> halvings) | ((reduced << (plan.fieldBits - halvings)) & order));
  }
  return sum;
}

/** The address of the bits Tr(coefficient · α^(odd·i)). @inline */
function rowOf(plan: BchPlan, odd: i32, coefficient: u32): usize {
  const sequence = changetype<TraceSequence>(plan.sequences + (odd >> 1) * offsetof<TraceSequence>());
  const log = logOf(plan.logarithms, coefficient);
  const steps = log / sequence.rowCount;
  const row = log - steps * sequence.rowCount;
  return sequence.rows + row * sequence.rowBytes + ((steps * sequence.bytesPerStep) % sequence.period);
}

/** Leaves in `plan.rowSum` a bit for each position, which is 0 at a root. */
function evaluateLocator<W>(plan: BchPlan, degree: i32, byteCount: i32): void {
  for (let i = 0; i <= degree; i++)
    store<u32>(plan.locatorLogs + 4 * i, logOf(plan.logarithms, load<u16>(plan.locator + 2 * i)));
  memory.fill(plan.rowSum, 0, byteCount);
  for (let plane = 0; plane < plan.fieldBits; plane++) {
    let rowCount = 0;
    for (let odd = 1; odd <= degree; odd += 2) {
      const coefficient = foldedCoefficient(plan, degree, plane, odd);
      if (coefficient) store<usize>(plan.rowList + 4 * rowCount++, rowOf(plan, odd, coefficient));
    }
    const constant = powerOf(plan.powers, load<u32>(plan.locatorLogs + 4 * degree) + plane);
    mergeRowSum<W>(plan, rowCount, byteCount, (popcnt(constant & plan.traceMask) & 1) !== 0);
  }
}

/** Lists in `plan.rowList` the roots below `wordBits`, as exponents of x in the codeword, and returns how many. */
export function findRoots<W>(plan: BchPlan, degree: i32, wordBits: i32): i32 {
  if (degree === 1) {
    const position = logOf(plan.logarithms, load<u16>(plan.locator, 2));
    store<u32>(plan.rowList, position);
    return i32(position < (wordBits as u32));
  }
  const byteCount = (wordBits + 7) >> 3;
  evaluateLocator<W>(plan, degree, byteCount);
  let count = 0;
  for (let at = 0; at < byteCount; at += 8) {
    for (let roots = ~load<u64>(plan.rowSum + at); roots; roots &= roots - 1) {
      const position = 8 * at + i32(ctz<u64>(roots));
      if (position >= wordBits) return count;
      store<i32>(plan.rowList + 4 * count++, position);
    }
  }
  return count;
}
