import type { Code } from '../code.ts';
import { detectFormat } from '../formats/detect.ts';
import { bytesOf, textBytesOf } from '../formats/encoding.ts';
import { CodeFormatError, checkLimit } from '../formats/error.ts';
import { formatOfFileName, parseCode } from '../formats/index.ts';
import { LIMITS } from '../limits.ts';
import { Inflater } from './archives.ts';
import { Entries, fault, type Variable } from './arrays.ts';
import { isolateLiteral, statedSizeOf } from './literals.ts';
import { isMatFile, readMatFile } from './matlab.ts';
import { readNpy, readNpz } from './numpy.ts';
import { checkReadOptions, Reading, type ReadOptions, TABLE_FORMS } from './options.ts';
import { readPchk } from './pchk.ts';
import { splitHeader } from './shift-table.ts';
import { readTable } from './table.ts';
import { guessForm, readTableAs } from './table-forms.ts';
import { chooseVariable, SIZE_NAME } from './variables.ts';

const startsWith = (magic: string) => (bytes: Uint8Array) =>
  String.fromCharCode(...bytes.subarray(0, magic.length)) === magic;
const isGzip = startsWith('\x1f\x8b');

const BINARY_FORMS = [
  { form: 'a NumPy array', matches: startsWith('\x93NUMPY'), read: readNpy },
  { form: 'a NumPy or SciPy archive', matches: startsWith('PK\x03\x04'), read: readNpz },
  { form: 'a MAT-file', matches: isMatFile, read: readMatFile },
  {
    form: "a parity-check file of Radford Neal's programs",
    matches: startsWith('\x80P\0\0'),
    read: readPchk,
  },
];
const STRICT_FORMS = {
  alist: 'an alist',
  qc: 'a .qc file',
  mtx: 'Matrix Market',
  dense: 'a matrix of 0s and 1s',
};

export function isBinaryFile(bytes: Uint8Array): boolean {
  return isGzip(bytes) || BINARY_FORMS.some(({ matches }) => matches(bytes));
}

function tableFormOf({ options }: Reading) {
  return TABLE_FORMS.find((form) => form === options.form);
}

function readVariables(variables: readonly Variable[], reading: Reading): Code {
  const isSize = new RegExp(`(^|\\.)(${SIZE_NAME})$`, 'i');
  const sizes = variables.filter(({ name, shape }) => isSize.test(name) && shape.every((size) => size === 1));
  if (sizes.length === 1) {
    sizes[0].forEach((_row, _column, size) => {
      if (Number.isInteger(size) && size > 0) reading.statedSize = size;
    });
  }
  const arrays = variables.filter(
    ({ shape }) => shape.length === 2 && shape.every((size) => Number.isInteger(size) && size > 0),
  );
  // A single row or column is a matrix only if it is asked for, or there is nothing else.
  const matrices = arrays.filter(
    ({ name, shape }) => Math.min(...shape) > 1 || name === reading.options.variable,
  );
  const entries = new Entries(chooseVariable(arrays.length === 1 ? arrays : matrices, reading));
  const { form, z, name } = reading.options;
  if (form === 'dense' || (entries.isBinary && (form ?? z) === undefined)) return entries.toCode(name);
  if (form && !tableFormOf(reading)) throw fault(`text for the form ${form}`, 'a binary file');
  const table = entries.toTable();
  const chosen = tableFormOf(reading) ?? guessForm(table, reading);
  return chosen ? readTableAs(chosen, table, reading) : entries.toCode(name);
}

/** The result, or the error if it is one of the file's. */
function attempt<Result>(read: () => Result): Result | CodeFormatError {
  try {
    return read();
  } catch (error) {
    if (error instanceof CodeFormatError) return error;
    throw error;
  }
}

function readStrictly(bytes: Uint8Array, format: keyof typeof STRICT_FORMS, reading: Reading): Code {
  const { orientation, name } = reading.options;
  reading.form = STRICT_FORMS[format];
  return parseCode(bytes, { format, orientation, name, onNote: (...note) => reading.notes.push(note) });
}

/** The forms that `parseCode` knows come first, unless an option asks for a table. */
function readText(bytes: Uint8Array, reading: Reading): Code {
  const { form, z, variable, name = '' } = reading.options;
  const tableForm = tableFormOf(reading);
  const named = (['alist', 'qc', 'mtx'] as const).find((format) => format === formatOfFileName(name));
  const format =
    (tableForm ? undefined : (form as keyof typeof STRICT_FORMS)) ?? named ?? detectFormat(bytes);
  const wantsTable = (tableForm ?? z) !== undefined;
  const strict =
    wantsTable || variable !== undefined ? undefined : attempt(() => readStrictly(bytes, format, reading));
  if (strict && !(strict instanceof CodeFormatError)) return strict;
  if (strict && (format === 'mtx' || named === 'alist' || (form && form !== 'dense'))) throw strict;

  const text = new TextDecoder().decode(bytes);
  const strictForm = reading.form;
  reading.form = 'source code';
  const literal = isolateLiteral(text, reading);
  const isSource = /\.(m|py|jl|c|cc|cpp|h|hpp)$/i.test(name) && literal === undefined;
  reading.form = isSource
    ? 'source code that assigns no matrix of plain numbers; nothing in it is run'
    : strictForm;
  const numbers = literal === undefined ? bytes : new TextEncoder().encode(literal);
  const dense =
    literal === undefined || wantsTable ? undefined : attempt(() => readStrictly(numbers, 'dense', reading));
  if (dense && !(dense instanceof CodeFormatError)) return dense;
  reading.statedSize = statedSizeOf(text);
  const table = attempt(() => readTable(numbers));
  if (table instanceof CodeFormatError) {
    if (wantsTable) reading.form = 'a table of numbers';
    throw dense ?? strict ?? table;
  }
  const mayGuess = form === undefined && (wantsTable || named !== 'qc' || splitHeader(table));
  const chosen = tableForm ?? (mayGuess ? guessForm(table, reading) : undefined);
  if (chosen) return readTableAs(chosen, table, reading);
  throw dense ?? strict ?? fault('a matrix that the options suit', 'another');
}

/**
 * Reads a parity-check matrix in any form that `parseCode` takes, or as shifts, lists, pairs or addresses, from
 * text, source code, NumPy, SciPy, MATLAB or .pchk files. Anything wrong or left open is a `CodeFormatError`.
 */
export async function readCode(
  textOrBytes: string | Uint8Array | ArrayBuffer,
  options: ReadOptions = {},
): Promise<Code> {
  checkReadOptions(options);
  const file = bytesOf(textOrBytes);
  checkLimit(1, 'bytes', file.length, LIMITS.fileBytes);
  const bytes = isGzip(file) ? await new Inflater().inflate(file, 'gzip') : file;
  const reading = new Reading(options);
  const binary = BINARY_FORMS.find(({ matches }) => matches(bytes));
  reading.form = binary?.form ?? '';
  try {
    const code = binary
      ? readVariables(await binary.read(bytes), reading)
      : readText(textBytesOf(bytes), reading);
    if (reading.unusedKey) throw fault(`no ${reading.unusedKey} for this form`, 'one');
    for (const note of reading.notes) options.onNote?.(...note);
    return code;
  } catch (error) {
    if (error instanceof CodeFormatError && reading.form)
      error.message += `; the file was read as ${reading.form}`;
    throw error;
  }
}
