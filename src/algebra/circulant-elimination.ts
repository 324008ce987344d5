/** Finds the parity bits of a quasi-cyclic matrix, and the sums of rotated blocks that compute them. */
import {
  type CirculantPivot,
  type CirculantVector,
  dotProduct,
  findCirculantPivots,
} from './circulant-echelon.ts';
import type { CirculantMatrix } from './circulant-matrix.ts';
import { divide, exponents, monomial, type Polynomial, wrap } from './polynomial.ts';
import { selectColumns } from './sparse-matrix.ts';
import { triangulate } from './triangulate.ts';

/** Bit r of a term is bit r + shift of its block. */
export interface BlockTerm {
  readonly block: number;
  readonly shift: number;
}

/** Sets a block to a sum of terms. Blocks are the word's block columns, then temporaries. */
export interface BlockSum {
  readonly target: number;
  readonly terms: readonly BlockTerm[];
  /** Whether later terms wrap around the target's end. If not, they read zeros there. */
  readonly cyclic: boolean;
}

export interface CirculantSolver {
  readonly pivots: readonly { column: number; parityBits: number }[];
  /** In order, these turn a word with any parity bits into a codeword. */
  readonly sums: readonly BlockSum[];
}

/** Whether dense elimination on this many block rows beats elimination on bits, and ends within a minute. */
function isAffordable(blockRows: number, size: number): boolean {
  return blockRows <= Math.max(32, size / 16) && blockRows ** 3 * size ** 2 <= 2 ** 43;
}

export function termsOfRow({ blocks, shifts }: CirculantMatrix, row: number): BlockTerm[] {
  const terms: BlockTerm[] = [];
  for (let entry = blocks.rowStart[row]; entry < blocks.rowStart[row + 1]; entry++) {
    terms.push({ block: blocks.columns[entry], shift: shifts[entry] });
  }
  return terms;
}

export function termsOfProduct(factor: Polynomial, block: number): BlockTerm[] {
  return exponents(factor).map((shift) => ({ block, shift }));
}

/** The matrix as a block triangle, each row solved for its pivot block, and the gap that remains. */
interface Reduction {
  readonly triangle: readonly { column: number; terms: readonly BlockTerm[] }[];
  readonly gapRows: readonly (readonly BlockTerm[])[];
  readonly gapPivots: readonly CirculantPivot[];
  /** What a column outside the triangle adds to each gap row, directly and through the triangle. */
  readonly gapColumnAt: (column: number) => CirculantVector;
}

/** Triangulates `triangleColumns`, and eliminates what is left of `columns` densely. */
function reduce(
  matrix: CirculantMatrix,
  triangleColumns: number[],
  columns: number[],
): Reduction | undefined {
  const { size } = matrix;
  const triangulation = triangulate(selectColumns(matrix.blocks, triangleColumns));
  if (!isAffordable(triangulation.gapRows.length, size)) return undefined;
  const triangle = Array.from(triangulation.pivotRows, (row, i) => {
    const column = triangleColumns[triangulation.pivotColumns[i]];
    const terms = termsOfRow(matrix, row);
    const [pivot] = terms.splice(
      terms.findIndex(({ block }) => block === column),
      1,
    );
    return {
      column,
      terms: terms.map(({ block, shift }) => ({ block, shift: (shift + size - pivot.shift) % size })),
    };
  });
  const gapRows = Array.from(triangulation.gapRows, (row) => termsOfRow(matrix, row));
  const gapColumnAt = (source: number) => {
    const values = new Map<number, Polynomial>([[source, 1n]]);
    const evaluate = (terms: readonly BlockTerm[]) =>
      terms.reduce((sum, { block, shift }) => {
        const value = values.get(block);
        return value ? sum ^ wrap(value << BigInt(shift), size) : sum;
      }, 0n);
    for (const { column, terms } of triangle) values.set(column, evaluate(terms));
    return gapRows.map(evaluate);
  };
  const inTriangle = new Set(triangle.map(({ column }) => column));
  const gapColumns = columns.filter((column) => !inTriangle.has(column));
  const gapPivots = findCirculantPivots(size, gapRows.length, gapColumns, gapColumnAt);
  return { triangle, gapRows, gapPivots, gapColumnAt };
}

/** Richardson and Urbanke's encoder on blocks: through the triangle without the gap, the gap, then again. */
function planSums({ size, blocks }: CirculantMatrix, reduction: Reduction): BlockSum[] {
  const { triangle, gapRows, gapPivots, gapColumnAt } = reduction;
  if (gapPivots.length === 0)
    return triangle.map(({ column, terms }) => ({ target: column, terms, cyclic: true }));

  const sums: BlockSum[] = [];
  let nextTemporary = blocks.columnCount;
  const emit = (terms: readonly BlockTerm[], target = nextTemporary++, cyclic = true) => {
    sums.push({ target, terms, cyclic });
    return target;
  };
  const wholeGapColumns = new Set(
    gapPivots.filter(({ divisor }) => divisor === 1n).map(({ column }) => column),
  );
  const draftOf = new Map<number, number>();
  const withoutGap = (terms: readonly BlockTerm[]) =>
    terms
      .filter(({ block }) => !wholeGapColumns.has(block))
      .map(({ block, shift }) => ({ block: draftOf.get(block) ?? block, shift }));
  for (const { column, terms } of triangle) draftOf.set(column, emit(withoutGap(terms)));
  const residuals = gapRows.map((terms) => emit(withoutGap(terms)));

  // What each gap column changes by: all of it, or the parity bits at the end of a block that also has data.
  const changeOf = new Map<number, number>();
  const solved: { change: number; entries: CirculantVector }[] = [];
  for (const { column, rowFactors, divisor } of gapPivots) {
    const terms = [
      ...rowFactors.flatMap((factor, row) => termsOfProduct(factor, residuals[row])),
      ...solved.flatMap(({ change, entries }) =>
        termsOfProduct(dotProduct(entries, rowFactors, size), change),
      ),
    ];
    let change = column;
    if (divisor === 1n) emit(terms, column);
    else {
      // The sum is divisor * change, and the low half of its plain product with the cofactor is the change.
      const product = emit(terms, undefined, false);
      change = emit(termsOfProduct(divide(monomial(size) | 1n, divisor), product));
      emit([...termsOfProduct(1n, column), ...termsOfProduct(1n, change)], column);
    }
    changeOf.set(column, change);
    solved.push({ change, entries: gapColumnAt(column) });
  }

  for (const { column, terms } of triangle) {
    const changes = terms.flatMap(({ block, shift }) => {
      const draft = draftOf.get(block);
      const sources = draft === undefined ? [changeOf.get(block)] : [draft, block];
      return sources.flatMap((source) => (source === undefined ? [] : [{ block: source, shift }]));
    });
    emit([{ block: draftOf.get(column) as number, shift: 0 }, ...changes], column);
  }
  return sums;
}

/** Undefined where elimination on single bits is the better or the only way. */
export function planCirculantSolver(matrix: CirculantMatrix): CirculantSolver | undefined {
  const { size, blocks, skippedColumns } = matrix;
  const isWhole = ({ parityBits }: CirculantPivot) => parityBits === size;
  const allColumns = Array.from({ length: blocks.columnCount }, (_, column) => column);
  const lastColumns = allColumns.slice(-blocks.rowCount);
  let reduction = reduce(matrix, lastColumns, lastColumns);
  if (reduction && reduction.gapPivots.filter(isWhole).length < reduction.gapRows.length) {
    // The last columns are dependent, so find the parity columns first and triangulate only those.
    const pivots = reduce(matrix, [], allColumns)?.gapPivots;
    const columnsOf = (list: readonly CirculantPivot[]) => list.map(({ column }) => column);
    reduction = pivots && reduce(matrix, columnsOf(pivots.filter(isWhole)), columnsOf(pivots));
  }
  if (!reduction) return undefined;
  const pivots = [
    ...reduction.triangle.map(({ column }) => ({ column, parityBits: size })),
    ...reduction.gapPivots,
  ];
  pivots.sort((a, b) => a.column - b.column);
  if (pivots[0]?.column === 0 && pivots[0].parityBits > size - skippedColumns) return undefined;
  return { pivots, sums: planSums(matrix, reduction) };
}
