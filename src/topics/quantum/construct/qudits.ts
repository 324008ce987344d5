/**
 * Stabilizer codes over GF(q), q = 2^l, with each qudit as l qubits: Lai and Kuo, "Log-Domain Decoding of Quantum
 * LDPC Codes Over Binary Finite Fields", II.
 */
import { checkBoolean, checkOptions, describeValue } from '../../../algebra/checks.ts';
import type { GaloisField } from '../../../algebra/galois-field.ts';
import { matrixFromRows, rowOf } from '../../../algebra/sparse-matrix.ts';
import { checkNonBinary, type NonBinaryCode } from '../../nonbinary/code.ts';
import { checkQuantumCode, QuantumCode } from '../code/code.ts';
import { checkBuildSize } from './size.ts';

const QUDIT_SIZES = [2, 4, 8, 16];

export function qubitsPerQudit(q: number): number {
  if (QUDIT_SIZES.includes(q)) return Math.log2(q);
  throw new RangeError(`q must be one of ${QUDIT_SIZES.join(', ')}, got ${describeValue(q)}`);
}

/**
 * The same checks over GF(q): their (11) and (12) for binary matrices, in a basis that keeps X and Z apart. That is
 * l copies of the code, and qudit j is qubit j of each. All checks of one copy come before those of the next.
 */
export function extendToQudits(code: QuantumCode, q: number): QuantumCode {
  const { n, m, generators, qubitsPerSymbol, options } = checkQuantumCode(code);
  const copies = qubitsPerQudit(q);
  if (qubitsPerSymbol > 1)
    throw new RangeError(`the code must be on qubits, got symbols of ${qubitsPerSymbol}`);
  if (copies === 1) return code;
  checkBuildSize(copies * n, copies * generators.columns.length);
  const rows = Array.from({ length: copies * m }, (_, row) =>
    rowOf(generators, row % m).map((bit) => 2 * (copies * (bit >> 1) + Math.floor(row / m)) + (bit & 1)),
  );
  const { distance } = options;
  return QuantumCode.of(matrixFromRows(2 * copies * n, rows), {
    qubitsPerSymbol: copies,
    ...(distance && { distance }),
  });
}

/**
 * For each element ω x + ω^q z of GF(q²), the ones of its binary vector. x is written in a basis of GF(q) and z in
 * the dual one, so that the qubits' symplectic product is the qudits' tr(x z' + z x').
 */
function qubitBitsOf(field: GaloisField): number[][] {
  const qubits = field.degree / 2;
  const subfield = field.elements(2 ** qubits);
  const basis = subfield.slice(1, 1 + qubits);
  const trace = (element: number) =>
    element === 0 ? 0 : basis.reduce((sum, _, i) => sum ^ field.power(field.log(element) * 2 ** i), 0);
  const table = new Array<number[]>(field.size);
  for (let digits = 0; digits < subfield.length; digits++) {
    const xQubits = [...basis.keys()].filter((qubit) => (digits >> qubit) & 1);
    const x = xQubits.reduce((sum, qubit) => sum ^ basis[qubit], 0);
    for (const z of subfield) {
      const zQubits = [...basis.keys()].filter((qubit) => trace(field.multiply(z, basis[qubit])));
      const element = field.multiply(field.power(1), x) ^ field.multiply(field.power(subfield.length), z);
      table[element] = [...xQubits.map((qubit) => 2 * qubit), ...zQubits.map((qubit) => 2 * qubit + 1)];
    }
  }
  return table;
}

export interface QuditOptions {
  /** By default each row of the matrix also stands for its multiples, as in their (11). If false, it is one check. */
  linear?: boolean;
}

/** Of a matrix over GF(q²). A linear one must be orthogonal to itself in the Hermitian product. */
export function quditCode(matrix: NonBinaryCode, options: QuditOptions = {}): QuantumCode {
  const { field, labels, graph } = checkNonBinary(matrix);
  checkOptions('options', options, ['linear']);
  const bits = field.degree;
  if (bits % 2 !== 0)
    throw new RangeError(`the field must be GF(4), GF(16), GF(64) or GF(256), got GF(${field.size})`);
  const multiples = checkBoolean('linear', options.linear ?? true) ? bits : 1;
  checkBuildSize((graph.n * bits) / 2, multiples * graph.edges);
  const bitsOf = qubitBitsOf(field);
  const rows = Array.from({ length: multiples * graph.m }, (_, check) => {
    const [row, factor] = [check % graph.m, field.power(Math.floor(check / graph.m))];
    const first = graph.matrix.rowStart[row];
    return [...rowOf(graph.matrix, row)].flatMap((qudit, place) =>
      bitsOf[field.multiply(factor, labels[first + place])].map((bit) => bits * qudit + bit),
    );
  });
  return QuantumCode.of(matrixFromRows(bits * graph.n, rows), { qubitsPerSymbol: bits / 2 }, (check) =>
    check < graph.m ? `row ${check}` : `ω^${Math.floor(check / graph.m)} times row ${check % graph.m}`,
  );
}
