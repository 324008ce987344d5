// Bit flipping on `plan.word`, with `plan.syndrome` kept up to date. docs/reference/arithmetic.md has the rules.
// Few bits are ever marked, so from there on the work is one bit at a time.
import { addToBit, getBit } from './bits';
import { edgesOf, markBits, takeSnapshot } from './flip-marks';
import { FLIP_GRADIENT, FlipEdge, GUARD_NEVER, GUARD_NONE, Plan } from './plan';
import { xorshift } from './scramble';

/** Up to this flip threshold many marked bits are correct. Flipping the higher scores first clears most of them. */
const MAX_TWO_PASS_LEVEL = 2;
/** While at most one check in this many fails, false marks are few at any level, and cheaper than iterations. */
const CHECKS_PER_RARE_FAILURE = 32;
const NO_SCORE = i32.MIN_VALUE;

// What a sweep does with each marked bit.
/** Flips and unmarks it if its score reaches the level. The sweep returns the number of flips. */
const FLIP_AT_LEVEL = 0;
/** The same, but only as its column's guard allows. */
const FLIP_GUARDED = 1;
/** The sweep returns the top score, momentum included. */
const FIND_TOP = 2;
/** Unmarks it if its score, momentum included, is below the level. */
const KEEP_AT_LEVEL = 3;
/** Flips it with the plan's probability, and notes when. */
const FLIP_BY_CHANCE = 4;

/** @inline */
function checkOf(edge: usize, bit: i32, blockBits: i32): i32 {
  const row = bit + changetype<FlipEdge>(edge).shift;
  return changetype<FlipEdge>(edge).rowBit + select<i32>(row - blockBits, row, row >= blockBits);
}

/** Failed checks less satisfied ones. @inline */
function balanceOf(plan: Plan, edges: usize, end: usize, bit: i32): i32 {
  const syndrome = plan.syndrome;
  const blockBits = plan.blockBits;
  let balance = 0;
  for (let edge = edges; edge < end; edge += offsetof<FlipEdge>()) {
    balance += 2 * getBit(syndrome, checkOf(edge, bit, blockBits)) - 1;
  }
  return balance;
}

/** @inline */
function flipChecks(plan: Plan, edges: usize, end: usize, bit: i32): void {
  const syndrome = plan.syndrome;
  const blockBits = plan.blockBits;
  for (let edge = edges; edge < end; edge += offsetof<FlipEdge>())
    addToBit(syndrome, checkOf(edge, bit, blockBits), 1);
}

/** @inline */
function momentumOf(plan: Plan, position: i32): i32 {
  const flipTime = load<u16>(plan.flipTimes + 2 * position) as i32;
  const age = plan.iterations - flipTime;
  return flipTime > 0 && age <= plan.momentumLength ? load<i32>(plan.momentum + 4 * (age - 1)) : 0;
}

/** @inline */
function winsDraw(plan: Plan): bool {
  plan.flipRandom = xorshift(plan.flipRandom);
  return ((plan.flipRandom >> 24) as i32) < plan.flipProbability;
}

/** Among the checks of the interleaved codeword that a bit of a block belongs to. */
function failedChecksOfCopy(plan: Plan, bit: i32): i32 {
  const copies = plan.lookupCopies;
  let failed = 0;
  for (let row = 0; row < plan.blockRows; row++) {
    for (let check = bit % copies; check < plan.blockBits; check += copies)
      failed += getBit(plan.syndrome, row * plan.syndromeRowBits + check);
  }
  return failed;
}

function passesGuard(plan: Plan, column: i32, bit: i32, balance: i32): bool {
  const guard = load<u8>(plan.flipGuards + column) as i32;
  if (guard === GUARD_NONE) return true;
  const weight = ((edgesOf(plan, column + 1) - edgesOf(plan, column)) / offsetof<FlipEdge>()) as i32;
  if (guard === GUARD_NEVER || balance < weight) return false;
  if (plan.lookupCopies > 1) return failedChecksOfCopy(plan, bit) === weight;
  return plan.failedChecks === weight && plan.corrected === 0;
}

/** Applies a sweep's action to one bit, and returns the sweep's result so far. @inline */
function visit(plan: Plan, mark: i32, action: i32, level: i32, result: i32): i32 {
  const column = (mark as u32) / (8 * plan.paddedBlockBytes);
  const bit = mark - 8 * plan.paddedBlockBytes * column;
  const position = plan.blockBits * column + bit - plan.skippedBits;
  if (bit >= plan.blockBits || position < 0) return result;
  const edges = edgesOf(plan, column);
  const end = edgesOf(plan, column + 1);
  const balance = balanceOf(plan, edges, end, bit);
  const isChanged = getBit(plan.changed, mark);
  const score = balance + 2 * isChanged;

  if (action === FIND_TOP) return max(result, score - momentumOf(plan, position));
  if (action === KEEP_AT_LEVEL) {
    addToBit(plan.marks, mark, i32(score - momentumOf(plan, position) < level));
    return result;
  }
  if (action === FLIP_BY_CHANCE ? !winsDraw(plan) : score < level || plan.failedChecks === 0) return result;
  if (action === FLIP_GUARDED && !passesGuard(plan, column, bit, balance)) return result;
  if (action === FLIP_BY_CHANCE) store<u16>(plan.flipTimes + 2 * position, plan.iterations);
  flipChecks(plan, edges, end, bit);
  addToBit(plan.word, position, 1);
  addToBit(plan.changed, mark, 1);
  addToBit(plan.marks, mark, 1);
  plan.corrected += 1 - 2 * isChanged;
  plan.failedChecks -= balance;
  return result + 1;
}

/** Visits the marked bits in the order of their positions. @inline */
function sweep(plan: Plan, listEnd: usize, action: i32, level: i32): i32 {
  let result = action === FIND_TOP ? NO_SCORE : 0;
  for (let at = plan.markedBytes; at < listEnd; at += 4) {
    const byte = load<u32>(at);
    for (let bits = (load<u8>(plan.marks + byte) as u32) << 24; bits; bits ^= 0x80000000 >>> clz(bits)) {
      result = visit(plan, 8 * byte + clz(bits), action, level, result);
    }
  }
  return result;
}

function flipAtLevel(plan: Plan, listEnd: usize, level: i32): i32 {
  return sweep(plan, listEnd, FLIP_AT_LEVEL, level);
}

function flipGuarded(plan: Plan, listEnd: usize, level: i32): i32 {
  return sweep(plan, listEnd, FLIP_GUARDED, level);
}

/** @inline */
function flipMarked(plan: Plan, listEnd: usize, level: i32, isGuarded: bool): i32 {
  return isGuarded ? flipGuarded(plan, listEnd, level) : flipAtLevel(plan, listEnd, level);
}

/**
 * The flip threshold, from the syndrome weight. Each point of score multiplies the odds that a bit is wrong by
 * satisfied / failed checks overall, and at a score of 1 they are about 1 to the row weight.
 */
function levelFor(plan: Plan): i32 {
  if (plan.failedChecks * CHECKS_PER_RARE_FAILURE <= plan.blockRows * plan.blockBits) return 1;
  const failed = plan.failedChecks as i64;
  const satisfied = (plan.blockRows * plan.blockBits - plan.failedChecks) as i64;
  let level = 1;
  for (
    let oddsIn16ths: i64 = 16;
    level < plan.maxColumnWeight && oddsIn16ths < 4 * plan.maxRowWeight + 16;
    level++
  ) {
    oddsIn16ths = (oddsIn16ths * satisfied) / failed;
  }
  return level;
}

function decodeByThreshold<W>(plan: Plan, isGuarded: bool): void {
  const isLookup = isGuarded && plan.lookupCopies > 0;
  let level = isLookup ? 1 : levelFor(plan);
  while (level > 0 && plan.iterations < plan.flipIterations) {
    plan.iterations++;
    takeSnapshot<W>(plan);
    const listEnd = markBits<W>(plan, level);
    let flips = level <= MAX_TWO_PASS_LEVEL ? flipMarked(plan, listEnd, level + 2, isGuarded) : 0;
    flips += flipMarked(plan, listEnd, level, isGuarded);
    if (plan.failedChecks === 0 || isLookup) return;
    level = flips > 0 ? levelFor(plan) : level - 1;
  }
}

/** Wadayama's gradient descent, with Rasheed's random flips and Savin's momentum. */
function decodeByGradient<W>(plan: Plan): void {
  memory.fill(plan.flipTimes, 0, 2 * plan.wordBits);
  plan.flipRandom = plan.flipSeed;
  let top = plan.maxColumnWeight;
  while (plan.failedChecks > 0 && plan.iterations < plan.flipIterations) {
    plan.iterations++;
    takeSnapshot<W>(plan);
    // The top score is mostly near the last one. Momentum only lowers scores, so the marks miss no bit.
    let level = top + 2;
    let listEnd: usize;
    top = NO_SCORE;
    do {
      level = max(top, level - 2);
      listEnd = markBits<W>(plan, level);
      top = sweep(plan, listEnd, FIND_TOP, 0);
    } while (top < level);
    sweep(plan, listEnd, KEEP_AT_LEVEL, top);
    sweep(plan, listEnd, FLIP_BY_CHANCE, 0);
  }
}

/**
 * Expects failed checks, and the counts of iterations and corrections to be 0. Unless it is the only decoder,
 * it leaves to min-sum whatever the guards forbid.
 */
export function flipBits<W>(plan: Plan, syndromeWeight: i32, isOnlyDecoder: bool): bool {
  plan.failedChecks = syndromeWeight;
  memory.fill(plan.changed, 0, plan.blockColumns * plan.paddedBlockBytes);
  const hasGuards = plan.flipGuards !== 0;
  const mayGuess = isOnlyDecoder || !hasGuards;
  if (plan.flipForm === FLIP_GRADIENT && mayGuess) decodeByGradient<W>(plan);
  else {
    if (hasGuards) decodeByThreshold<W>(plan, true);
    if (mayGuess && plan.failedChecks > 0) decodeByThreshold<W>(plan, false);
  }
  return plan.failedChecks === 0;
}
