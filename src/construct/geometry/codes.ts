/**
 * The codes of Kou, Lin and Fossorier, "Low-Density Parity-Check Codes Based on Finite Geometries: A
 * Rediscovery and New Results".
 */
import { checkKind } from '../../algebra/check-kind.ts';
import { checkBoolean, checkChoice, checkInteger, checkOptions } from '../../algebra/checks.ts';
import type { BlockTerm } from '../../algebra/circulant-elimination.ts';
import { gcd } from '../../algebra/primes.ts';
import { matrixFromRows, type SparseMatrix, transpose } from '../../algebra/sparse-matrix.ts';
import { Code, checkIndices } from '../../code/code.ts';
import { LIMITS } from '../../code/limits.ts';
import { circulantsFromTerms, termsByColumn } from '../from-terms.ts';
import { removeFlats, removePencil } from './shortening.ts';
import { type GeometryKind, type LineClass, Space } from './space.ts';

export interface GeometryOptions {
  geometry: GeometryKind;
  dimension: number;
  /** The size of the field: a prime power. Odd ones give binary codes with few or no information bits. */
  order: number;
  /** 1, the default, has a row for each line and a column for each point. 2 is its transpose. */
  type?: 1 | 2;
  /** Keeps only this many of the full cyclic classes of lines, or those listed. */
  classes?: number | readonly number[];
  /** Regroups rows and columns into circulants of this size. By default they are as large as can be. */
  circulantSize?: number;
  /** Type 2: takes one column from each circulant in turn, so that a shift by their number keeps a codeword. */
  interleaved?: boolean;
  /** Type 1: removes the points of these parallel hyperplanes. Number 0 passes through the origin. */
  flats?: readonly number[];
  /** Type 1: removes the points of this many lines that meet, and the rows of their parallels. */
  pencil?: number;
}

/** Each of these fixes the order of the columns in its own way. */
const LAYOUT_KEYS = ['circulantSize', 'interleaved', 'flats', 'pencil'] as const;

function chooseClasses(space: Space, chosen: GeometryOptions['classes']): LineClass[] {
  const { pointCount, pointsPerLine, linesPerPoint } = space;
  const fullCount = Math.floor(linesPerPoint / pointsPerLine);
  const listed = typeof chosen === 'object' ? checkIndices('classes', chosen, fullCount) : undefined;
  const count =
    chosen === undefined
      ? undefined
      : checkInteger('the number of classes', listed?.length ?? chosen, 1, fullCount);
  checkInteger(
    'the number of ones',
    pointCount * (count ? count * pointsPerLine : linesPerPoint),
    1,
    LIMITS.edges,
  );
  const classes = space.lineClasses();
  if (!count) return classes;
  const full = classes.slice(-fullCount);
  return listed ? Array.from(listed, (index) => full[index]) : full.slice(0, count);
}

/** A row for each line, class by class, with the points in their order. */
function incidenceOf({ pointCount }: Space, classes: readonly LineClass[]): SparseMatrix {
  const lines = classes.flatMap(({ points, lineCount }) =>
    Array.from({ length: lineCount }, (_, step) => points.map((point) => (point + step) % pointCount)),
  );
  return matrixFromRows(pointCount, lines);
}

/** Points and lines whose numbers agree modulo pointCount / size share a block. */
function blockRowsOf({ pointCount }: Space, classes: readonly LineClass[], size: number): BlockTerm[][] {
  const stride = pointCount / size;
  return classes.flatMap(({ points, lineCount }) =>
    Array.from({ length: lineCount / size }, (_, step) =>
      points.map((point) => ({
        block: (point + step) % stride,
        shift: Math.floor((point + step) / stride) % size,
      })),
    ),
  );
}

function interleave(space: Space, classes: readonly LineClass[]): SparseMatrix {
  if (classes[0].lineCount < space.pointCount)
    throw new RangeError('interleaving needs classes of one size; choose some with "classes"');
  const lines = Array.from({ length: space.pointCount }, (_, step) =>
    classes.map(({ points }) => points.map((point) => (point + step) % space.pointCount)),
  );
  return transpose(matrixFromRows(space.pointCount, lines.flat()));
}

export function geometryCode(options: GeometryOptions): Code {
  checkOptions('options', options, ['geometry', 'dimension', 'order', 'type', 'classes', ...LAYOUT_KEYS]);
  const { dimension, order, circulantSize, interleaved = false, flats, pencil } = options;
  const kind = checkChoice('the geometry', options.geometry, ['euclidean', 'projective'] as const);
  const type = checkInteger('the type', options.type ?? 1, 1, 2);
  const layouts = LAYOUT_KEYS.filter((key) => options[key] !== undefined && options[key] !== false);
  if (layouts.length > 1)
    throw new RangeError('only one of a circulant size, interleaving, flats and a pencil can be set');
  if (checkBoolean('interleaved', interleaved) && type === 1)
    throw new RangeError('interleaving needs type 2, got 1');
  if ((flats || pencil !== undefined) && type === 2)
    throw new RangeError(`${layouts[0]} needs type 1, got 2`);

  const space = new Space(kind, dimension, order);
  const classes = chooseClasses(space, options.classes);
  if (interleaved) return Code.of(interleave(space, classes));
  if (flats) return Code.of(removeFlats(space, incidenceOf(space, classes), flats));
  if (pencil !== undefined) return Code.of(removePencil(space, incidenceOf(space, classes), pencil));

  const { pointCount } = space;
  const repeats = pointCount / classes[0].lineCount;
  // A short class is no circulant. Type 1 stays cyclic all the same; type 2 takes blocks that fit that class.
  if (repeats > 1 && type === 1 && circulantSize === undefined) return Code.of(incidenceOf(space, classes));
  const fits = (size: number) => pointCount % size === 0 && gcd(size, repeats) === 1;
  let largest = pointCount;
  while (!fits(largest)) largest--;
  const size = checkKind(
    'the circulant size',
    circulantSize ?? largest,
    [1, largest],
    `a divisor of ${largest}`,
    fits,
  );
  const rows = blockRowsOf(space, classes, size);
  const incidence = circulantsFromTerms(size, pointCount / size, rows);
  return Code.of(type === 1 ? incidence : circulantsFromTerms(size, rows.length, termsByColumn(incidence)));
}
