/** Shortens a type I code, whose rows are lines and whose columns are a space's points in their order. */
import { checkInteger } from '../../algebra/checks.ts';
import {
  complement,
  matrixFromRows,
  rowsOf,
  type SparseMatrix,
  selectColumns,
} from '../../algebra/sparse-matrix.ts';
import { checkIndices } from '../../code/code.ts';
import type { Space } from './space.ts';

function withoutPoints(space: Space, lines: readonly Uint32Array[], points: readonly number[]): SparseMatrix {
  const kept = complement(space.pointCount, points);
  const remaining = rowsOf(selectColumns(matrixFromRows(space.pointCount, lines), kept));
  const nonEmpty = remaining.filter((line) => line.length > 0);
  return matrixFromRows(kept.length, nonEmpty);
}

export function removeFlats(space: Space, incidence: SparseMatrix, flats: readonly number[]): SparseMatrix {
  const indices = checkIndices('flats', flats, space.kind === 'projective' ? 1 : space.order);
  checkInteger('the number of flats', indices.length, 1, space.order - 1);
  const points = Array.from(indices).flatMap((index) => space.hyperplane(index));
  return withoutPoints(space, rowsOf(incidence), points);
}

/** Removes lines that meet in point 0, with their points, and the rows of all lines parallel to them. */
export function removePencil(space: Space, incidence: SparseMatrix, lineCount: number): SparseMatrix {
  const lines = rowsOf(incidence);
  const meeting = lines.filter((line) => line[0] === 0);
  const pencil = meeting.slice(
    0,
    checkInteger('the number of lines in the pencil', lineCount, 1, meeting.length - 1),
  );
  const directions = new Set(space.kind === 'euclidean' ? pencil.map((line) => space.directionOf(line)) : []);
  return withoutPoints(
    space,
    lines.filter((line) => !directions.has(space.directionOf(line))),
    pencil.flatMap((line) => [...line]),
  );
}
