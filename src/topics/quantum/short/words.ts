/** A short Pauli operator as one integer, a word: qubit q has its X part at bit 2q and its Z part at bit 2q + 1. */
import { countOnes } from '../../../algebra/bits.ts';
import { QuantumCode } from '../code/code.ts';
import { formatPauli, X, Z } from '../code/pauli.ts';

export type Word = bigint;

export const MAX_WORD_QUBITS = 64;
const X_PARTS = (4n ** BigInt(MAX_WORD_QUBITS) - 1n) / 3n;

export function wordOf(operator: Uint8Array): Word {
  return operator.reduceRight((word, pauli) => (word << 2n) | BigInt(pauli), 0n);
}

export function pauliAt(word: Word, qubit: number): number {
  return Number((word >> BigInt(2 * qubit)) & 3n);
}

export function onQubit(pauli: number, qubit: number): Word {
  return BigInt(pauli) << BigInt(2 * qubit);
}

export function operatorOf(word: Word, n: number): Uint8Array {
  return Uint8Array.from({ length: n }, (_, qubit) => pauliAt(word, qubit));
}

/** As a recipe lists its checks: XZZXI/IXZZX. */
export function formatWords(words: readonly Word[], n: number): string {
  return words.map((word) => formatPauli(operatorOf(word, n))).join('/');
}

export function codeOfWords(words: readonly Word[], n: number): QuantumCode {
  return QuantumCode.fromPaulis(words.map((word) => operatorOf(word, n)));
}

export function xOnEach(n: number): Word {
  return BigInt.asUintN(2 * n, X_PARTS);
}

/** X on each qubit where the word anticommutes with that Pauli. */
export function anticommutingWith(word: Word, pauli: number): Word {
  return ((pauli & Z ? word : 0n) ^ (pauli & X ? word >> 1n : 0n)) & X_PARTS;
}

/** X on each qubit where the word is not I. */
export function supportOf(word: Word): Word {
  return (word | (word >> 1n)) & X_PARTS;
}

/** With X and Z exchanged, so that the ordinary inner product with it is the symplectic one. */
export function swapParts(word: Word): Word {
  return anticommutingWith(word, X) | (anticommutingWith(word, Z) << 1n);
}

/** Times ω in GF(4): X becomes Z, Z becomes Y, and Y becomes X. */
export function timesOmega(word: Word): Word {
  return swapParts(word) ^ (word & (X_PARTS << 1n));
}

export function hasOddBits(word: Word): boolean {
  let folded = 0;
  for (let rest = word; rest > 0n; rest >>= 32n) folded ^= Number(BigInt.asUintN(32, rest));
  return countOnes(folded) % 2 === 1;
}

/** What is left of a word once a basis from `echelon` has cleared its leading bits: 0 for a word in its span. */
export function remainderOf(word: Word, basis: readonly Word[]): Word {
  let rest = word;
  for (const row of basis) {
    const sum = rest ^ row;
    if (sum < rest) rest = sum;
  }
  return rest;
}

/** A basis whose leading bits all differ. That of a list's first words is the start of the list's. */
export function echelon(words: Iterable<Word>): Word[] {
  const basis: Word[] = [];
  for (const word of words) {
    const rest = remainderOf(word, basis);
    if (rest > 0n) basis.push(rest);
  }
  return basis;
}

export const ascending = (a: Word, b: Word): number => (a < b ? -1 : Number(a > b));

/** The product of the rows that the bits of `choice` pick. */
export function productOfRows(rows: readonly Word[], choice: number): Word {
  return rows.reduce((product, row, index) => ((choice >> index) & 1 ? product ^ row : product), 0n);
}

/** At 4q + P, a bit for each of up to 32 rows that anticommutes with the Pauli P on qubit q. */
export function labelsOf(rows: readonly Word[], n: number): Int32Array {
  const labels = new Int32Array(4 * n);
  for (const [index, row] of rows.entries()) {
    for (let first = 0; first < n; first += 16) {
      let paulis = Number(BigInt.asUintN(32, row >> BigInt(2 * first)));
      for (let at = 4 * first; paulis !== 0; at += 4, paulis >>>= 2) {
        labels[at + Z] |= (paulis & 1) << index;
        labels[at + X] |= ((paulis >> 1) & 1) << index;
      }
    }
  }
  for (let at = 0; at < labels.length; at += 4) labels[at + (X ^ Z)] = labels[at + X] ^ labels[at + Z];
  return labels;
}

/** Independent checks, and 2k logical operators. */
export function wordsOfCode(code: QuantumCode): { checks: Word[]; logicals: Word[] } {
  return {
    checks: echelon(Array.from({ length: code.m }, (_, check) => wordOf(code.check(check)))),
    logicals: code.logicalOperators().flatMap(({ x, z }) => [wordOf(x), wordOf(z)]),
  };
}
