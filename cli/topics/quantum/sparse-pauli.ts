/** An operator as its Paulis other than I, each with its qubit: X3,Z17. */
import { checkInteger, describeValue } from '../../../src/algebra/checks.ts';
import { formatPauli, parsePauli } from '../../../src/topics/quantum/index.ts';

export function formatSparsePauli(operator: Uint8Array): string {
  return [...formatPauli(operator)]
    .flatMap((letter, qubit) => (letter === 'I' ? [] : letter + qubit))
    .join(',');
}

/** Spaces part the terms too, as `quantum info` prints them. */
export function parseSparsePauli(text: string, qubitCount: number): Uint8Array {
  const operator = new Uint8Array(qubitCount);
  for (const term of text.trim().split(/[\s,]+/)) {
    if (!/^[XYZ]\d+$/i.test(term))
      throw new Error(`an operator looks like X3,Z17, got ${describeValue(term)}`);
    const qubit = checkInteger('a qubit of the operator', Number(term.slice(1)), 0, qubitCount - 1);
    if (operator[qubit]) throw new Error(`the operator names qubit ${qubit} twice`);
    [operator[qubit]] = parsePauli(term[0]);
  }
  return operator;
}
