import { checkInteger } from '../../../algebra/checks.ts';
import { Random } from '../../../algebra/random.ts';
import { matrixFromRows } from '../../../algebra/sparse-matrix.ts';
import { family } from '../../../construct/recipes/family.ts';
import { required, SEED_KEY, textKey, wholeKey } from '../../../construct/recipes/keys.ts';
import { QuantumCode } from '../code/code.ts';
import { bitsOfPauli, parsePauli } from '../code/pauli.ts';
import { checkShape, checksOf, drawGenerators, refuseShape, STRUCTURES } from '../short/random.ts';
import { codeOfWords, MAX_WORD_QUBITS } from '../short/words.ts';

/** Testing that dense checks commute takes n^3 steps. */
const MAX_CYCLIC_QUBITS = 512;

function codeOfShifts(strings: readonly string[]): QuantumCode {
  checkInteger('the number of strings in checks', strings.length, 1, 2);
  const n = checkInteger('the number of qubits', strings[0].length, 1, MAX_CYCLIC_QUBITS);
  const rows = strings.flatMap((text) => {
    if (text.length !== n)
      throw new RangeError(`the second string must have the ${n} qubits of the first, got ${text.length}`);
    const bits = bitsOfPauli(parsePauli(text));
    return Array.from({ length: n }, (_, shift) => bits.map((bit) => (bit + 2 * shift) % (2 * n)));
  });
  return QuantumCode.of(
    matrixFromRows(2 * n, rows),
    {},
    (row) => `shift ${row % n} of string ${row < n ? 1 : 2}`,
  );
}

export const SHORT_FAMILIES = {
  cyclic: family({
    summary: 'a cyclic stabilizer code, whose checks are all the shifts of one or two strings',
    keys: { checks: required(textKey('checks', 'a Pauli string, or two joined by /')) },
    example: 'cyclic:checks=XZIZXII',
    build: ({ checks }) => codeOfShifts(checks.split('/')),
  }),
  random: family({
    summary: 'a random stabilizer code with a check on every qubit',
    keys: {
      n: required(wholeKey('n', `qubits, at most ${MAX_WORD_QUBITS}`)),
      k: required(wholeKey('k', 'logical qubits')),
      structure: textKey('structure', `${STRUCTURES.join(', ')} (default: any)`),
      seed: SEED_KEY,
    },
    example: 'random:n=7,k=1',
    build({ n, k, structure, seed = 1 }) {
      const shape = checkShape(n, k, structure);
      const generators = drawGenerators(shape, new Random(seed)) ?? refuseShape(shape);
      return codeOfWords(checksOf(generators, shape.structure), shape.n);
    },
  }),
};
