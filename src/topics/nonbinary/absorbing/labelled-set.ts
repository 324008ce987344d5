/** The part of a labelled Tanner graph that a set of symbols induces. */

import { GaloisField } from '../../../algebra/galois-field.ts';
import { type SparseMatrix, transpose } from '../../../algebra/sparse-matrix.ts';
import { sumOf } from '../../../algebra/sum.ts';
import { type Code, checkCode } from '../../../code/code.ts';
import { graphOf } from '../../../code/symbol-code.ts';
import type { Subgraph } from '../../../error-floor/structures/subgraph.ts';
import { NonBinaryCode } from '../code.ts';

const BINARY_FIELD = new GaloisField(2);

/** A graph by columns. An edge is named by its place in row order, which is also its label's. */
export interface EdgeColumns extends SparseMatrix {
  readonly edges: Uint32Array;
}

export interface PlacedSet extends Subgraph {
  /** The row of H for each of `sharedChecks`. */
  readonly rows: readonly number[];
  /** The edge for each entry of `sharedChecks`. */
  readonly edges: readonly (readonly number[])[];
}

export interface LabelledSet extends Subgraph {
  readonly field: GaloisField;
  /** The label for each entry of `sharedChecks`. */
  readonly labels: readonly (readonly number[])[];
}

const columnsByGraph = new WeakMap<Code, EdgeColumns>();

export function edgeColumns(graph: Code): EdgeColumns {
  let columns = columnsByGraph.get(graph);
  if (!columns) {
    const edges = new Uint32Array(graph.edges);
    const byColumn = transpose(graph.matrix, (from, to) => {
      edges[to] = from;
    });
    columns = { ...byColumn, edges };
    columnsByGraph.set(graph, columns);
  }
  return columns;
}

/** Symbols are renumbered in the order given, and checks come in the order in which they are met. */
export function placeSet(graph: Code, symbols: readonly number[]): PlacedSet {
  const { rowStart, columns, edges } = edgeColumns(graph);
  const checks = new Map<number, { row: number; members: number[]; edges: number[] }>();
  const weights = symbols.map((symbol, member) => {
    for (let entry = rowStart[symbol]; entry < rowStart[symbol + 1]; entry++) {
      const row = columns[entry];
      const check = checks.get(row) ?? { row, members: [], edges: [] };
      check.members.push(member);
      check.edges.push(edges[entry]);
      checks.set(row, check);
    }
    return rowStart[symbol + 1] - rowStart[symbol];
  });
  const shared = [...checks.values()].filter(({ members }) => members.length > 1);
  return {
    weights,
    sharedChecks: shared.map(({ members }) => members),
    rows: shared.map(({ row }) => row),
    edges: shared.map((check) => check.edges),
  };
}

/** A binary code counts as one over GF(2). */
export function labelSet(code: Code, symbols: readonly number[]): PlacedSet & LabelledSet {
  const set = placeSet(graphOf(checkCode(code)), symbols);
  if (!(code instanceof NonBinaryCode))
    return { ...set, field: BINARY_FIELD, labels: set.edges.map((check) => check.map(() => 1)) };
  const labels = set.edges.map((check) => check.map((edge) => code.labels[edge]));
  return { ...set, field: code.field, labels };
}

/** For each symbol, its checks of degree 1, which no values can satisfy. */
export function loneChecks({ weights, sharedChecks }: Subgraph): number[] {
  const counts = [...weights];
  for (const check of sharedChecks) for (const symbol of check) counts[symbol]--;
  return counts;
}

/** Checks by how many of the set's symbols they hold. */
export interface CheckDegrees {
  degree1: number;
  degree2: number;
  /** Three or more. */
  degree3: number;
}

export function checkDegrees(subgraph: Subgraph): CheckDegrees {
  const { weights, sharedChecks } = subgraph;
  const degree2 = sharedChecks.filter((check) => check.length === 2).length;
  const degree1 = sharedChecks.reduce((left, check) => left - check.length, sumOf(weights));
  return { degree1, degree2, degree3: sharedChecks.length - degree2 };
}
