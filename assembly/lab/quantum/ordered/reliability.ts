// The orderings, on four variables at once. Each measure is a logarithm, since probabilities near 1 would all tie.
import { all, log } from '../../math';
import { VECTOR_BYTES } from '../../rows';
import { BY_ENTROPY, BY_IDENTITY, BY_MARGINAL, BY_RUN_LENGTH, OrderedPlan } from '../ordered-plan';
import { likelihoodRatio, llrOf, parityLlr } from '../variables';
import { wordAt } from './bit-sets';
import { arrange, offerColumn } from './heap';

const MAX_RUN_LENGTH = 65535;

/** The word at `offset` in each of four records, which `listed` has the indices of. @inline */
function gather(listed: usize, records: usize, recordBytes: usize, offset: usize): v128 {
  const first = records + offset;
  let words = v128.load32_zero(first + recordBytes * wordAt(listed, 0));
  words = v128.load32_lane(first + recordBytes * wordAt(listed, 1), words, 1);
  words = v128.load32_lane(first + recordBytes * wordAt(listed, 2), words, 2);
  return v128.load32_lane(first + recordBytes * wordAt(listed, 3), words, 3);
}

/** The LLR against three values together. @inline */
function againstAll(first: v128, second: v128, third: v128): v128 {
  const least = f32x4.pmin(first, f32x4.pmin(second, third));
  const sum = f32x4.add(
    likelihoodRatio(first, least),
    f32x4.add(likelihoodRatio(second, least), likelihoodRatio(third, least)),
  );
  return f32x4.sub(least, log(sum));
}

/** -ln H, from the LLRs of the likeliest value against the others, of which `near` is the least. */
function certaintyOf(near: v128, second: v128, third: v128): v128 {
  const secondShare = likelihoodRatio(second, near);
  const thirdShare = likelihoodRatio(third, near);
  const shares = f32x4.add(all(1), f32x4.add(secondShare, thirdShare));
  const total = f32x4.add(all(1), f32x4.mul(shares, likelihoodRatio(near, all(0))));
  const excess = f32x4.sub(total, all(1));
  const logPerExcess = v128.bitselect(f32x4.div(log(total), excess), all(1), f32x4.gt(excess, all(0)));
  const weighted = f32x4.add(near, f32x4.add(f32x4.mul(second, secondShare), f32x4.mul(third, thirdShare)));
  return f32x4.sub(near, log(f32x4.add(f32x4.mul(shares, logPerExcess), f32x4.div(weighted, total))));
}

/** For the orderings that keep a qubit's bits together. */
function rateQubits(llrs: usize, ordering: i32): v128 {
  const x = llrOf(llrs, 1);
  const z = llrOf(llrs, 2);
  const y = llrOf(llrs, 3);
  if (ordering === BY_IDENTITY) return againstAll(x, z, y);
  const firstWinner = f32x4.pmin(all(0), x);
  const secondWinner = f32x4.pmin(z, y);
  const best = f32x4.pmin(firstWinner, secondWinner);
  const finalist = f32x4.sub(f32x4.pmax(firstWinner, secondWinner), best);
  const firstLoser = f32x4.sub(f32x4.pmax(all(0), x), best);
  const secondLoser = f32x4.sub(f32x4.pmax(z, y), best);
  if (ordering !== BY_ENTROPY) return againstAll(finalist, firstLoser, secondLoser);
  const loser = f32x4.pmin(firstLoser, secondLoser);
  const last = f32x4.pmax(firstLoser, secondLoser);
  return certaintyOf(f32x4.pmin(finalist, loser), f32x4.pmax(finalist, loser), last);
}

/** Integers in the order of the floats. @inline */
function ranksOf(floats: v128): v128 {
  return v128.xor(floats, v128.or(i32x4.shr_s(floats, 31), i32x4.splat(i32.MIN_VALUE)));
}

/** One column of each of the four listed variables that `lanes` has a bit for. @inline */
function addColumns(plan: OrderedPlan, listed: usize, part: i32, lanes: i32, measures: v128): void {
  const ranks = plan.scratch + 3 * VECTOR_BYTES;
  const runs = ranks + VECTOR_BYTES;
  // Beside a run length the measure is a magnitude, so the two can share its sign bit.
  v128.store(ranks, plan.ordering === BY_RUN_LENGTH ? measures : ranksOf(measures));
  for (let lane = 0; lane < 4; lane++) {
    const rank = ((wordAt(runs, lane) as u64) << 31) | (wordAt(ranks, lane) as u32 as u64);
    offerColumn(plan, (wordAt(listed, lane) << plan.qubitShift) + part, rank, (lanes >> lane) & 1);
  }
}

/**
 * Lists the variables, less those that the reduction is sure to fix, and returns their number. That is quick to
 * tell of most qubits: if each error has an LLR of at least L, each bit has one of at least L - ln 2.
 */
function listVariables(plan: OrderedPlan, steadyRun: i32): i32 {
  const listed = plan.listed;
  const sureLlr = all(plan.qubitShift ? plan.freezingLlr + Mathf.LN2 : f32.POSITIVE_INFINITY);
  const groupBytes = plan.qubitShift ? 3 * VECTOR_BYTES : 0;
  let count = 0;
  let llrs = plan.posteriors;
  for (let first = 0, end = plan.variableCount; first < end; first += 4, llrs += groupBytes) {
    const sureValues =
      i32x4.bitmask(f32x4.gt(v128.load(llrs), sureLlr)) |
      (i32x4.bitmask(f32x4.gt(v128.load(llrs, 16), sureLlr)) << 4) |
      (i32x4.bitmask(f32x4.gt(v128.load(llrs, 32), sureLlr)) << 8);
    const sure = sureValues & (sureValues >> 1) & (sureValues >> 2);
    const steady = i32x4.bitmask(i32x4.ge_s(v128.load(plan.runLengths + 4 * first), i32x4.splat(steadyRun)));
    for (let lane = 0, lanes = min(4, end - first); lane < lanes; lane++) {
      store<i32>(listed + 4 * count, first + lane);
      count += ~((sure >> (3 * lane)) & (steady >> lane)) & 1;
    }
  }
  return count;
}

/** Fills the heap, without the reliable bits whose decision has been unchanged for `steadyRun` iterations. */
export function rankColumns(plan: OrderedPlan, steadyRun: i32): void {
  const ordering = plan.ordering;
  const llrs = plan.scratch;
  const longestRun = i32x4.splat(ordering === BY_RUN_LENGTH ? MAX_RUN_LENGTH : 0);
  const freezingLlr = all(plan.freezingLlr);
  const count = listVariables(plan, steadyRun);
  plan.heapSize = 0;
  for (let first = 0; first < count; first += 4) {
    const listed = plan.listed + 4 * first;
    const lanes = (1 << min(4, count - first)) - 1;
    const runs = gather(listed, plan.runLengths, 4, 0);
    const steady = i32x4.bitmask(i32x4.ge_s(runs, i32x4.splat(steadyRun)));
    v128.store(plan.scratch, i32x4.min_s(runs, longestRun), 4 * VECTOR_BYTES);
    if (!plan.qubitShift) {
      const llr = gather(listed, plan.posteriors, 4, 0);
      const frozen = steady & i32x4.bitmask(f32x4.ge(f32x4.abs(llr), freezingLlr));
      addColumns(plan, listed, 0, lanes & ~frozen, ordering === BY_IDENTITY ? llr : f32x4.abs(llr));
      continue;
    }
    v128.store(llrs, gather(listed, plan.posteriors, 12, 0));
    v128.store(llrs, gather(listed, plan.posteriors, 12, 4), 16);
    v128.store(llrs, gather(listed, plan.posteriors, 12, 8), 32);
    const ofX = f32x4.abs(parityLlr(llrs, 4, 1));
    const ofZ = f32x4.abs(parityLlr(llrs, 4, 2));
    const openX = lanes & ~(steady & i32x4.bitmask(f32x4.ge(ofX, freezingLlr)));
    const openZ = lanes & ~(steady & i32x4.bitmask(f32x4.ge(ofZ, freezingLlr)));
    const isByBit = ordering === BY_RUN_LENGTH || ordering === BY_MARGINAL;
    const ofQubit = isByBit ? ofX : rateQubits(llrs, ordering);
    addColumns(plan, listed, 0, openX, ofQubit);
    addColumns(plan, listed, 1, openZ, isByBit ? ofZ : ofQubit);
  }
  arrange(plan);
}
