/**
 * What a circulant lift of a CSS pair asks of its labels: Okada and Kasai, "A Two-Branch Finite-Field Construction
 * for Regular CSS LDPC Bases", 2.4 to 2.6. There is a label for each one of H_X, and then for each one of H_Z.
 */
import type { SparseMatrix } from '../../../../algebra/sparse-matrix.ts';
import type { MatrixPair } from './base.ts';

/** A linear form in the circulant shifts, or labels, with coefficients ±1. */
export type Form = (readonly [label: number, sign: number])[];

export interface LabelledEdge {
  readonly row: number;
  readonly column: number;
  readonly label: number;
}

/** The ones of a matrix, listed both ways. */
export interface LabelledGraph {
  readonly ofRow: readonly LabelledEdge[][];
  readonly ofColumn: readonly LabelledEdge[][];
}

function labelledGraph(matrix: SparseMatrix, firstLabel: number): LabelledGraph {
  const ofRow = Array.from({ length: matrix.rowCount }, (): LabelledEdge[] => []);
  const ofColumn = Array.from({ length: matrix.columnCount }, (): LabelledEdge[] => []);
  for (let row = 0; row < matrix.rowCount; row++) {
    for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
      const edge = { row, column: matrix.columns[entry], label: firstLabel + entry };
      ofRow[row].push(edge);
      ofColumn[edge.column].push(edge);
    }
  }
  return { ofRow, ofColumn };
}

export function labelledGraphs([hx, hz]: MatrixPair): LabelledGraph[] {
  return [labelledGraph(hx, 0), labelledGraph(hz, hx.columns.length)];
}

/** The alternating sum of the labels along a walk that starts at a variable node. */
const formOfWalk = (edges: readonly LabelledEdge[]): Form =>
  edges.map(({ label }, step) => [label, step % 2 === 0 ? -1 : 1]);

export function valueOfForm(form: Form, labels: Int32Array): number {
  let sum = 0;
  for (const [label, sign] of form) sum += sign * labels[label];
  return sum;
}

/** Theorem 4: each must be zero. Two rows of H_X and H_Z share no column or two, as the coset certificate proves. */
export function orthogonalityForms([x, z]: readonly LabelledGraph[]): Form[] {
  return x.ofRow.flatMap((edges) => {
    const steps = edges.flatMap((edge) => z.ofColumn[edge.column].map((other) => [edge, other]));
    return steps.flatMap(([edge, other], at) =>
      steps
        .slice(at + 1)
        .filter(([, second]) => second.row === other.row)
        .map(([back, second]) => formOfWalk([edge, back, second, other])),
    );
  });
}

/** Theorem 5: one for each 6-cycle of a graph without 4-cycles, which the lift opens unless the form is zero. */
export function sixCycleForms({ ofRow, ofColumn }: LabelledGraph): Form[] {
  const forms: Form[] = [];
  for (const [root, edges] of ofRow.entries()) {
    // Each cycle is listed at its lowest row, from the two paths to its other rows.
    const paths = new Map<number, [LabelledEdge, LabelledEdge]>();
    for (const edge of edges)
      for (const next of ofColumn[edge.column]) if (next.row > root) paths.set(next.row, [edge, next]);
    for (const [row, [first, second]] of paths) {
      for (const third of ofRow[row]) {
        for (const fourth of third === second ? [] : ofColumn[third.column]) {
          const back = fourth.row > row ? paths.get(fourth.row) : undefined;
          if (back) forms.push(formOfWalk([first, second, third, fourth, back[1], back[0]]));
        }
      }
    }
  }
  return forms;
}

export interface SupportConditions {
  /** For each column of the support, where its coset must lie. */
  readonly offsets: Form[];
  /** All are zero, modulo the cosets' spacing, if the support lifts to one without a syndrome. */
  readonly cycles: Form[];
}

/** Theorem 6. Undefined unless every row meets the support in no column or two. */
export function supportConditions(
  { ofRow, ofColumn }: LabelledGraph,
  support: readonly number[],
): SupportConditions | undefined {
  const offsets = new Map<number, Form>();
  const cycles: Form[] = [];
  const usedRows = new Set<number>();
  for (const root of support) {
    if (offsets.has(root)) continue;
    offsets.set(root, []);
    const reached = [root];
    for (const column of reached) {
      for (const edge of ofColumn[column]) {
        if (usedRows.has(edge.row)) continue;
        usedRows.add(edge.row);
        const others = ofRow[edge.row].filter((other) => other !== edge && support.includes(other.column));
        if (others.length !== 1) return undefined;
        const offset = [...(offsets.get(column) as Form), ...formOfWalk([edge, others[0]])];
        const known = offsets.get(others[0].column);
        if (known) cycles.push([...offset, ...known.map(([label, sign]) => [label, -sign] as const)]);
        else {
          offsets.set(others[0].column, offset);
          reached.push(others[0].column);
        }
      }
    }
  }
  return { offsets: support.map((column) => offsets.get(column) as Form), cycles };
}
