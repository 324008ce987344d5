/** Files of Pauli strings. */
import { checkChoice, checkOptions } from '../../../algebra/checks.ts';
import { matrixFromRows, type SparseMatrix } from '../../../algebra/sparse-matrix.ts';
import { textBytesOf } from '../../../code/formats/encoding.ts';
import { CodeFormatError, checkLimit, type NoteListener, quote } from '../../../code/formats/error.ts';
import { readMatrixMarket } from '../../../code/formats/matrix-market.ts';
import { Scanner } from '../../../code/formats/scanner.ts';
import { LIMITS } from '../../../code/limits.ts';
import { checkQuantumCode, QuantumCode, type QuantumCodeOptions } from './code.ts';
import { bitsOfPauli, formatPauli, parsePauli } from './pauli.ts';

const COMMENT = /(#|%|\/\/).*/;
/** What may stand between letters: blanks, a spreadsheet's or a list's punctuation, and products. */
const IGNORED = /[\s,;|"'[\](){}*⊗]/g;
const LIST_SEPARATOR = /[,;"'\t]/;
const ANY_SEPARATOR = /[\s,;|"']/;
const NO_SEPARATOR = /\n/;
/** `stabilizers = [` */
const ASSIGNMENT = /^\s*\w+\s*=(?=\s*[[({])/;
/** A sign changes no syndrome's meaning here, since all errors are taken up to a phase. */
const SIGN = /^[+\-−]/;
/** A comment's name for each option that a file keeps. */
const NOTES = {
  distance: 'distance',
  qubitsPerSymbol: 'qubits per symbol',
  bitPairQubits: 'bit-pair qubits',
};

function notedOptions(lines: readonly string[]): QuantumCodeOptions {
  const options: Record<string, number> = {};
  for (const [key, name] of Object.entries(NOTES)) {
    const pattern = new RegExp(`^[\\s"]*(?:#|%|//)\\s*${name}\\s*:\\s*(\\d+)[\\s,;"]*$`, 'i');
    const value = lines.map((line) => pattern.exec(line)?.[1]).find(Boolean);
    if (value) options[key] = Number(value);
  }
  return options;
}

function checkOnLine(text: string, line: number, qubitCount: number | undefined): Uint8Array {
  const [stray] = /[^IXYZ_]/iu.exec(text) ?? [];
  if (stray) throw new CodeFormatError(line, `expected I, X, Y or Z, got ${quote(stray)} in ${quote(text)}`);
  if (text.length !== (qubitCount ?? text.length))
    throw new CodeFormatError(
      line,
      `expected ${qubitCount} qubits as in the first check, got ${text.length}`,
    );
  checkLimit(line, 'qubits', text.length, LIMITS.columns / 2);
  return parsePauli(text);
}

export interface PauliFileOptions extends Pick<QuantumCodeOptions, 'name'> {
  /** Whether several strings on a line are checks of their own, or parts of one. */
  strings?: 'separate' | 'joined';
  /** Told what the reader had to guess, and the option that overrules it. */
  onNote?: NoteListener;
}

function stringsOn(text: string, separators: RegExp): string[] {
  const strings = text.split(separators).map((string) => string.replace(IGNORED, '').replace(SIGN, ''));
  return strings.filter(Boolean);
}

/** List punctuation separates checks. Blanks do so only in a one-line file, since they may also group letters. */
function chooseSeparators(texts: readonly string[], { strings, onNote }: PauliFileOptions): RegExp {
  if (strings) return strings === 'separate' ? ANY_SEPARATOR : NO_SEPARATOR;
  const hasSeveral = (separators: RegExp) =>
    texts.some((text) => stringsOn(text, separators).filter(({ length }) => length > 1).length > 1);
  if (!hasSeveral(ANY_SEPARATOR)) return NO_SEPARATOR;
  const isOneLine = texts.filter((text) => stringsOn(text, NO_SEPARATOR).length > 0).length === 1;
  const isList = hasSeveral(LIST_SEPARATOR);
  const meaning = isList || isOneLine ? 'separate checks' : 'joined as one check';
  onNote?.(`assumed that the strings on a line are ${meaning}`, 'strings');
  return isList ? LIST_SEPARATOR : isOneLine ? ANY_SEPARATOR : NO_SEPARATOR;
}

/** As QDistRnd writes it: the real part is X and the imaginary part Z. */
function readComplexMatrix(scanner: Scanner, lines: readonly string[]): SparseMatrix {
  const line = lines.findIndex((text) => /^%+\s*field\s*:\s*GF\((?!2\))/i.test(text));
  if (line >= 0) throw new CodeFormatError(line + 1, `expected a code on qubits, got ${quote(lines[line])}`);
  return readMatrixMarket(scanner, true);
}

/**
 * Reads Pauli strings, or a complex matrix in Matrix Market. A malformed file is a `CodeFormatError`. Checks that
 * do not commute are a `RangeError` that names their lines.
 */
export function parsePauliCode(
  textOrBytes: string | Uint8Array | ArrayBuffer,
  options: PauliFileOptions = {},
): QuantumCode {
  checkOptions('options', options, ['name', 'strings', 'onNote']);
  if (options.strings !== undefined) checkChoice('strings', options.strings, ['separate', 'joined']);
  const bytes = textBytesOf(textOrBytes);
  const lines = new TextDecoder().decode(bytes).split(/\r\n|\r|\n/);
  const codeOptions = { ...notedOptions(lines), name: options.name };
  if (/^%+MatrixMarket.*complex/i.test(lines[0]))
    return QuantumCode.of(
      readComplexMatrix(new Scanner(bytes), lines),
      codeOptions,
      (row) => `row ${row + 1}`,
    );

  const texts = lines.map((line) => line.replace(COMMENT, '').replace(ASSIGNMENT, ''));
  const separators = chooseSeparators(texts, options);
  const rows: number[][] = [];
  const placeOfRow: string[] = [];
  let qubitCount: number | undefined;
  for (const [index, text] of texts.entries()) {
    const strings = stringsOn(text, separators);
    for (const [position, letters] of strings.entries()) {
      const check = checkOnLine(letters, index + 1, qubitCount);
      qubitCount = check.length;
      rows.push(bitsOfPauli(check));
      placeOfRow.push(`${strings.length > 1 ? `string ${position + 1} of ` : ''}line ${index + 1}`);
    }
  }
  if (qubitCount === undefined)
    throw new CodeFormatError(1, 'expected Pauli strings such as XZZXI, got none');
  return QuantumCode.of(matrixFromRows(2 * qubitCount, rows), codeOptions, (row) => placeOfRow[row]);
}

export function formatPauliCode(code: QuantumCode): string {
  const { n, m, options } = checkQuantumCode(code);
  if (m * (n + 1) > LIMITS.fileBytes)
    throw new RangeError(
      `a file may have ${LIMITS.fileBytes} bytes, and ${m} strings of ${n} letters take more`,
    );
  const notes = Object.entries(NOTES).flatMap(([key, name]) => {
    const value = options[key as keyof typeof NOTES];
    return value === undefined ? [] : `# ${name}: ${value}`;
  });
  const checks = Array.from({ length: m }, (_, check) => formatPauli(code.check(check)));
  return `${[...notes, ...checks].join('\n')}\n`;
}
