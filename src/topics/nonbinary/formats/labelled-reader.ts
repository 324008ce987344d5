/** The lists of a non-binary alist, in each of their layouts. What their values mean is left open here. */
import { rowWeight, type SparseMatrix, transpose } from '../../../algebra/sparse-matrix.ts';
import { AlistReader, type Orientation } from '../../../code/formats/alist.ts';
import { CodeFormatError } from '../../../code/formats/error.ts';
import type { Scanner } from '../../../code/formats/scanner.ts';
import { FIELD_SIZES } from '../code.ts';
import { type Spellings, WRITTEN_LABEL_FORMS } from './labels.ts';

interface Labelled {
  readonly matrix: SparseMatrix;
  /** One for each entry. */
  readonly values: Uint8Array;
}

/** What the lengths of a file's lines tell of its dialect. */
interface Layout {
  readonly fieldSize: number;
  readonly hasMaxWeights: boolean;
  /** The numbers on the first line after the weights, and from there to the end. */
  readonly firstListLength: number;
  readonly bodyLength: number;
}

export function transposed({ matrix, values }: Labelled): Labelled {
  const moved = new Uint8Array(values.length);
  const result = transpose(matrix, (from, to) => {
    moved[to] = values[from];
  });
  return { matrix: result, values: moved };
}

export function layoutOf(scanner: Scanner): Layout {
  const { line } = scanner;
  const [n, m, fieldSize] = [0, 1, 2].map((count) => {
    if (scanner.done && count === 0) throw scanner.unexpected('a matrix');
    if (scanner.startsLine && count > 0) scanner.endLine(line, count, 3, 'numbers (columns rows field size)');
    const { value } = scanner;
    if (count === 2 && !FIELD_SIZES.some((size) => size === value))
      throw scanner.unexpected(`a field size of ${FIELD_SIZES.join(', ')}`);
    scanner.next();
    return value;
  });
  scanner.endLine(line, 3, 3, 'numbers (columns rows field size)');
  const secondLength = scanner.skipLine();
  const hasMaxWeights = secondLength === 2;
  for (let weights = hasMaxWeights ? 0 : secondLength; weights < n + m && !scanner.done; weights++)
    scanner.next();
  const firstListLength = scanner.skipLine();
  let bodyLength = firstListLength;
  while (!scanner.done) bodyLength += scanner.skipLine();
  return { fieldSize, hasMaxWeights, firstListLength, bodyLength };
}

export class LabelledReader extends AlistReader {
  /** Those of the matrix that `read` gave. */
  values: Uint8Array = new Uint8Array();
  readonly spellings: Spellings;
  readonly #scanner: Scanner;
  readonly #layout: Layout;

  constructor(scanner: Scanner, orientation: Orientation | undefined, layout: Layout) {
    const finishSizes = () => {
      scanner.next();
      return layout.hasMaxWeights;
    };
    super(scanner, orientation, { finishSizes, paddingZeros: 2 });
    this.#scanner = scanner;
    this.#layout = layout;
    this.spellings = { fieldSize: layout.fieldSize, forms: WRITTEN_LABEL_FORMS, firstLine: 0 };
  }

  protected override readBody(firstStarts: Uint32Array, secondStarts: Uint32Array): SparseMatrix {
    const { hasMaxWeights, bodyLength } = this.#layout;
    const edges = firstStarts[this.first.count];
    // One half takes two numbers for each edge, and both take four or more.
    const hasBoth = bodyLength >= 3 * edges || (hasMaxWeights && bodyLength !== 2 * edges);
    const { matrix, values } = hasBoth
      ? this.#readBoth(firstStarts, secondStarts)
      : this.#readSecondAlone(firstStarts, secondStarts);
    this.values = values;
    return matrix;
  }

  #takeValue(): number {
    const { spellings } = this;
    const { line } = this.#scanner;
    const value = this.#scanner.take(0, spellings.fieldSize - 1, 'a label');
    spellings.firstLine ||= line;
    if (value === 0) spellings.zeroLine ??= line;
    if (value === spellings.fieldSize - 1) spellings.topLine ??= line;
    return value;
  }

  #readBoth(firstStarts: Uint32Array, secondStarts: Uint32Array): Labelled {
    const values = new Uint8Array(firstStarts[this.first.count]);
    const matrix = this.readHalf(this.first, this.second, firstStarts, (entry) => {
      values[entry] = this.#takeValue();
    });
    const labelled = transposed({ matrix, values });
    this.checkSecondHalf(secondStarts, labelled.matrix, (entry) => {
      const expected = labelled.values[entry];
      const source = `${this.first.name} ${labelled.matrix.columns[entry] + 1}`;
      if (this.#scanner.value !== expected)
        throw this.#scanner.unexpected(`the label ${expected}, as in ${source}`);
      this.#scanner.next();
    });
    return labelled;
  }

  /** Pairs as in the other half; or all the indices, counted from 0, and then all the labels. */
  #readSecondAlone(firstStarts: Uint32Array, starts: Uint32Array): Labelled {
    const { line } = this.#scanner;
    const values = new Uint8Array(starts[this.second.count]);
    const take = (entry: number) => {
      values[entry] = this.#takeValue();
    };
    const isApart = this.#layout.firstListLength === starts.find((start) => start > 0);
    if (isApart) {
      this.firstIndex = 0;
      this.spellings.forms = ['elements', 'exponents-plus-one'];
    }
    const matrix = this.readHalf(this.second, this.first, starts, isApart ? undefined : take);
    if (isApart) for (const entry of values.keys()) take(entry);

    const byFirst = transposed({ matrix, values });
    const wrong = firstStarts.findIndex((start, list) => start !== byFirst.matrix.rowStart[list]) - 1;
    if (wrong < 0) return transposed(byFirst);
    const expected = `${this.first.name} ${wrong + this.firstIndex} in ${firstStarts[wrong + 1] - firstStarts[wrong]} ${this.second.name}s`;
    throw new CodeFormatError(
      line,
      `expected ${expected}, as its weight says, got ${rowWeight(byFirst.matrix, wrong)}`,
    );
  }
}
