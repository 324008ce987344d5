import { checkInteger } from '../../../algebra/checks.ts';
import { Code } from '../../../code/code.ts';
import { family } from '../../../construct/recipes/family.ts';
import { choiceKey, matrixKey, required, tableKey, wholeKey } from '../../../construct/recipes/keys.ts';
import { NonBinaryCode } from '../../nonbinary/code.ts';
import { QuantumCode } from '../code/code.ts';
import { bicycleCode } from '../construct/bicycles.ts';
import { hypergraphProduct } from '../construct/products.ts';
import { PANTELEEV_CODES } from '../construct/published-products.ts';
import { extendToQudits, qubitsPerQudit, quditCode } from '../construct/qudits.ts';

const HAMMING_ROW = [0, 2, 3, 4];
const BCH_ROW = [0, 1, 3, 7];
/** Lai and Kuo's footnote 8, which counts from 1. */
const BICYCLE_ONES = [1, 3, 9, 59, 68, 69, 107, 112];
const BICYCLE_REMOVED = [1, 2, 12, 59, 60, 68, 70, 73, 74, 76, 91, 92, 100, 115, 117, 120];

const fromZero = (indices: number[]) => indices.map((index) => index - 1);

function cyclicMatrix(rowCount: number, n: number, firstRow: number[]): Code {
  const rows = Array.from({ length: rowCount }, (_, row) => firstRow.map((column) => (column + row) % n));
  return Code.fromRows(n, rows);
}

function steaneCode(rowCount: number): QuantumCode {
  const half = cyclicMatrix(rowCount, 7, HAMMING_ROW);
  return QuantumCode.fromCss(half, half, { distance: 3 });
}

const LAI_KUO_CODES = {
  steane3: () => steaneCode(3),
  steane7: () => steaneCode(7),
  hp129: () =>
    hypergraphProduct(cyclicMatrix(3, 7, HAMMING_ROW), cyclicMatrix(8, 15, BCH_ROW)).with({ distance: 3 }),
  bicycle256: () => bicycleCode(128, fromZero(BICYCLE_ONES), fromZero(BICYCLE_REMOVED)),
  gb126: () => PANTELEEV_CODES.A2(),
};

export const QUDIT_FAMILIES = {
  qudits: family({
    summary: 'stabilizer code over GF(q), from a matrix over GF(q^2)',
    keys: {
      q: required(wholeKey('q', '2, 4, 8 or 16')),
      rows: required(matrixKey('rows', 'entries as polynomials in bits, with rows joined by _')),
      span: choiceKey(
        'span',
        ['linear', 'additive'],
        'linear (the default), where all multiples of a row are checks too, or additive',
      ),
      polynomial: wholeKey('field-polynomial', 'of GF(q^2) (default: the least)'),
    },
    example: 'qudits:q=2,rows=1/2/2/1/0_0/1/2/2/1',
    build({ q, rows, span, polynomial }) {
      const fieldSize = 4 ** qubitsPerQudit(q);
      const labels = rows.flat().filter((entry) => checkInteger('an entry of rows', entry, 0, fieldSize - 1));
      const supports = rows.map((row) => [...row.keys()].filter((column) => row[column]));
      const matrix = NonBinaryCode.fromGraph(Code.fromRows(rows[0].length, supports), fieldSize, labels, {
        polynomial,
      });
      return quditCode(matrix, { linear: span !== 'additive' });
    },
  }),
  'lai-kuo': family({
    summary: 'the codes on which Lai and Kuo test log-domain BP, on qubits or qudits',
    keys: {
      build: required(tableKey('name', LAI_KUO_CODES)),
      q: wholeKey('q', '2 (the default), 4, 8 or 16'),
    },
    example: 'lai-kuo:name=bicycle256,q=4',
    build: ({ build, q = 2 }) => extendToQudits(build(), q),
  }),
};
