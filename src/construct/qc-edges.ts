/** A quasi-cyclic matrix while it is being built: a list of its circulant permutations. */
import { checkKind } from '../algebra/check-kind.ts';
import { checkInteger } from '../algebra/checks.ts';
import type { BlockTerm } from '../algebra/circulant-elimination.ts';
import { type CirculantMatrix, expandCirculants } from '../algebra/circulant-matrix.ts';
import { Code, checkMatrixSize } from '../code/code.ts';
import { circulantsFromTerms } from './from-terms.ts';

export const MAX_CIRCULANT_SIZE = 65536;

export interface BlockEdge {
  readonly row: number;
  readonly column: number;
  readonly shift: number;
}

export interface BlockShape {
  readonly size: number;
  readonly blockRows: number;
  readonly blockColumns: number;
}

/** `count` whole numbers from `first` on. */
export function range(count: number, first = 0): number[] {
  return Array.from({ length: count }, (_, i) => first + i);
}

/** The number of blocks in a count of bits or checks, which must be whole. */
export function countBlocks(name: string, count: number, size: number, most: number): number {
  checkInteger(name, count, 1, most);
  checkKind(name, count, [1, most], `a multiple of ${size}`, (value) => value % size === 0);
  return count / size;
}

/** Checks that a full array of permutation matrices is within the library's limits. */
export function checkArraySize(blockRows: number, blockColumns: number, blockSize: number): void {
  checkMatrixSize(blockColumns * blockSize, blockRows * blockSize, blockRows * blockColumns * blockSize);
}

/** Every position of the given block columns. */
export function positionsOfBlocks(blockColumns: Iterable<number>, size: number): number[] {
  return [...blockColumns].flatMap((block) => range(size, block * size));
}

export function circulantsFromEdges(shape: BlockShape, edges: readonly BlockEdge[]): CirculantMatrix {
  const rows = Array.from({ length: shape.blockRows }, (): BlockTerm[] => []);
  for (const { row, column, shift } of edges) rows[row].push({ block: column, shift });
  return circulantsFromTerms(shape.size, shape.blockColumns, rows);
}

export function codeFromEdges(shape: BlockShape, edges: readonly BlockEdge[], punctured?: number[]): Code {
  const circulants = circulantsFromEdges(shape, edges);
  return Code.of(shape.size > 1 ? circulants : expandCirculants(circulants), { punctured });
}
