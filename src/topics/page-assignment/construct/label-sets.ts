import { checkInteger, checkList, checkOptions } from '../../../algebra/checks.ts';
import { Random } from '../../../algebra/random.ts';
import { rowWeight } from '../../../algebra/sparse-matrix.ts';
import { type Code, checkCode } from '../../../code/code.ts';
import { graphOf } from '../../../code/symbol-code.ts';
import { checkFieldSize, NonBinaryCode } from '../../nonbinary/code.ts';

export interface LabelBySetOptions {
  /** By default that of a non-binary code. */
  fieldSize?: number;
  /** Non-zero elements, such as `[1, 1, 1, 1, 1, 2]`. */
  labels: readonly number[];
  /** Default 1. */
  seed?: number;
}

/**
 * Gives every check the same labels, in a random order, so that its binary rows have fixed types (Haymaker and
 * Kelley, "Structured Bit-Interleaved LDPC Codes for MLC Flash Memory"). A check of another weight than the
 * set takes it over and over, as far as it needs.
 */
export function labelBySet(code: Code, options: LabelBySetOptions): NonBinaryCode {
  checkOptions('options', options, ['fieldSize', 'labels', 'seed']);
  const graph = graphOf(checkCode(code));
  const labelled = code instanceof NonBinaryCode ? code : undefined;
  const fieldSize = checkFieldSize(options.fieldSize ?? labelled?.fieldSize);
  const set = checkList('labels', options.labels);
  checkInteger('the number of labels', set.length, 1, graph.n);
  for (const label of set) checkInteger('a label', label, 1, fieldSize - 1);
  const random = new Random(options.seed ?? 1);
  const labels = Array.from({ length: graph.m }, (_, row) =>
    random.shuffle(Array.from({ length: rowWeight(graph.matrix, row) }, (_, edge) => set[edge % set.length])),
  ).flat();
  return labelled?.fieldSize === fieldSize
    ? labelled.withLabels(labels)
    : NonBinaryCode.fromGraph(graph, fieldSize, labels);
}
