import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { Code } from '../../../src/index.ts';
import {
  formatPauli,
  formatPauliCode,
  parsePauli,
  parsePauliCode,
  QuantumCode,
} from '../../../src/topics/quantum/index.ts';
import { checksOf, errorsOfWeight, productOf, rankOfPaulis, symplectic } from '../../reference/quantum.ts';
import { FIVE_QUBIT } from '../../support/quantum.ts';

const hamming = Code.fromRows(7, [
  [0, 2, 4, 6],
  [1, 2, 5, 6],
  [3, 4, 5, 6],
]);
const steane = QuantumCode.fromCss(hamming, hamming);

/** Commuting checks drawn at random, the last of them dependent. */
function randomCode(n, count, random) {
  const checks = [];
  while (checks.length < count) {
    const operator = Uint8Array.from({ length: n }, () => random.below(4));
    if (operator.some(Boolean) && checks.every((check) => !symplectic(check, operator)))
      checks.push(operator);
  }
  return QuantumCode.fromPaulis([...checks, productOf(checks[0], checks.at(-1))]);
}

const random = new Random(1);
const CODES = [
  FIVE_QUBIT,
  steane,
  QuantumCode.fromPaulis(['ZZI', 'IZZ']),
  QuantumCode.fromPaulis(['ZZZZII', 'XXXXXX', 'IIZZZZ']),
  ...[3, 4, 5, 6, 7].map((count) => randomCode(8, count, random)),
];

describe.each(CODES.map((code) => [checksOf(code).map(formatPauli).join(' '), code]))('%s', (_, code) => {
  const checks = checksOf(code);

  test('has the syndromes and the stabilizer of the definitions', () => {
    expect(code.k).toBe(code.n - rankOfPaulis(checks));
    const products = checks.map((check) => productOf(check, checks[0]));
    const logicals = code.logicalOperators().map(({ x }) => productOf(x, checks[0]));
    for (const operator of [...errorsOfWeight(code.n, 2), ...products, ...logicals]) {
      expect([...code.syndrome(operator)]).toEqual(checks.map((check) => symplectic(check, operator)));
      expect(code.isStabilizer(operator)).toBe(rankOfPaulis([...checks, operator]) === code.rank);
    }
  });

  test('has k pairs of logical operators', () => {
    const operators = code.logicalOperators().flatMap(({ x, z }) => [x, z]);
    expect(operators.length).toBe(2 * code.k);
    for (const [index, operator] of operators.entries()) {
      expect(checks.some((check) => symplectic(check, operator))).toBe(false);
      expect(operators.map((other) => symplectic(operator, other))).toEqual(
        operators.map((_, other) => Number(other === (index ^ 1))),
      );
      if (code.hx) expect(formatPauli(operator)).toMatch(index % 2 ? /^[IZ]+$/ : /^[IX]+$/);
    }
  });

  test('reads back from a file', () => {
    expect(checksOf(parsePauliCode(formatPauliCode(code)))).toEqual(checks);
  });
});

test('a code is CSS whatever the order of its checks', () => {
  const { hx, hz } = CODES[3];
  expect([hx.m, hz.m, [...hz.row(1)]]).toEqual([1, 2, [2, 3, 4, 5]]);
  expect(FIVE_QUBIT.hx).toBeUndefined();
});

test('two parts give Y where both have a one', () => {
  const code = QuantumCode.fromParts(Code.fromRows(3, [[0, 1]]), Code.fromRows(3, [[1, 2]]));
  expect(formatPauli(code.check(0))).toBe('XYZ');
});

test('rows that do not commute are named', () => {
  const other = Code.fromRows(7, [[0, 2, 4, 6], [3]]);
  expect(() => QuantumCode.fromCss(hamming, other)).toThrow(/these do not: row 2 of H_X and row 1 of H_Z$/);
  expect(() => QuantumCode.fromPaulis(['XI', 'IZ', 'YI'])).toThrow(/check 0 and check 2$/);
  expect(() => parsePauliCode('# two qubits\nXX\n\nZI\n')).toThrow(/line 2 and line 4$/);
  expect(() => QuantumCode.fromPaulis(['X', 'X', 'X', 'Z', 'Z'])).toThrow('; and 3 more pairs');
});

test.each([
  [() => QuantumCode.fromCss(hamming, Code.fromRows(6, [[0]])), 'H_Z must have the 7 columns of H_X, got 6'],
  [() => QuantumCode.fromPaulis(['XX', 'ZZZ']), 'check 1 must have length 2, got 3'],
  [() => parsePauli('XQ'), 'expected I, X, Y or Z for qubit 1, got "Q"'],
  [() => steane.syndrome(new Uint8Array(7).fill(4)), 'must hold 0 to 3'],
  [() => parsePauliCode('XX\nZ'), 'line 2: expected 2 qubits as in the first check, got 1'],
  [() => parsePauliCode('XX\nZ-Z'), 'line 2: expected I, X, Y or Z, got "-"'],
  [() => parsePauliCode('# nothing'), 'got none'],
  [() => parsePauliCode('# qubits per symbol: 2\nXXX'), 'must divide the 3 qubits'],
])('misuse is named: %#', (misuse, message) => expect(misuse).toThrow(message));

test.each([
  '+XZZX_\r\n-_XZZX\r\n',
  'x z z x i // first\ni x z z x',
  '\ufeff"X";"Z";"Z";"X";"I"\n;;;;\nI;X;Z;Z;X',
  "[\n'XZZXI',\n'IXZZX',\n]",
])('a file may be spelt %j', (text) => {
  expect(checksOf(parsePauliCode(text)).map(formatPauli)).toEqual(['XZZXI', 'IXZZX']);
});

test('a file keeps what the construction knew', () => {
  const options = { distance: 2, qubitsPerSymbol: 2, bitPairQubits: 3 };
  const code = QuantumCode.fromPaulis(['XXXX', 'ZZZZ'], options);
  expect(parsePauliCode(formatPauliCode(code)).options).toEqual(options);
});
