// The columns wait in a heap, since elimination often ends long before it has seen them all. A few are sorted at once.
import { COLUMN_BITS, MAX_SORTED, OrderedPlan } from '../ordered-plan';

const COLUMN_MASK = (1 << COLUMN_BITS) - 1;
/** Flipped in every key, since vectors compare only signed numbers. */
const SIGN_BIT: u64 = 0x8000000000000000;

/** @inline */
function keyAt(heap: usize, index: i32): i64 {
  return load<i64>(heap + 8 * index);
}

/** A key past the last is no less than `key`, so it may be looked at. @inline */
function sink(heap: usize, size: i32, from: i32, key: i64): void {
  let hole = from;
  for (let child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
    child += i32(keyAt(heap, child + 1) < keyAt(heap, child));
    const lesser = keyAt(heap, child);
    if (key <= lesser) break;
    store<i64>(heap + 8 * hole, lesser);
    hole = child;
  }
  store<i64>(heap + 8 * hole, key);
}

/** Adds it if `isWanted` is 1, without a branch. Equal ranks come out by column. Call `arrange` after the last. @inline */
export function offerColumn(plan: OrderedPlan, column: i32, rank: u64, isWanted: i32): void {
  store<u64>(plan.heap + 8 * plan.heapSize, ((rank << COLUMN_BITS) | (column as u64)) ^ SIGN_BIT);
  plan.heapSize += isWanted;
}

/** A key's place is the number of greater ones. Counting them has no branch to mispredict. */
function sortFalling(keys: usize, size: i32, sorted: usize): void {
  const end = keys + 8 * size;
  for (let at = end; at < end + 32; at += 8) store<i64>(at, i64.MIN_VALUE);
  for (let own = keys; own < end; own += 16) {
    const first = v128.load64_splat(own);
    const second = v128.load64_splat(own + 8);
    let firstCounts = i64x2.splat(0);
    let secondCounts = firstCounts;
    for (let at = keys; at < end; at += 32) {
      const low = v128.load(at);
      const high = v128.load(at, 16);
      firstCounts = i64x2.sub(firstCounts, i64x2.add(i64x2.gt_s(low, first), i64x2.gt_s(high, first)));
      secondCounts = i64x2.sub(secondCounts, i64x2.add(i64x2.gt_s(low, second), i64x2.gt_s(high, second)));
    }
    // The padding after an odd last key lands past the end.
    store<i32>(sorted + 4 * sumOf(secondCounts), load<i32>(own, 8));
    store<i32>(sorted + 4 * sumOf(firstCounts), load<i32>(own));
  }
}

/** @inline */
function sumOf(counts: v128): i32 {
  return i32x4.extract_lane(counts, 0) + i32x4.extract_lane(counts, 2);
}

export function arrange(plan: OrderedPlan): void {
  const heap = plan.heap;
  const size = plan.heapSize;
  plan.isSorted = i32(size <= MAX_SORTED);
  if (plan.isSorted) {
    sortFalling(heap, size, plan.sorted);
    return;
  }
  store<i64>(heap + 8 * size, i64.MAX_VALUE);
  for (let index = (size >> 1) - 1; index >= 0; index--) sink(heap, size, index, keyAt(heap, index));
}

/** @inline */
export function takeLeast(plan: OrderedPlan): i32 {
  const size = --plan.heapSize;
  if (plan.isSorted) return load<i32>(plan.sorted + 4 * size) & COLUMN_MASK;
  const heap = plan.heap;
  const least = keyAt(heap, 0);
  sink(heap, size, 0, keyAt(heap, size));
  return (least as i32) & COLUMN_MASK;
}
