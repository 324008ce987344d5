/** CSS codes from the arithmetic of a field or a ring, with nothing left to chance. */

import { checkKind } from '../../../algebra/check-kind.ts';
import { checkInteger } from '../../../algebra/checks.ts';
import { GaloisField } from '../../../algebra/galois-field.ts';
import { gcd, isPrimePower, powersOf } from '../../../algebra/primes.ts';
import { matrixFromRows, transpose } from '../../../algebra/sparse-matrix.ts';
import { Code } from '../../../code/code.ts';
import { range } from '../../../construct/qc-edges.ts';
import { QuantumCode } from '../code/code.ts';
import { checkBuildSize, MAX_QUBITS } from './size.ts';

/** Keeps the t(6t + 1) blocks within the limit on qubits. */
const MAX_T = 590;

/**
 * Djordjevic's code on Bose's design with blocks of four, in which each pair of elements of GF(6t + 1) meets twice.
 * H_X = H_Z has a row for each element and a column for each block.
 */
export function blockDesignCode(t: number, primitiveRoot?: number): QuantumCode {
  checkKind('t', t, [1, MAX_T], 'a number for which 6t + 1 is a prime power', (other) =>
    isPrimePower(6 * other + 1),
  );
  const field = new GaloisField(6 * t + 1, { primitiveRoot });
  const blocks: number[][] = [];
  for (let i = 0; i < t; i++) {
    const base = [0, field.power(i), field.power(2 * t + i), field.power(4 * t + i)];
    for (let added = 0; added < field.size; added++)
      blocks.push(base.map((element) => field.add(element, added)));
  }
  const half = Code.of(transpose(matrixFromRows(field.size, blocks)));
  return QuantumCode.fromCss(half, half);
}

export interface Perfume {
  readonly p: number;
  readonly sigma: number;
  readonly tau: number;
}

/** The powers of σ from 1, if the three numbers are a perfume. */
function checkPerfume({ p, sigma, tau }: Perfume): number[] {
  checkInteger('p', p, 3, MAX_QUBITS / 2);
  const isUnit = (value: number) => gcd(value, p) === 1;
  const powers = powersOf(checkKind('sigma', sigma, [1, p - 1], `coprime to ${p}`, isUnit), p);
  const i = powers.findIndex((power) => power > 1 && !isUnit(power - 1));
  if (i >= 0)
    throw new RangeError(`sigma^i - 1 must be coprime to ${p} or 0, got ${powers[i] - 1} for i = ${i}`);
  const taken = new Set(powers);
  const isTau = (other: number) => isUnit(other) && !taken.has(other);
  checkKind('tau', tau, [1, p - 1], `coprime to ${p} and no power of sigma`, isTau);
  return powers;
}

/** Hagiwara and Imai's quasi-cyclic pair, with no 4-cycle in either half. Each has up to ord(σ) block rows. */
export function perfumeCode(perfume: Perfume, xRows?: number, zRows = xRows): QuantumCode {
  const { p, tau } = perfume;
  const powers = checkPerfume(perfume);
  const order = powers.length;
  const j = checkInteger('j', xRows ?? order, 1, order);
  const k = checkInteger('k', zRows ?? order, 1, order);
  checkBuildSize(2 * order * p, 2 * order * p * (j + k));
  const halfOf = (rowCount: number, factors: number[], sign: number) => {
    const shiftsOf = (row: number) =>
      factors.flatMap((factor) =>
        powers.map((_, column) => (factor * powers[(order + sign * (column - row)) % order]) % p),
      );
    return Code.fromShifts(p, range(rowCount).map(shiftsOf));
  };
  return QuantumCode.fromCss(halfOf(j, [1, tau], 1), halfOf(k, [p - tau, p - 1], -1));
}
