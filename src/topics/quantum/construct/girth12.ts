/** Komoto and Kasai's CSS pairs of girth 12: Definition 6, with labels as in section VI and coupled as in VII. */

import { checkInteger } from '../../../algebra/checks.ts';
import { GaloisField } from '../../../algebra/galois-field.ts';
import { modulo } from '../../../algebra/primes.ts';
import { Random } from '../../../algebra/random.ts';
import type { Code } from '../../../code/code.ts';
import { LIMITS } from '../../../code/limits.ts';
import { codeOfExponentRows } from '../../../construct/exponent-matrix.ts';
import {
  chooseSize,
  type ExponentRows,
  type PowerLayout,
  sectionExponents,
} from '../../../construct/girth12.ts';
import { codeFromEdges, range } from '../../../construct/qc-edges.ts';
import { checkFieldSize } from '../../nonbinary/code.ts';
import { QuantumCode } from '../code/code.ts';
import { binaryPair, type ColumnLabels, labelSampler } from './field-extension.ts';

/** The work of solving for a section's labels grows with the square of this. */
const MAX_LABELLED_SYMBOLS = 2 ** 16;

export interface Girth12Options {
  /** By default the least that gives girth 12, and takes labels if there is a field. */
  size?: number;
  fieldSize?: number;
  seed?: number;
}

/** Of H_X and H_Z. The halves of H_Z are those of H_X, exchanged, transposed and negated. */
function pairExponents(layout: PowerLayout, size: number, section = 0): [ExponentRows, ExponentRows] {
  const ofX = sectionExponents(layout, size, section);
  const half = layout.width / 2;
  const zRow = (row: number) =>
    range(layout.width).map((column) =>
      modulo(-ofX[0][(column < half ? half : 0) + modulo(row - column, half)], size),
    );
  return [ofX, [zRow(0), zRow(1)]];
}

/** The first section of each kind: the others repeat these. */
const distinctSections = ({ sections }: PowerLayout) => range(Math.min(sections, 2));

/** Theorem 9: within a section, an X check and a Z check share at most one column of each half. */
export function takesLabels(layout: PowerLayout, size: number): boolean {
  const half = layout.width / 2;
  const meetOnce = (xRow: number[], zRow: number[]) =>
    new Set(range(half).map((column) => modulo(xRow[column] - zRow[column], size))).size === half;
  return distinctSections(layout).every((section) => {
    const [ofX, ofZ] = pairExponents(layout, size, section);
    return ofX.every((xRow) => ofZ.every((zRow) => meetOnce(xRow, zRow)));
  });
}

/** Neighbouring sections share a block row. H_X runs down the main diagonal, and H_Z up the other. */
export function coupledPair(layout: PowerLayout, size: number): Code[] {
  const { width, sections } = layout;
  const shape = { size, blockRows: sections + 1, blockColumns: sections * width };
  return [0, 1].map((side) => {
    const edges = range(sections).flatMap((section) =>
      pairExponents(layout, size, section)[side].flatMap((exponents, row) =>
        exponents.map((exponent, column) => ({
          row: row + (side === 0 ? section : sections - 1 - section),
          column: section * width + column,
          shift: modulo(-exponent, size),
        })),
      ),
    );
    return codeFromEdges(shape, edges);
  });
}

/** For both matrices of `coupledPair`. Each section is orthogonal by itself, and gets labels of its own. */
export function drawLabels(
  layout: PowerLayout,
  size: number,
  field: GaloisField,
  seed: number,
): ColumnLabels[] {
  const symbols = checkInteger('with a field, l times p', layout.width * size, 1, MAX_LABELLED_SYMBOLS);
  if (!takesLabels(layout, size)) {
    throw new RangeError(
      `a field needs X and Z checks that share at most two columns, and some share more at p = ${size}; leave out p for the least size that suits`,
    );
  }
  const random = new Random(seed);
  const samplers = distinctSections(layout).map((section) => {
    const [hx, hz] = pairExponents(layout, size, section).map((rows) => codeOfExponentRows(size, rows));
    return labelSampler(hx.matrix, hz.matrix, field);
  });
  const labels = [0, 1].map(() => new Uint8Array(2 * symbols * layout.sections));
  for (const section of range(layout.sections)) {
    for (const [side, drawn] of samplers[section % 2](random).entries())
      labels[side].set(drawn, 2 * symbols * section);
  }
  return labels;
}

export function girth12Code(
  layout: PowerLayout,
  { size: given, fieldSize, seed = 1 }: Girth12Options,
): QuantumCode {
  const field = fieldSize === undefined ? undefined : new GaloisField(checkFieldSize(fieldSize));
  const suits = (size: number) => !field || takesLabels(layout, size);
  const size = chooseSize(layout, given, suits);
  if (!field) {
    const [hx, hz] = coupledPair(layout, size);
    return QuantumCode.fromCss(hx, hz);
  }
  // A column has four labels, and each becomes a square of bits.
  const mostSymbols = Math.floor(LIMITS.edges / (4 * field.degree ** 2));
  const symbols = layout.width * layout.sections * size;
  checkInteger(`the number of symbols of GF(${field.size})`, symbols, 1, mostSymbols);
  const labels = drawLabels(layout, size, field, seed);
  const [hx, hz] = binaryPair(coupledPair(layout, size), labels, field.size);
  return QuantumCode.fromCss(hx, hz, { qubitsPerSymbol: field.degree });
}
