/** Alists of codes over GF(q): `N M q`, the weights, and a label for each index. */

import { checkChoice, checkOptions } from '../../../algebra/checks.ts';
import { GaloisField } from '../../../algebra/galois-field.ts';
import { Code } from '../../../code/code.ts';
import {
  isRowsFirst,
  isSymmetric,
  notedOrientation,
  ORIENTATIONS,
  type Orientation,
  writeAlist,
} from '../../../code/formats/alist.ts';
import { textBytesOf } from '../../../code/formats/encoding.ts';
import { CodeFormatError } from '../../../code/formats/error.ts';
import type { ParseOptions } from '../../../code/formats/index.ts';
import { puncturedPositions } from '../../../code/formats/puncturing.ts';
import { Scanner } from '../../../code/formats/scanner.ts';
import { checkNonBinary, NonBinaryCode } from '../code.ts';
import { LabelledReader, layoutOf, transposed } from './labelled-reader.ts';
import {
  chooseLabelForm,
  choosePolynomial,
  describePolynomial,
  elementOf,
  LABEL_FORMS,
  type LabelForm,
  needsPolynomial,
  WRITTEN_LABEL_FORMS,
  type WrittenLabelForm,
} from './labels.ts';

export interface NonBinaryParseOptions extends Pick<ParseOptions, 'name' | 'onNote'> {
  /** What the numbers beside the indices are. Needed where neither a comment nor the numbers themselves tell. */
  labels?: LabelForm;
  /** The field's, if the file has no comment with it. By default the least primitive one. */
  polynomial?: number;
  /** Which half comes first. By default the longer side is the columns. */
  orientation?: Orientation;
}

/** Reads a non-binary alist. Anything wrong with it is a `CodeFormatError`, and so is anything left open. */
export function parseNonBinaryCode(
  textOrBytes: string | Uint8Array | ArrayBuffer,
  options: NonBinaryParseOptions = {},
): NonBinaryCode {
  checkOptions('options', options, ['labels', 'polynomial', 'orientation', 'name', 'onNote']);
  if (options.labels !== undefined) checkChoice('labels', options.labels, LABEL_FORMS);
  if (options.orientation !== undefined) checkChoice('orientation', options.orientation, ORIENTATIONS);
  const bytes = textBytesOf(textOrBytes);
  const preview = new Scanner(bytes);
  const { line } = preview;
  const layout = layoutOf(preview);
  const { notes } = preview;
  const { fieldSize, hasMaxWeights } = layout;
  // Only programs that put the columns first leave the largest weights out.
  const orientation =
    options.orientation ?? notedOrientation(preview) ?? (hasMaxWeights ? undefined : 'columns-first');

  const reader = new LabelledReader(new Scanner(bytes), orientation, layout);
  const read = { matrix: reader.read(), values: reader.values };
  if (read.values.length === 0)
    throw new CodeFormatError(line, 'expected a matrix with labels, got only zeros');
  const isOwnTranspose = () => {
    const other = transposed(read);
    return isSymmetric(read.matrix) && other.values.every((value, entry) => value === read.values[entry]);
  };
  const { matrix, values } = isRowsFirst(line, orientation, read.matrix, isOwnTranspose, options.onNote)
    ? transposed(read)
    : read;

  const form = chooseLabelForm(reader.spellings, options.labels, notes.labels);
  const polynomial = choosePolynomial(fieldSize, options.polynomial, notes.polynomial, line);
  const field = new GaloisField(fieldSize, { polynomial });
  const graph = Code.of(matrix, { punctured: puncturedPositions(matrix.columnCount, notes.punctured) });
  const labels = values.map((value) => elementOf(field, form, value));
  return NonBinaryCode.fromGraph(graph, fieldSize, labels, { polynomial, name: options.name });
}

/** The text of an alist that reads back as the same code. It has comments only where that takes them. */
export function formatNonBinaryCode(
  code: NonBinaryCode,
  options: { labels?: WrittenLabelForm } = {},
): string {
  const { graph, field, fieldSize, polynomial, labels } = checkNonBinary(code);
  checkOptions('options', options, ['labels']);
  const form = checkChoice('labels', options.labels ?? 'elements', WRITTEN_LABEL_FORMS);
  const values = form === 'elements' ? labels : labels.map((label) => field.log(label));
  const showsForm = values.includes(form === 'elements' ? fieldSize - 1 : 0);
  const comments =
    (showsForm ? '' : `# labels: ${form}\n`) +
    (needsPolynomial(field, polynomial) ? `# polynomial: ${describePolynomial(polynomial)}\n` : '');
  const byColumns = transposed({ matrix: graph.matrix, values }).values;
  return writeAlist(graph, { comments, fieldSize, values: [byColumns, values] });
}
