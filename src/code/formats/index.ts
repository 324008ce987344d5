import { checkChoice, checkOptions, describeValue } from '../../algebra/checks.ts';
import type { CirculantMatrix } from '../../algebra/circulant-matrix.ts';
import type { SparseMatrix } from '../../algebra/sparse-matrix.ts';
import { Code, checkCode } from '../code.ts';
import { hasSymbols } from '../symbol-code.ts';
import { ORIENTATIONS, type Orientation, readAlist, writeAlist } from './alist.ts';
import { readDense, writeDense } from './dense.ts';
import { detectFormat, isNonBinaryAlist } from './detect.ts';
import { textBytesOf } from './encoding.ts';
import { CodeFormatError, type NoteListener, unexpected } from './error.ts';
import { readMatrixMarket, writeMatrixMarket } from './matrix-market.ts';
import { puncturedPositions } from './puncturing.ts';
import { readQc, writeQc } from './qc.ts';
import { Scanner, type Syntax } from './scanner.ts';

export { CodeFormatError, type Orientation };

export type CodeFormat = 'alist' | 'qc' | 'mtx' | 'dense' | 'csv';

export interface ParseOptions {
  /** Recognised from the content if absent. `dense` and `csv` read alike. */
  format?: CodeFormat;
  /** Which half of an alist comes first. By default its shape and rank decide. Other formats ignore it. */
  orientation?: Orientation;
  /** A label for reports. */
  name?: string;
  /** Told what the reader had to guess, and the option that overrules it. */
  onNote?: NoteListener;
}

interface FileFormat {
  readonly extension: string;
  readonly syntax: Syntax;
  read(
    scanner: Scanner,
    orientation: Orientation | undefined,
    onNote: NoteListener | undefined,
  ): SparseMatrix | (CirculantMatrix & { punctured?: Uint32Array });
  write(code: Code): string;
}

const FORMATS: Record<CodeFormat, FileFormat> = {
  alist: { extension: '.alist', syntax: 'plain', read: readAlist, write: writeAlist },
  qc: { extension: '.qc', syntax: 'shifts', read: readQc, write: writeQc },
  mtx: {
    extension: '.mtx',
    syntax: 'plain',
    read: (scanner) => readMatrixMarket(scanner),
    write: writeMatrixMarket,
  },
  dense: { extension: '.txt', syntax: 'table', read: readDense, write: (code) => writeDense(code, ' ') },
  csv: { extension: '.csv', syntax: 'table', read: readDense, write: (code) => writeDense(code, ',') },
};

function formatNames(): CodeFormat[] {
  return Object.keys(FORMATS) as CodeFormat[];
}

/** Reads a parity-check matrix from a file's content. Anything wrong with it is a `CodeFormatError`. */
export function parseCode(textOrBytes: string | Uint8Array | ArrayBuffer, options: ParseOptions = {}): Code {
  checkOptions('options', options, ['format', 'orientation', 'name', 'onNote']);
  const { format, orientation, name, onNote } = options;
  if (format !== undefined) checkChoice('format', format, formatNames());
  if (orientation !== undefined) checkChoice('orientation', orientation, ORIENTATIONS);

  const bytes = textBytesOf(textOrBytes);
  if (isNonBinaryAlist(bytes)) {
    throw unexpected(
      1,
      'a binary matrix',
      'a non-binary alist; use parseNonBinaryCode of flash-ldpc/nonbinary',
    );
  }
  const { syntax, read } = FORMATS[format ?? detectFormat(bytes)];
  const scanner = new Scanner(bytes, syntax);
  const { line } = scanner;
  const matrix = read(scanner, orientation, onNote);
  const isCirculant = 'blocks' in matrix;
  if ((isCirculant ? matrix.shifts : matrix.columns).length === 0)
    throw unexpected(line, 'a matrix with ones', 'only zeros');
  const n = isCirculant ? matrix.blocks.columnCount * matrix.size : matrix.columnCount;
  const punctured = puncturedPositions(
    n,
    scanner.notes.punctured,
    isCirculant ? matrix.punctured : undefined,
  );
  return Code.of(matrix, { name, punctured });
}

/** The text of a file that `parseCode` reads back as the same matrix with the same puncturing. */
export function formatCode(code: Code, format: CodeFormat): string {
  if (hasSymbols(checkCode(code)))
    throw new RangeError(
      'expected a binary code, got a non-binary one; use formatNonBinaryCode or binaryImage',
    );
  return FORMATS[checkChoice('format', format, formatNames())].write(code);
}

/** The format that a file's extension stands for, in upper or lower case. */
export function formatOfFileName(name: string): CodeFormat | undefined {
  if (typeof name !== 'string') throw new TypeError(`name must be a string, got ${describeValue(name)}`);
  return formatNames().find((format) => name.toLowerCase().endsWith(FORMATS[format].extension));
}
