/**
 * A Pauli operator, up to its phase, is a byte for each qubit: bit 0 is its X part and bit 1 its Z part, so XOR
 * multiplies. As a binary vector, qubit q has its X part at position 2q and its Z part at 2q + 1.
 */
import { checkArray, checkInteger, describeValue } from '../../../algebra/checks.ts';

export const X = 1;
export const Z = 2;
export const Y = 3;
const LETTERS = 'IXZY';

/** Takes `XZZXI` or `xzzx_`. */
export function parsePauli(text: string): Uint8Array {
  if (typeof text !== 'string')
    throw new TypeError(`a Pauli string must be text, got ${describeValue(text)}`);
  return Uint8Array.from([...text], (letter, qubit) => {
    const pauli = letter === '_' ? 0 : [...LETTERS].indexOf(letter.toUpperCase());
    if (pauli >= 0) return pauli;
    throw new RangeError(`expected I, X, Y or Z for qubit ${qubit}, got ${describeValue(letter)}`);
  });
}

export function formatPauli(operator: Uint8Array): string {
  return Array.from(checkPauli('the operator', operator), (pauli) => LETTERS[pauli]).join('');
}

export function checkPauli(name: string, operator: Uint8Array, qubitCount?: number): Uint8Array {
  checkArray(name, operator, Uint8Array, qubitCount);
  for (let qubit = 0; qubit < operator.length; qubit++) {
    if (operator[qubit] > Y)
      throw new RangeError(
        `${name} must hold 0 to 3 for I, X, Z and Y, got ${operator[qubit]} at qubit ${qubit}`,
      );
  }
  return operator;
}

/** The qubits on which it is not I. */
export function pauliWeight(operator: Uint8Array): number {
  let weight = 0;
  for (let qubit = 0; qubit < operator.length; qubit++) if (operator[qubit]) weight++;
  return weight;
}

/** The positions of the ones of its binary vector, ascending. */
export function bitsOfPauli(operator: Uint8Array): number[] {
  const bits: number[] = [];
  for (let qubit = 0; qubit < operator.length; qubit++) {
    if (operator[qubit] & X) bits.push(2 * qubit);
    if (operator[qubit] & Z) bits.push(2 * qubit + 1);
  }
  return bits;
}

export function pauliOfBits(qubitCount: number, bits: Iterable<number>): Uint8Array {
  const operator = new Uint8Array(qubitCount);
  for (const bit of bits) operator[bit >> 1] ^= 1 << (bit & 1);
  return operator;
}

/** An operator as its Paulis other than I, each with its qubit: X3,Z17. */
export function formatSparsePauli(operator: Uint8Array): string {
  return [...formatPauli(operator)]
    .flatMap((letter, qubit) => (letter === 'I' ? [] : letter + qubit))
    .join(',');
}

/** Spaces also separate terms, as `quantum info` prints them. */
export function parseSparsePauli(text: string, qubitCount: number): Uint8Array {
  const operator = new Uint8Array(qubitCount);
  for (const term of text.trim().split(/[\s,]+/)) {
    if (!/^[XYZ]\d+$/i.test(term))
      throw new RangeError(`an operator looks like X3,Z17, got ${describeValue(term)}`);
    const qubit = checkInteger('a qubit of the operator', Number(term.slice(1)), 0, qubitCount - 1);
    if (operator[qubit]) throw new RangeError(`the operator names qubit ${qubit} twice`);
    [operator[qubit]] = parsePauli(term[0]);
  }
  return operator;
}
