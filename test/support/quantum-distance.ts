import { expect } from 'vitest';
import { QuantumCode } from '../../src/topics/quantum/index.ts';
import { checksOf, errorsOfWeight, rankOfPaulis, symplectic } from '../reference/quantum.ts';

const isLogical = (checks, operator) =>
  checks.every((check) => symplectic(check, operator) === 0) &&
  rankOfPaulis([...checks, operator]) > rankOfPaulis(checks);

export function exhaustiveDistance(code) {
  const checks = checksOf(code);
  for (let weight = 1; weight <= code.n; weight++)
    for (const operator of errorsOfWeight(code.n, weight)) if (isLogical(checks, operator)) return weight;
  return Infinity;
}

export function expectWitness(code, { witness, upper }) {
  expect(witness.filter(Boolean).length).toBe(upper);
  expect(isLogical(checksOf(code), witness)).toBe(true);
}

/** With one or two logical qubits. */
export function randomStabilizerCode(random, n, isCss) {
  const checks = [];
  for (const count = n - 1 - random.below(2); checks.length < count;) {
    const draw = () => (isCss ? random.below(2) << (checks.length % 2) : random.below(4));
    const check = Uint8Array.from({ length: n }, draw);
    if (isLogical(checks, check)) checks.push(check);
  }
  return QuantumCode.fromPaulis(checks);
}
