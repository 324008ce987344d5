// The solutions near that of order 0. A flip is a null vector: a column without a pivot, and the pivots that cancel it.
import { VECTOR_BYTES } from '../../rows';
import { OrderedPlan } from '../ordered-plan';
import { countShared, flipBit, storeXor, wordAt } from './bit-sets';
import { cosetLlr, pauliWeight } from './costs';
import { onesAmong } from './elimination';

/** Costs within this share of each other differ only by rounding. */
const TIE: f32 = 1e-6;

/** @inline */
function flipColumn(plan: OrderedPlan, column: i32, operator: usize): void {
  if (operator) flipBit(operator, wordAt(plan.places, column));
  else flipBit(plan.values, 8 * (column >> plan.qubitShift) + (column & plan.qubitShift));
}

/** Flips the pivots of an image's rows, in an operator or, for 0, in the values. */
export function flipPivots(plan: OrderedPlan, image: usize, operator: usize): void {
  for (let first = 0; first < plan.rowCount; first += 64) {
    for (let rest = load<u64>(image + (first >> 3)); rest; rest &= rest - 1)
      flipColumn(plan, wordAt(plan.pivotColumns, first + (ctz(rest) as i32)), operator);
  }
}

function applyFlip(plan: OrderedPlan, index: i32, operator: usize): void {
  flipColumn(plan, wordAt(plan.freeColumns, index), operator);
  flipPivots(plan, plan.freeImages + plan.imageBytes * index, operator);
}

/** Whether every flip is lighter than the distance, and so is a stabilizer. */
export function areFlipsLight(plan: OrderedPlan): bool {
  let heaviest = 0;
  for (let index = 0; index < plan.freeCount; index++) {
    const image = plan.freeImages + plan.imageBytes * index;
    heaviest = max(heaviest, 1 + countShared(image, image, plan.imageBytes));
  }
  return heaviest < plan.distance;
}

function isWorthTrying(plan: OrderedPlan, flip: usize): bool {
  for (let index = 0; index < plan.logicalCount; index++)
    if (countShared(flip, plan.logicals + plan.operatorBytes * index, plan.operatorBytes) & 1) return true;
  return plan.logicalCount === 0;
}

/** Writes each flip as an operator, and drops those that are not to be tried. */
export function listFlips(plan: OrderedPlan): void {
  let kept = 0;
  for (let index = 0; index < plan.freeCount; index++) {
    const flip = plan.flips + plan.operatorBytes * kept;
    storeXor(flip, flip, flip, plan.operatorBytes);
    applyFlip(plan, index, flip);
    if (!isWorthTrying(plan, flip)) continue;
    if (kept < index) {
      store<i32>(plan.freeColumns + 4 * kept, wordAt(plan.freeColumns, index));
      memory.copy(
        plan.freeImages + plan.imageBytes * kept,
        plan.freeImages + plan.imageBytes * index,
        plan.imageBytes,
      );
    }
    kept++;
  }
  plan.freeCount = kept;
}

/** The highest order with no more candidates than the budget. */
export function affordableOrder(plan: OrderedPlan): i32 {
  let ofOrder: i64 = 1;
  let total: i64 = 1;
  for (let order = 0; order < plan.freeCount; order++) {
    ofOrder = (ofOrder * (plan.freeCount - order)) / (order + 1);
    total += ofOrder;
    if (total > plan.budget) return order;
  }
  return plan.freeCount;
}

/** Depth first, from the candidate of `depth` flips, with those from `first` on. Of equals the earliest stays. */
function visit(plan: OrderedPlan, depth: i32, first: i32, order: i32): void {
  const bytes = plan.operatorBytes;
  const count = plan.freeCount;
  const countsQubits = plan.countsQubits;
  const parent = plan.candidates + bytes * depth;
  const child = parent + bytes;
  for (let index = first, flip = plan.flips + bytes * first; index < count; index++, flip += bytes) {
    const cost = countsQubits
      ? (pauliWeight(parent, flip, bytes) as f32)
      : cosetLlr(plan, parent, flip, child);
    if (cost < plan.bestCost) {
      store<i32>(plan.path + 4 * depth, index);
      keepBest(plan, cost, depth + 1);
    }
    if (depth + 1 === order) continue;
    store<i32>(plan.path + 4 * depth, index);
    storeXor(child, parent, flip, bytes);
    visit(plan, depth + 1, index + 1, order);
  }
}

function keepBest(plan: OrderedPlan, cost: f32, depth: i32): void {
  plan.bestCost = cost - TIE * abs(cost);
  plan.bestDepth = depth;
  memory.copy(plan.bestPath, plan.path, 4 * depth);
}

/** Replaces the values by the cheapest candidate within `order` flips of them. */
export function searchCandidates(plan: OrderedPlan, order: i32): void {
  const bytes = plan.operatorBytes;
  const root = plan.candidates;
  const identity = root + bytes;
  memory.fill(root, 0, 2 * bytes);
  for (let first = 0; first < plan.variableCount; first += VECTOR_BYTES) {
    for (let part = 0; part <= plan.qubitShift; part++) {
      for (let rest = onesAmong(plan, first, part); rest; rest &= rest - 1)
        flipColumn(plan, ((first + ctz(rest)) << plan.qubitShift) + part, root);
    }
  }
  const cost = plan.countsQubits
    ? (pauliWeight(root, identity, bytes) as f32)
    : cosetLlr(plan, root, identity, identity);
  keepBest(plan, cost, 0);
  visit(plan, 0, 0, order);
  for (let depth = 0; depth < plan.bestDepth; depth++) applyFlip(plan, wordAt(plan.bestPath, depth), 0);
}
