/** Non-binary codes from binary ones: the same graph, with a random label on each edge. */

import { checkChoice, checkInteger, checkOptions } from '../../algebra/checks.ts';
import { Random } from '../../algebra/random.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { graphOf } from '../../code/symbol-code.ts';
import { checkFieldSize, NonBinaryCode } from './code.ts';

export const LABEL_SCOPES = ['edge', 'circulant'] as const;

export interface LabelOptions {
  fieldSize: number;
  /** The field's primitive polynomial. By default the least one. */
  polynomial?: number;
  /** What gets a label of its own. Default `edge`. */
  per?: (typeof LABEL_SCOPES)[number];
  /** The labels repeat after this many columns, as in the replicas of a coupled code. */
  periodColumns?: number;
  /** Default 1. */
  seed?: number;
}

/** A non-binary code gets new labels on its graph. */
export function labelCode(code: Code, options: LabelOptions): NonBinaryCode {
  checkOptions('options', options, ['fieldSize', 'polynomial', 'per', 'periodColumns', 'seed']);
  const graph = graphOf(checkCode(code));
  const { polynomial, seed = 1 } = options;
  const fieldSize = checkFieldSize(options.fieldSize);
  const periodColumns = checkInteger('periodColumns', options.periodColumns ?? graph.n, 1, graph.n);
  const isPerCirculant = checkChoice('per', options.per ?? 'edge', LABEL_SCOPES) === 'circulant';
  const random = new Random(seed);

  // The i-th one of a column takes the i-th label of its list, which columns of one class share.
  const lists = new Map<number, number[]>();
  const labelAt = (columnClass: number, place: number) => {
    const list = lists.get(columnClass) ?? [];
    lists.set(columnClass, list);
    list[place] ??= 1 + random.below(fieldSize - 1);
    return list[place];
  };
  const { matrix } = graph;
  if (!isPerCirculant) {
    const seen = new Uint32Array(graph.n);
    const labels = matrix.columns.map((column) => labelAt(column % periodColumns, seen[column]++));
    return NonBinaryCode.fromGraph(graph, fieldSize, labels, { polynomial });
  }

  const { size, blocks, shifts, skippedColumns } = graph.circulants;
  if (options.periodColumns !== undefined && periodColumns % size !== 0)
    throw new RangeError(
      `periodColumns must be a multiple of the circulant size ${size}, got ${periodColumns}`,
    );
  const periodBlocks = Math.ceil((periodColumns + skippedColumns) / size);
  const seen = new Uint32Array(blocks.columnCount);
  const blockLabels = blocks.columns.map((column) => labelAt(column % periodBlocks, seen[column]++));
  const labels = new Uint8Array(graph.edges);
  const labelOfColumn = new Uint8Array(blocks.columnCount * size);
  for (let row = 0; row < graph.m; row++) {
    const blockRow = Math.floor(row / size);
    for (let entry = blocks.rowStart[blockRow]; entry < blocks.rowStart[blockRow + 1]; entry++)
      labelOfColumn[blocks.columns[entry] * size + ((row + shifts[entry]) % size)] = blockLabels[entry];
    for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++)
      labels[entry] = labelOfColumn[matrix.columns[entry] + skippedColumns];
  }
  return NonBinaryCode.fromGraph(graph, fieldSize, labels, { polynomial });
}
