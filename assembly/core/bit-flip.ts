// Bit flipping on `plan.word`, with `plan.syndrome` kept up to date. docs/arithmetic.md has the rules.
import { addToBit, getBit, loadBits } from './bits';
import { edgesOf, markColumn, markStrideBits, takeSnapshot, weightOf } from './flip-marks';
import { FLIP_GRADIENT, FlipEdge, Plan } from './plan';
import { xorshift } from './scramble';

/** @inline */
function checkOf(plan: Plan, edge: FlipEdge, bit: i32): i32 {
  const row = bit + edge.shift;
  return edge.rowBit + select<i32>(row - plan.blockBits, row, row >= plan.blockBits);
}

/** @inline */
function countFailed(plan: Plan, column: i32, bit: i32): i32 {
  let failed = 0;
  const end = edgesOf(plan, column + 1);
  for (let edge = edgesOf(plan, column); edge < end; edge += offsetof<FlipEdge>()) {
    failed += getBit(plan.syndrome, checkOf(plan, changetype<FlipEdge>(edge), bit));
  }
  return failed;
}

/** Negative for a shortened bit. @inline */
function positionOf(plan: Plan, column: i32, bit: i32): i32 {
  return column * plan.blockBits + bit - plan.skippedBits;
}

/** @inline */
function flip(plan: Plan, column: i32, bit: i32, failed: i32): void {
  const end = edgesOf(plan, column + 1);
  for (let edge = edgesOf(plan, column); edge < end; edge += offsetof<FlipEdge>()) {
    addToBit(plan.syndrome, checkOf(plan, changetype<FlipEdge>(edge), bit), 1);
  }
  const position = positionOf(plan, column, bit);
  addToBit(plan.word, position, 1);
  plan.corrected += 2 * (getBit(plan.word, position) ^ getBit(plan.received, position)) - 1;
  plan.failedChecks += weightOf(plan, column) - 2 * failed;
}

/** The first mark from `from` on, or something not below `end`. @inline */
function nextMark(marks: usize, from: i32, end: i32): i32 {
  const rest = loadBits(marks + (from >> 3)) << (from & 7);
  if (rest) return from + (clz(rest) as i32);
  let mark = (from & ~7) + 64;
  while (mark < end && !load<u64>(marks + (mark >> 3))) mark += 64;
  return mark < end ? mark + (clz(loadBits(marks + (mark >> 3))) as i32) : end;
}

/** @inline */
function isInWord(plan: Plan, column: i32, bit: i32): bool {
  return bit < plan.blockBits && positionOf(plan, column, bit) >= 0;
}

/**
 * By how many a bit's failed checks must outnumber its satisfied ones for it to be more likely wrong than
 * right. Each one of margin multiplies the odds by satisfied / failed checks overall, and the odds start
 * that far against it times the row weight.
 */
function marginFor(plan: Plan): i32 {
  const failed = plan.failedChecks as i64;
  const satisfied = (plan.blockRows * plan.blockBits - plan.failedChecks) as i64;
  let margin = 1;
  let oddsIn16ths: i64 = 16;
  while (margin < plan.maxColumnWeight && oddsIn16ths < 16 * plan.maxRowWeight) {
    oddsIn16ths = (oddsIn16ths * satisfied) / failed;
    margin++;
  }
  return margin;
}

/** Flips, in order, each bit that reaches the margin both in the snapshot and when its turn comes. */
function flipAtMargin<W>(plan: Plan, margin: i32): void {
  takeSnapshot<W>(plan);
  for (let column = 0; column < plan.blockColumns; column++) {
    markColumn<W>(plan, column, (weightOf(plan, column) + margin + 1) >> 1, false);
  }
  const strideBits = markStrideBits(plan);
  const end = plan.blockColumns * strideBits;
  for (let mark = nextMark(plan.marks, 0, end); mark < end; mark = nextMark(plan.marks, mark + 1, end)) {
    const column = mark / strideBits;
    const bit = mark - column * strideBits;
    if (!isInWord(plan, column, bit)) continue;
    const failed = countFailed(plan, column, bit);
    if (2 * failed - weightOf(plan, column) < margin) continue;
    flip(plan, column, bit, failed);
    if (plan.failedChecks === 0) return;
  }
}

function decodeByThreshold<W>(plan: Plan): void {
  let margin = marginFor(plan);
  while (plan.failedChecks > 0 && margin > 0 && plan.iterations < plan.flipIterations) {
    plan.iterations++;
    const failedBefore = plan.failedChecks;
    flipAtMargin<W>(plan, margin);
    if (plan.failedChecks === failedBefore) margin--;
    else if (plan.failedChecks > 0) margin = marginFor(plan);
  }
}

/** @inline */
function gradientScore(plan: Plan, column: i32, bit: i32, mark: i32): i32 {
  const score = 2 * (countFailed(plan, column, bit) + getBit(plan.changed, mark)) - weightOf(plan, column);
  const flipTime = load<u16>(plan.flipTimes + 2 * positionOf(plan, column, bit)) as i32;
  const age = plan.iterations - flipTime;
  return flipTime > 0 && age <= plan.momentumLength
    ? score - load<i32>(plan.momentum + 4 * (age - 1))
    : score;
}

/** Returns the first bit with the top score; from there on, exactly the top scorers are marked. */
function markTopScorers<W>(plan: Plan): i32 {
  takeSnapshot<W>(plan);
  const strideBits = markStrideBits(plan);
  let topScore = i32.MIN_VALUE / 2;
  let firstTop = 0;
  for (let column = 0; column < plan.blockColumns; column++) {
    // Momentum only lowers a score, so no bit below this threshold can match the best so far.
    markColumn<W>(plan, column, (topScore + weightOf(plan, column) + 1) >> 1, true);
    const start = column * strideBits;
    const end = start + strideBits;
    for (
      let mark = nextMark(plan.marks, start, end);
      mark < end;
      mark = nextMark(plan.marks, mark + 1, end)
    ) {
      const bit = mark - start;
      const score = isInWord(plan, column, bit) ? gradientScore(plan, column, bit, mark) : i32.MIN_VALUE;
      if (score < topScore) addToBit(plan.marks, mark, 1);
      else if (score > topScore) {
        topScore = score;
        firstTop = mark;
      }
    }
  }
  return firstTop;
}

/** Wadayama's gradient descent, with Rasheed's random flips and Savin's momentum. */
function decodeByGradient<W>(plan: Plan): void {
  const strideBits = markStrideBits(plan);
  const end = plan.blockColumns * strideBits;
  memory.fill(plan.changed, 0, (end + 7) >> 3);
  memory.fill(plan.flipTimes, 0, 2 * plan.wordBits);
  let random = plan.flipSeed;
  while (plan.failedChecks > 0 && plan.iterations < plan.flipIterations) {
    plan.iterations++;
    for (let mark = markTopScorers<W>(plan); mark < end; mark = nextMark(plan.marks, mark + 1, end)) {
      random = xorshift(random);
      if (((random >> 24) as i32) >= plan.flipProbability) continue;
      const column = mark / strideBits;
      const bit = mark - column * strideBits;
      flip(plan, column, bit, countFailed(plan, column, bit));
      addToBit(plan.changed, mark, 1);
      store<u16>(plan.flipTimes + 2 * positionOf(plan, column, bit), plan.iterations);
    }
  }
}

/** Expects `plan.received` to equal the word, and the counts of iterations and corrections to be 0. */
export function flipBits<W>(plan: Plan, syndromeWeight: i32): bool {
  plan.failedChecks = syndromeWeight;
  if (plan.flipForm === FLIP_GRADIENT) decodeByGradient<W>(plan);
  else decodeByThreshold<W>(plan);
  return plan.failedChecks === 0;
}
