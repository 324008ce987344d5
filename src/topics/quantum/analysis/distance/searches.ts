import type { Random } from '../../../../algebra/random.ts';
import {
  matrixFromRows,
  maxRowWeight,
  rowOf,
  type SparseMatrix,
  transpose,
} from '../../../../algebra/sparse-matrix.ts';
import type { Search } from '../../../../analysis/distance/bounds.ts';
import { SternSearch } from '../../../../analysis/distance/stern.ts';
import { eliminationWork, MAX_ELIMINATION_WORK } from '../../../../analysis/distance/systematic-form.ts';
import { searchTree } from '../../../../analysis/distance/tree-search.ts';
import { chooseSearches } from '../../../../analysis/distance/turns.ts';
import { searchCycles } from './cycles.ts';
import type { ViewBounds } from './lightest.ts';

const ROUNDS_PER_RUN = 256;

/** The words on a run of qubits. A product's lightest logical operators tend to lie among qubits of one kind. */
function* searchRun(
  byColumn: SparseMatrix,
  [first, end]: number[],
  bounds: ViewBounds,
  random: Random,
): Search {
  const columns = Array.from({ length: end - first }, (_, column) => rowOf(byColumn, first + column));
  if (columns.length === 0 || eliminationWork(byColumn.columnCount, columns.length) > MAX_ELIMINATION_WORK)
    return;
  const subcode = {
    byColumn: matrixFromRows(byColumn.columnCount, columns),
    positions: (column: number) => [first + column],
  };
  yield* new SternSearch(subcode, bounds, random).run(ROUNDS_PER_RUN);
}

/** The searches that suit a view, each with its share of the work. */
export function searchesOf(
  bounds: ViewBounds,
  bitPairQubits: number,
  random: (stream: number) => Random,
): [Search, number][] {
  const { code, isForTreeAlone } = bounds.view;
  const byColumn = transpose(code.matrix);
  if (maxRowWeight(byColumn) <= 2) return [[searchCycles(byColumn, bounds), 1]];
  if (isForTreeAlone) return [[searchTree(code.matrix, byColumn, bounds), 1]];
  const runs =
    bitPairQubits > 0
      ? [
          [0, bitPairQubits],
          [bitPairQubits, code.n],
        ]
      : [];
  return [
    ...chooseSearches(code, bounds, (stream) => random(stream + 2)),
    ...runs.map((run, stream): [Search, number] => [searchRun(byColumn, run, bounds, random(stream)), 1]),
  ];
}
