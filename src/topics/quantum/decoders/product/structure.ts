/** What the matrices of a hypergraph or lifted product show of its classical codes. */
import { matrixFromRows, rowOf, type SparseMatrix, transpose } from '../../../../algebra/sparse-matrix.ts';
import type { Half, QuantumCode } from '../../code/code.ts';

/** The two kinds of qubit: VV pairs two bits of the classical codes, and CC two checks. */
export const VV = 0;
export const CC = 1;

/** The qubits that an X check and a Z check share, ascending, for every two that share any. */
function* overlapsOf([first, second]: readonly [Half, Half]): Generator<number[]> {
  const checksOfQubit = transpose(second.matrix);
  for (let row = 0; row < first.matrix.rowCount; row++) {
    const shared = new Map<number, number[]>();
    for (const qubit of rowOf(first.matrix, row)) {
      for (const check of rowOf(checksOfQubit, qubit))
        shared.getOrInsertComputed(check, () => []).push(qubit);
    }
    yield* shared.values();
  }
}

const splitAt = (n: number, bitPairQubits: number) => new Uint8Array(n).fill(CC, bitPairQubits);

/** If the VV qubits come first, they end after the lower half of every overlap. */
function kindsInOrder(n: number, halves: readonly [Half, Half]): Uint8Array {
  let end = 0;
  for (const shared of overlapsOf(halves)) end = Math.max(end, shared[shared.length / 2 - 1] + 1);
  return splitAt(n, end);
}

/** In any order, an overlap of two has one of each kind. The first qubit of each linked group is taken for VV. */
function kindsByColouring(n: number, halves: readonly [Half, Half]): Uint8Array {
  const opposites = Array.from({ length: n }, (): number[] => []);
  for (const shared of overlapsOf(halves)) {
    if (shared.length > 2) continue;
    opposites[shared[0]].push(shared[1]);
    opposites[shared[1]].push(shared[0]);
  }
  const [kinds, isSeen] = [new Uint8Array(n), new Uint8Array(n)];
  for (let first = 0; first < n; first++) {
    if (isSeen[first]) continue;
    const group = new Set([first]);
    for (const qubit of group) {
      isSeen[qubit] = 1;
      for (const other of opposites[qubit].filter((each) => !group.has(each))) {
        kinds[other] = kinds[qubit] ^ 1;
        group.add(other);
      }
    }
  }
  return kinds;
}

function isBalanced(kinds: Uint8Array, halves: readonly [Half, Half]): boolean {
  for (const shared of overlapsOf(halves))
    if (2 * shared.filter((qubit) => kinds[qubit] === VV).length !== shared.length) return false;
  return true;
}

/**
 * VV or CC for each qubit. A product's checks commute because two of them share as many VV qubits as CC qubits,
 * which tells the kinds apart where the construction did not. `user` is what needs them, for the error.
 */
export function qubitKindsOf({ n, halves, options }: QuantumCode, user: string): Uint8Array {
  if (!halves) throw new RangeError(`${user} needs a product code, and this one is not even CSS`);
  if (options.bitPairQubits) return splitAt(n, options.bitPairQubits);
  for (const guess of [kindsInOrder, kindsByColouring]) {
    const kinds = guess(n, halves);
    if (isBalanced(kinds, halves)) return kinds;
  }
  throw new RangeError(`${user} needs a product code, and found no split of these qubits into VV and CC`);
}

export interface Copy {
  /** 0 for X errors, and 1 for Z errors. */
  readonly half: number;
  /** For each column of the classical matrix, the code's qubit; and for each entry, that of the half's matrix. */
  readonly qubits: readonly number[];
  readonly edges: readonly number[];
}

/** A classical Tanner graph, and where the product has it. */
export interface Factor {
  readonly matrix: SparseMatrix;
  readonly copies: Copy[];
}

/** The connected parts that the qubits of one kind make with their checks. */
function* partsOf(matrix: SparseMatrix, isKept: (qubit: number) => boolean) {
  const byQubit = transpose(matrix);
  const isSeen = new Uint8Array(matrix.columnCount);
  for (let first = 0; first < matrix.columnCount; first++) {
    if (isSeen[first] || !isKept(first)) continue;
    const [qubits, rows] = [new Set([first]), new Set<number>()];
    for (const qubit of qubits) {
      isSeen[qubit] = 1;
      for (const row of rowOf(byQubit, qubit).filter((each) => !rows.has(each))) {
        rows.add(row);
        for (const other of rowOf(matrix, row)) if (isKept(other)) qubits.add(other);
      }
    }
    if (rows.size > 0) yield [qubits, rows].map((members) => [...members].sort((a, b) => a - b));
  }
}

/**
 * The classical graphs on the qubits of one kind, by first appearance, with X errors before Z errors. Parts are
 * copies of one graph if they have the same matrix, with rows and columns in the code's order.
 */
export function factorsOf(code: QuantumCode, kinds: Uint8Array, kind: number): Factor[] {
  const factors = new Map<string, Factor>();
  for (const [half, { matrix }] of (code.halves ?? []).entries()) {
    for (const [qubits, rows] of partsOf(matrix, (qubit) => kinds[qubit] === kind)) {
      const columnOf = new Map(qubits.map((qubit, column) => [qubit, column]));
      const edges: number[] = [];
      const ownRows = rows.map((row) =>
        Array.from(rowOf(matrix, row)).flatMap((qubit, place) => {
          if (columnOf.has(qubit)) edges.push(matrix.rowStart[row] + place);
          return columnOf.get(qubit) ?? [];
        }),
      );
      const newFactor = () => ({ matrix: matrixFromRows(qubits.length, ownRows), copies: [] });
      factors.getOrInsertComputed(ownRows.join(';'), newFactor).copies.push({ half, qubits, edges });
    }
  }
  return [...factors.values()];
}
