/**
 * Arrays of permutations from Reed-Solomon codes with two information symbols, none of which has 4-cycles:
 * Liva et al., "Design of LDPC Codes: A Survey and New Results", VI.
 */
import { checkPrime } from '../algebra/check-kind.ts';
import { checkChoice, checkInteger, checkList, checkOptions } from '../algebra/checks.ts';
import { GaloisField } from '../algebra/galois-field.ts';
import { Code, checkIndices } from '../code/code.ts';
import { checkArraySize, MAX_CIRCULANT_SIZE, range } from './qc-edges.ts';

/** The block rows and columns taken from a square array: how many, or their labels in the order wanted. */
export interface Subarray {
  rows: number | readonly number[];
  columns: number | readonly number[];
}

export interface ArrayOptions extends Subarray {
  prime: number;
}

export interface RsCirculantOptions extends Subarray {
  fieldSize: number;
  /** Primitive, with its coefficients as digits: 67 is x^6 + x + 1. By default the least. */
  polynomial?: number;
}

export const ELEMENT_ORDERS = ['powers', 'integers'] as const;

export interface RsOptions extends RsCirculantOptions {
  /** Labels stand for 0, 1, α, α², ... (the default), or for the elements with those digits. */
  order?: (typeof ELEMENT_ORDERS)[number];
}

function labelsOf(kind: string, selection: Subarray['rows'], labelCount: number): readonly number[] {
  const count = typeof selection === 'number' ? selection : checkList(`the ${kind}s`, selection).length;
  checkInteger(`the number of block ${kind}s`, count, 1, labelCount);
  if (typeof selection === 'number') return range(count);
  checkIndices(`the ${kind} labels`, selection, labelCount);
  return selection;
}

function select(subarray: Subarray, labelCount: number, blockSize: number) {
  const rows = labelsOf('row', subarray.rows, labelCount);
  const columns = labelsOf('column', subarray.columns, labelCount);
  checkArraySize(rows.length, columns.length, blockSize);
  return { rows, columns };
}

function fieldOf({ fieldSize, polynomial }: RsCirculantOptions): GaloisField {
  return new GaloisField(checkInteger('the field size', fieldSize, 2, MAX_CIRCULANT_SIZE), { polynomial });
}

/** The general array. Row c of block (i, j) has its one at x_i x_j + c, so the blocks are not circulants. */
export function rsCode(options: RsOptions): Code {
  checkOptions('options', options, ['fieldSize', 'rows', 'columns', 'polynomial', 'order']);
  const field = fieldOf(options);
  const order = checkChoice('the order', options.order ?? 'powers', ELEMENT_ORDERS);
  const { rows, columns } = select(options, field.size, field.size);
  const elements = order === 'powers' ? field.elements() : range(field.size);
  const placeOf = (element: number) => (order === 'powers' ? field.log(element) + 1 : element);
  const checks = rows.flatMap((i) =>
    elements.map((c) =>
      columns.map(
        (j, block) => block * field.size + placeOf(field.add(field.multiply(elements[i], elements[j]), c)),
      ),
    ),
  );
  return Code.fromRows(columns.length * field.size, checks);
}

/** Checks an array code's options, and spells out its labels. */
export function arrayLabels(options: ArrayOptions) {
  checkOptions('options', options, ['prime', 'rows', 'columns']);
  const prime = checkPrime('p', options.prime, [2, MAX_CIRCULANT_SIZE]);
  return { prime, ...select(options, prime, prime) };
}

/** Class I, the array codes: the block with the labels i and j has the shift i j mod p. */
export function arrayCode(options: ArrayOptions): Code {
  const { prime, rows, columns } = arrayLabels(options);
  return Code.fromShifts(
    prime,
    rows.map((i) => columns.map((j) => (i * j) % prime)),
  );
}

/**
 * Class II: circulants of size q - 1 with the shifts log(x_j - x_i), and zero blocks where i = j. A number of
 * columns avoids those as far as it can, by taking the first labels that are not rows'.
 */
export function rsCirculantCode(options: RsCirculantOptions): Code {
  checkOptions('options', options, ['fieldSize', 'rows', 'columns', 'polynomial']);
  const field = fieldOf(options);
  const { rows, columns: given } = select(options, field.size, field.size - 1);
  const isRow = new Set(rows);
  const columns =
    typeof options.columns === 'number'
      ? [...range(field.size).filter((label) => !isRow.has(label)), ...rows].slice(0, given.length)
      : given;
  const elements = field.elements();
  const shifts = rows.map((i) => columns.map((j) => field.log(field.subtract(elements[j], elements[i]))));
  return Code.fromShifts(field.size - 1, shifts);
}
