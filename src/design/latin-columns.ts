/**
 * One run of algorithm 1 of Nguyen et al., "LDPC Codes from Latin Squares Free of Small Trapping Sets". Unlike
 * the printed one, it gives each row its own candidates and goes back a row when they run out.
 */
import type { BlockGroup } from '../construct/latin/field-arrays.ts';

/** Longer cycles are too many to list for each entry, and are left to the search for sets. */
const MAX_SIEVED_GIRTH = 10;

/** A column of W, from the top. */
export type Column = readonly number[];

export interface ColumnRules {
  readonly group: BlockGroup;
  readonly rows: number;
  readonly girth: number;
  /** The group's members in the order in which to try them for one entry. */
  candidates(): readonly number[];
}

/**
 * The entries below `top` that would close a short cycle that passes the new column once. For 4-cycles this is
 * the cross-addition constraint; below a girth of 10 there are no other short cycles.
 */
function closingEntries({ group, girth }: ColumnRules, columns: readonly Column[], top: Column): Set<number> {
  const closing = new Set<number>();
  const walk = (row: number, element: number, previous: Column | undefined, stepsLeft: number) => {
    for (const column of columns) {
      if (column === previous) continue;
      for (let next = 0; next < column.length; next++) {
        if (next === row || (stepsLeft === 1 && next !== top.length)) continue;
        const reached = group.between(element, group.between(column[row], column[next]));
        if (next === top.length) closing.add(reached);
        if (stepsLeft > 1) walk(next, reached, column, stepsLeft - 1);
      }
    }
  };
  for (const [row, element] of top.entries())
    walk(row, element, undefined, Math.min(girth, MAX_SIEVED_GIRTH) / 2 - 2);
  return closing;
}

/**
 * Every partial and whole column that passes the sieve, depth first. The caller adds those that it accepts to
 * `columns`. More columns never remove a cycle or a set, so nothing that was passed over needs a second try.
 */
export function* candidateColumns(
  rules: ColumnRules,
  columns: readonly Column[],
  top: Column = [rules.group.identity],
): Generator<Column> {
  yield top;
  if (top.length === rules.rows) return;
  let width = columns.length;
  let closing = closingEntries(rules, columns, top);
  for (const entry of rules.candidates()) {
    if (columns.length > width) {
      // The new column starts with `top`, and two columns that agree in two rows hold 4-cycles.
      if (top.length > 1) return;
      width = columns.length;
      closing = closingEntries(rules, columns, top);
    }
    if (!closing.has(entry)) yield* candidateColumns(rules, columns, [...top, entry]);
  }
}
