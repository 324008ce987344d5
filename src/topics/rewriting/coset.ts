/** Coset coding: the message is the syndrome of the cells, and a write sets the fewest cells that give it. */

import { checkInteger } from '../../algebra/checks.ts';
import { GaloisField } from '../../algebra/galois-field.ts';
import { RowSpace } from '../../algebra/row-space.ts';
import { transpose } from '../../algebra/sparse-matrix.ts';
import { Code, checkCode } from '../../code/code.ts';
import { hammingCode } from '../../construct/hamming.ts';
import { range } from '../../construct/qc-edges.ts';
import { provenWrites } from './coset-writes.ts';
import { SyndromeTree } from './syndrome-tree.ts';
import { WomCode } from './wom-code.ts';

const MAX_CHECKS = 16;
const MAX_CELLS = 1023;
const MAX_ROWS = 1024;
/** The exponents of (x^23 + 1) / g(x), reversed, for the Golay code's g(x) = x^11 + x^9 + x^7 + x^6 + x^5 + x + 1. */
const GOLAY_CHECK = [0, 2, 5, 8, 9, 10, 11, 12];

interface Cosets {
  /** The lowest `guardBits` rows are a Hamming code's, and stay satisfied. The others give the message. */
  readonly columns: Int32Array;
  readonly guardBits: number;
  readonly messageBits: number;
  /** Messages to which a symmetry of the code maps all others but 0. */
  readonly unlike?: readonly number[];
}

function codeOfCosets({ columns, guardBits, messageBits, unlike }: Cosets): WomCode {
  const tree = new SyndromeTree(columns, guardBits + messageBits);
  const toSyndrome = (message: number) => message << guardBits;
  const changes = range(2 ** messageBits - 1, 1).map(toSyndrome);
  const writes = provenWrites(tree, changes, unlike?.map(toSyndrome));
  const guardMask = 2 ** guardBits - 1;
  const syndromeOf = (cells: Uint8Array) =>
    cells.reduce((sum, level, cell) => sum ^ (level * columns[cell]), 0);
  const repair = (cells: Uint8Array) => {
    const repaired = Uint8Array.from(cells);
    const guard = syndromeOf(cells) & guardMask;
    if (guard) repaired[columns.findIndex((column) => (column & guardMask) === guard)] ^= 1;
    return repaired;
  };
  return new WomCode({
    cellCount: columns.length,
    levelCount: 2,
    messages: new Array(writes).fill(2n ** BigInt(messageBits)),
    corrects: guardBits > 0 ? 1 : 0,
    repair,
    decode: (cells) => BigInt(syndromeOf(repair(cells)) >> guardBits),
    targetFor(cells, message) {
      const target = repair(cells);
      const change = syndromeOf(target) ^ toSyndrome(Number(message));
      tree.grow(target, change);
      const way = tree.cellsFor(change);
      for (const cell of way ?? []) target[cell] = 1;
      return way && target;
    },
  });
}

/** Writes n - k bits on n binary cells. Bit i of the message is the i-th independent check. */
export function cosetCode(code: Code): WomCode {
  checkInteger('the length of a coset code', checkCode(code).n, 1, MAX_CELLS);
  checkInteger('the rows of a coset code', code.m, 1, MAX_ROWS);
  // The pivots of the transpose are the rows that are independent of those before them.
  const rows = new RowSpace(transpose(code.matrix)).pivots;
  const messageBits = checkInteger('n - k of a coset code', rows.length, 1, MAX_CHECKS);
  const columns = new Int32Array(code.n);
  for (const [bit, row] of rows.entries()) for (const cell of code.row(row)) columns[cell] |= 1 << bit;
  const isHamming = code.n === 2 ** messageBits - 1 && new Set([0, ...columns]).size > code.n;
  return codeOfCosets({ columns, guardBits: 0, messageBits, unlike: isHamming ? [1] : undefined });
}

/** At least 2^(bits - 2) + 1 writes of `bits` bits on 2^bits - 1 cells. */
export function hammingCosetCode(bits: number): WomCode {
  const n = 2 ** checkInteger('bits', bits, 2, Math.log2(MAX_CELLS + 1)) - 1;
  return cosetCode(hammingCode({ n, k: n - bits }));
}

/** Three writes of 11 bits on 23 cells. */
export function golayCosetCode(): WomCode {
  const rows = range(11).map((shift) => GOLAY_CHECK.map((exponent) => exponent + shift));
  return cosetCode(Code.fromRows(23, rows));
}

/**
 * Writes `bits` bits on 2^bits - 1 cells and corrects one error, by the cosets of the double-error-correcting
 * BCH code within the Hamming code: the sum of α^i over the set cells stays 0, and that of α^3i is the message.
 */
export function bchCosetCode(bits: number): WomCode {
  const field = new GaloisField(2 ** checkInteger('bits', bits, 3, 7));
  const columns = Int32Array.from(range(2 ** bits - 1), (i) => field.power(i) | (field.power(3 * i) << bits));
  // A cyclic shift multiplies the message by α^3.
  const unlike = range(3).map((i) => field.power(i));
  return codeOfCosets({ columns, guardBits: bits, messageBits: bits, unlike });
}
