/** MAT-files of level 5, which `save -v6` and `-v7` write. MathWorks, "MAT-File Format", chapter 1. */
import { Inflater } from './archives.ts';
import {
  denseVariable,
  fault,
  forEachCompressed,
  type Numbers,
  numbersOf,
  sliceOf,
  type Variable,
} from './arrays.ts';

const HEADER_BYTES = 128;
const TAG_BYTES = 8;
const NUMBER_TYPES: Record<number, string> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};
const MATRIX = 14;
const COMPRESSED = 15;
const CLASS = { struct: 2, sparse: 5, firstNumeric: 6, lastNumeric: 15 };
const FLAG = { logical: 0x200, complex: 0x800 };
const MAX_STRUCT_DEPTH = 4;
const MAX_NAME_BYTES = 64;

interface Element {
  readonly type: number;
  readonly bytes: Uint8Array;
}

function textOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes.subarray(0, MAX_NAME_BYTES)).split('\0')[0];
}

class MatReader {
  readonly #isLittleEndian: boolean;

  constructor(isLittleEndian: boolean) {
    this.#isLittleEndian = isLittleEndian;
  }

  *elementsOf(bytes: Uint8Array): Generator<Element> {
    for (let at = 0; at < bytes.length;) {
      const tag = numbersOf(sliceOf(bytes, at, TAG_BYTES, 'a tag'), 'u4', this.#isLittleEndian);
      // Up to four bytes share the tag with their type and count.
      const smallBytes = tag.at(0) >>> 16;
      const type = tag.at(0) & 0xffff;
      const byteCount = smallBytes ? 0 : tag.at(1);
      const data = smallBytes
        ? bytes.subarray(at + 4, at + 4 + Math.min(smallBytes, 4))
        : sliceOf(bytes, at + TAG_BYTES, byteCount, 'an element');
      yield { type, bytes: data };
      at += TAG_BYTES + (type === COMPRESSED ? byteCount : TAG_BYTES * Math.ceil(byteCount / TAG_BYTES));
    }
  }

  /** The real arrays in an element: itself, or the fields of a single struct, as `struct.field`. */
  *variablesOf({ type, bytes }: Element, path: readonly string[] = []): Generator<Variable> {
    if (type !== MATRIX || bytes.length === 0) return;
    const parts = this.elementsOf(bytes);
    const next = (): Element => {
      const { done, value } = parts.next();
      if (done) throw fault('more of an array', 'its end');
      return value;
    };
    const flags = this.#numbersOf(next()).at(0);
    const kind = flags & 0xff;
    const isNumeric = kind >= CLASS.firstNumeric && kind <= CLASS.lastNumeric;
    if (flags & FLAG.complex || !(isNumeric || kind === CLASS.sparse || kind === CLASS.struct)) return;
    const sizes = this.#numbersOf(next());
    const ownName = textOf(next().bytes);
    const names = path.length > 0 ? path : [ownName];
    // The array without a name is MATLAB's own record of objects.
    if (sizes.length !== 2 || names[0] === '') return;
    const [name, shape] = [names.join('.'), [sizes.at(0), sizes.at(1)]];
    if (isNumeric) yield denseVariable(name, shape, this.#numbersOf(next()), true);
    else if (kind === CLASS.sparse) {
      const [rows, starts, data] = [this.#numbersOf(next()), this.#numbersOf(next()), next()];
      // MATLAB tags a logical matrix's bytes as doubles.
      const hasBytes = flags & FLAG.logical && data.bytes.length <= rows.length;
      const values = hasBytes ? numbersOf(data.bytes, 'u1') : this.#numbersOf(data);
      const forEach: Variable['forEach'] = (visit) =>
        forEachCompressed(starts, rows, shape[1], (column, row, entry) =>
          visit(row, column, values.at(entry)),
        );
      yield { name, shape, forEach };
    } else if (shape[0] * shape[1] === 1 && names.length <= MAX_STRUCT_DEPTH) {
      const nameBytes = this.#numbersOf(next()).at(0);
      const fields = next().bytes;
      for (let at = 0; nameBytes > 0 && at < fields.length; at += nameBytes)
        yield* this.variablesOf(next(), [...names, textOf(fields.subarray(at, at + nameBytes))]);
    }
  }

  #numbersOf({ type, bytes }: Element): Numbers {
    if (!NUMBER_TYPES[type]) throw fault('an element of numbers', `one of type ${type}`);
    return numbersOf(bytes, NUMBER_TYPES[type], this.#isLittleEndian);
  }
}

/** The header's text is free, so its last four bytes tell: the version, and `MI` in the file's byte order. */
export function isMatFile(file: Uint8Array): boolean {
  return ['\0\x01IM', '\x01\0MI'].includes(
    String.fromCharCode(...file.subarray(HEADER_BYTES - 4, HEADER_BYTES)),
  );
}

export async function readMatFile(file: Uint8Array): Promise<Variable[]> {
  const reader = new MatReader(file[HEADER_BYTES - 1] === 'M'.charCodeAt(0));
  const inflater = new Inflater();
  const variables: Variable[] = [];
  for (const element of reader.elementsOf(file.subarray(HEADER_BYTES))) {
    const [plain] =
      element.type === COMPRESSED
        ? reader.elementsOf(await inflater.inflate(element.bytes, 'deflate'))
        : [element];
    for (const variable of plain ? reader.variablesOf(plain) : []) variables.push(variable);
  }
  return variables;
}
