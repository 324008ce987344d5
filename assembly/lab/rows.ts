import { Plan } from './plan';

export const VECTOR_BYTES = 16;

/** The first entry of a row, which is also the end of the one before. @inline */
export function entriesOf(plan: Plan, row: i32): usize {
  return load<usize>(plan.rowStart + 4 * row);
}

/** The vector of an entry's column in an array with one for each bit. @inline */
export function columnIn(array: usize, entry: usize): usize {
  return array + load<usize>(entry);
}

/** Its sign bits are set in the lanes whose decisions fail the row. @inline */
export function parityOf(decisions: usize, entries: usize, end: usize): v128 {
  let signs = i32x4.splat(0);
  for (let entry = entries; entry < end; entry += 4)
    signs = v128.xor(signs, v128.load(columnIn(decisions, entry)));
  return signs;
}

/** All ones in the lanes whose bit is set in `lanes`. @inline */
export function maskOf(lanes: i32): v128 {
  return i32x4.ne(v128.and(i32x4.splat(lanes), i32x4(1, 2, 4, 8)), i32x4.splat(0));
}
