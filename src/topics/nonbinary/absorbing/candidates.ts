/** Gathers the unlabelled sets that labels could turn into objects: by the set search, and from a user's list. */

import { checkBoolean, checkChoice, checkInteger, checkList, checkOptions } from '../../../algebra/checks.ts';
import type { SearchBudget } from '../../../algebra/search-budget.ts';
import { rowOf, rowWeights } from '../../../algebra/sparse-matrix.ts';
import { tally } from '../../../algebra/tally.ts';
import type { Code } from '../../../code/code.ts';
import { edgeColumns, placeSet } from '../../../error-floor/structures/subgraph.ts';
import { setsOfOrbit } from '../../../error-floor/trapping-sets/find-sets.ts';
import { underHalf, upToHalf } from '../../../error-floor/trapping-sets/kinds.ts';
import {
  rangesOf,
  type SetOrbit,
  type SetRange,
  SetSearcher,
} from '../../../error-floor/trapping-sets/searcher.ts';
import { checkNonBinary, type NonBinaryCode } from '../code.ts';
import { checkSymbols } from './classify.ts';
import { SetPool } from './pool.ts';
import { OBJECT_KINDS, type ObjectKind, type ObjectRule } from './rules.ts';
import { MAX_SYMBOLS } from './values.ts';

/** About 150 bytes each, once the optimizer has indexed them. */
export const MAX_CANDIDATES = 4_000_000;
const ORBITS_PER_SLICE = 64;

/** By column weight: symbols and checks of degree 1. */
const DEFAULT_RANGES: Record<number, SetRange[]> = {
  2: rangesOf([6, 0]),
  3: rangesOf([6, 2], [7, 1], [8, 0]),
  4: rangesOf([6, 4], [7, 2], [8, 0]),
  5: rangesOf([4, 8], [5, 7], [6, 6]),
  6: rangesOf([5, 10], [6, 8]),
};

export interface ObjectQuery {
  /** Default `general`. */
  kind?: ObjectKind;
  /** Whether to add oscillating sets to the general ones. */
  oscillating?: boolean;
  /**
   * Where to search: `maxSize` bounds the symbols and `maxOdd` the checks of degree 1. By default ranges that
   * suit the commonest column weight, or none if there are `sets`.
   */
  ranges?: readonly SetRange[];
  /** Sets of symbols to take besides, such as those of failed frames. */
  sets?: readonly ArrayLike<number>[];
}

export const OBJECT_QUERY_KEYS = ['kind', 'oscillating', 'ranges', 'sets'] satisfies (keyof ObjectQuery)[];

export interface Coverage {
  ranges: readonly SetRange[];
  /** The unlabelled sets that were examined. */
  candidates: number;
  /** The places in `sets` of those that no labels could make an object of the kind, or that are too large. */
  skipped: number[];
  /** Every set of the ranges with up to this many symbols is among the candidates. */
  completeSize: number;
  complete: boolean;
}

function defaultRanges(graph: Code): SetRange[] {
  const [[weight]] = tally(rowWeights(edgeColumns(graph))).sort((a, b) => b[1] - a[1]);
  const ranges = DEFAULT_RANGES[weight];
  if (!ranges)
    throw new RangeError(`column weights from 2 to 6 have default ranges, got ${weight}; give the ranges`);
  return structuredClone(ranges);
}

/** Breadth first, so that sets which look alike mostly get one shape, and cycles close early. */
function walkOrder(graph: Code, symbols: readonly number[]): number[] {
  const columns = edgeColumns(graph);
  const waiting = [...symbols];
  const order: number[] = [];
  for (let next = 0; waiting.length > 0; next++) {
    if (next === order.length) order.push(...waiting.splice(0, 1));
    for (const check of rowOf(columns, order[next])) {
      for (let at = 0; at < waiting.length; at++)
        if (rowOf(columns, waiting[at]).includes(check)) order.push(...waiting.splice(at--, 1));
    }
  }
  return order;
}

/** For each edge, the one that a cyclic shift moves it to. Undefined if the code is shortened. */
function shiftedEdges(graph: Code): Uint32Array | undefined {
  const { size, skippedColumns } = graph.circulants;
  if (skippedColumns > 0) return undefined;
  const { matrix } = graph;
  const shift = (node: number) => node - (node % size) + ((node + 1) % size);
  const shifted = new Uint32Array(graph.edges);
  for (let row = 0; row < graph.m; row++) {
    const start = matrix.rowStart[shift(row)];
    const columns = rowOf(matrix, shift(row));
    for (let edge = matrix.rowStart[row]; edge < matrix.rowStart[row + 1]; edge++)
      shifted[edge] = start + columns.indexOf(shift(matrix.columns[edge]));
  }
  return shifted;
}

export function ruleOf({ kind = 'general', oscillating = false }: ObjectQuery): ObjectRule {
  checkChoice('kind', kind, OBJECT_KINDS);
  if (!checkBoolean('oscillating', oscillating)) return kind;
  if (kind !== 'general') throw new RangeError(`oscillating sets go with the kind general, got ${kind}`);
  return 'oscillating';
}

function checkRanges(ranges: readonly SetRange[]): readonly SetRange[] {
  for (const range of checkList('ranges', ranges)) {
    checkOptions('a range', range, ['minSize', 'maxSize', 'maxOdd']);
    checkInteger('the size of a range', range.maxSize, 1, MAX_SYMBOLS);
  }
  return ranges;
}

export async function gatherCandidates(
  code: NonBinaryCode,
  query: ObjectQuery,
  budget: SearchBudget,
): Promise<{ pool: SetPool; coverage: Coverage }> {
  const { graph } = checkNonBinary(code);
  const pool = new SetPool(code, ruleOf(query));
  const ranges = checkRanges(query.ranges ?? (query.sets ? [] : defaultRanges(graph)));
  const sets = checkList('sets', query.sets ?? []).map((set) =>
    checkSymbols(code, set).sort((a, b) => a - b),
  );

  const listed = new Set<string>();
  const skipped: number[] = [];
  let complete = true;
  for (const [index, symbols] of sets.entries()) {
    complete = await budget.allows(() => `set ${index + 1} of ${sets.length}`);
    if (!complete) break;
    if (listed.has(symbols.join())) continue;
    const set = symbols.length <= MAX_SYMBOLS && placeSet(graph, walkOrder(graph, symbols));
    const group = set && pool.groupFor(set, true);
    if (group) {
      pool.add(group, set.edges.flat());
      listed.add(symbols.join());
    } else skipped.push(index);
  }

  const shifted = shiftedEdges(graph);
  const addShifts = (symbols: readonly number[], count: number) => {
    const set = placeSet(graph, walkOrder(graph, symbols));
    const group = pool.groupFor(set, false);
    const edges = Uint32Array.from(set.edges.flat());
    for (let shift = 0; group && shift < count; shift++) {
      if (listed.size === 0 || !listed.has(pool.symbolsOf(edges).join())) pool.add(group, edges);
      for (let slot = 0; shifted && slot < edges.length; slot++) edges[slot] = shifted[edges[slot]];
    }
  };
  const addOrbit = (orbit: SetOrbit) => {
    if (shifted) addShifts(orbit.bits, orbit.multiplicity);
    else for (const symbols of setsOfOrbit(graph, orbit)) addShifts(symbols, 1);
  };

  const maxSize = Math.max(0, ...ranges.map((range) => range.maxSize));
  const search = {
    ranges,
    elementary: pool.rule === 'elementary',
    loneInside: pool.rule === 'oscillating' ? upToHalf : underHalf,
  };
  const searcher = await SetSearcher.open();
  let completeSize = 0;
  for (const slice of searcher.slices(graph.circulants, search, Number.POSITIVE_INFINITY, ORBITS_PER_SLICE)) {
    const { size, shareDone, orbits } = slice;
    orbits.forEach(addOrbit);
    if (shareDone === 1) completeSize = size;
    const status = () =>
      `size ${size} of ${maxSize}: ${Math.floor(100 * shareDone)}% of the columns, ${pool.size} unlabelled sets`;
    if (pool.size >= MAX_CANDIDATES || !(await budget.allows(status))) break;
  }
  complete &&= completeSize === maxSize;
  return { pool, coverage: { ranges, candidates: pool.size, skipped, completeSize, complete } };
}
