/** NumPy's .npy and .npz files, and the sparse matrices that SciPy's `save_npz` keeps in the latter. */
import { quote } from '../formats/error.ts';
import { Inflater } from './archives.ts';
import {
  type CompressedVisitor,
  denseVariable,
  fault,
  forEachCompressed,
  isNumberType,
  type Numbers,
  numbersOf,
  sliceOf,
  type Variable,
} from './arrays.ts';

const VERSION_OFFSET = 6;
const MAX_HEADER_BYTES = 2 ** 16;

interface NumpyArray {
  readonly type: string;
  readonly isLittleEndian: boolean;
  readonly isByColumn: boolean;
  readonly shape: number[];
  readonly bytes: Uint8Array;
}

function parseArray(file: Uint8Array): NumpyArray {
  const lengthBytes = file[VERSION_OFFSET] === 1 ? 2 : 4;
  const part = (offset: number, byteCount: number) => sliceOf(file, offset, byteCount, 'the header');
  const headerBytes = numbersOf(part(VERSION_OFFSET + 2, lengthBytes), `u${lengthBytes}`).at(0);
  const start = VERSION_OFFSET + 2 + lengthBytes;
  const header = new TextDecoder().decode(part(start, headerBytes).subarray(0, MAX_HEADER_BYTES));
  const [, byteOrder, type = 'structured'] = /'descr':\s*'([<>|=]?)([^']{1,20})'/.exec(header) ?? [];
  const [, order] = /'fortran_order':\s*(True|False)/.exec(header) ?? [];
  const [, shape] = /'shape':\s*\(([\d\sL,]{0,200})\)/.exec(header) ?? [];
  if (order === undefined || shape === undefined) throw fault("an array's order and shape", quote(header));
  return {
    type,
    isLittleEndian: byteOrder !== '>',
    isByColumn: order === 'True',
    shape: (shape.match(/\d+/g) ?? []).map(Number),
    bytes: file.subarray(start + headerBytes),
  };
}

function valuesOf({ type, bytes, isLittleEndian }: NumpyArray): Numbers {
  if (isNumberType(type)) return numbersOf(bytes, type, isLittleEndian);
  throw fault(
    'an array of integers, Booleans or 32- or 64-bit floats',
    type === 'O' ? 'pickled objects' : `the type ${quote(type)}`,
  );
}

/** By any of its dimensions, in the order of C or of Fortran. */
function indexerOf(array: NumpyArray, dimensions: number): (...indices: number[]) => number {
  const { shape, isByColumn } = array;
  const values = valuesOf(array);
  if (shape.length !== dimensions || values.length !== shape.reduce((product, size) => product * size, 1))
    throw fault(`an array of ${dimensions} dimensions`, `${values.length} numbers in the shape (${shape})`);
  const append = (offset: number, index: number, axis: number) => offset * shape[axis] + index;
  return (...indices) => values.at(isByColumn ? indices.reduceRight(append, 0) : indices.reduce(append, 0));
}

function sparseVariable(arrays: ReadonlyMap<string, NumpyArray>): Variable {
  const arrayOf = (name: string) => {
    const array = arrays.get(name);
    if (array) return array;
    throw fault(`the array ${name} of a sparse matrix`, 'none');
  };
  const numbers = (name: string) => valuesOf(arrayOf(name));
  // As bytes or as UTF-32.
  const layout = String.fromCharCode(...arrayOf('format').bytes.subarray(0, 40).filter(Boolean));
  const [rowCount, columnCount] = [0, 1].map((axis) => numbers('shape').at(axis));
  const data = numbers('data');
  const compressed = (count: number, visit: CompressedVisitor) =>
    forEachCompressed(numbers('indptr'), numbers('indices'), count, visit);
  const layouts: Record<string, Variable['forEach']> = {
    csr: (visit) => compressed(rowCount, (row, column, entry) => visit(row, column, data.at(entry))),
    csc: (visit) => compressed(columnCount, (column, row, entry) => visit(row, column, data.at(entry))),
    coo(visit) {
      const both = arrays.has('coords') && indexerOf(arrayOf('coords'), 2);
      const [rows, columns] = ['row', 'col'].map((name, axis) =>
        both ? { at: (entry: number) => both(axis, entry) } : numbers(name),
      );
      for (let entry = 0; entry < data.length; entry++)
        visit(rows.at(entry), columns.at(entry), data.at(entry));
    },
    bsr(visit) {
      const valueAt = indexerOf(arrayOf('data'), 3);
      const [, height, width] = arrayOf('data').shape;
      compressed(rowCount / height, (blockRow, blockColumn, block) => {
        for (let cell = 0; cell < height * width; cell++) {
          const [row, column] = [Math.floor(cell / width), cell % width];
          visit(blockRow * height + row, blockColumn * width + column, valueAt(block, row, column));
        }
      });
    },
    dia(visit) {
      const valueAt = indexerOf(arrayOf('data'), 2);
      const [, width] = arrayOf('data').shape;
      const offsets = numbers('offsets');
      for (let diagonal = 0; diagonal < offsets.length; diagonal++) {
        const offset = offsets.at(diagonal);
        const end = Math.min(width, columnCount, rowCount + offset);
        for (let column = Math.max(0, offset); column < end; column++)
          visit(column - offset, column, valueAt(diagonal, column));
      }
    },
  };
  if (!Object.hasOwn(layouts, layout))
    throw fault(`the layout ${Object.keys(layouts).join(', ')}`, quote(layout));
  return { name: layout, shape: [rowCount, columnCount], forEach: layouts[layout] };
}

export function readNpy(file: Uint8Array): Variable[] {
  const array = parseArray(file);
  if (array.shape.length !== 2 && isNumberType(array.type))
    throw fault('an array of 2 dimensions', array.shape.length);
  return [denseVariable('array', array.shape, valuesOf(array), array.isByColumn)];
}

export async function readNpz(file: Uint8Array): Promise<Variable[]> {
  const members = await new Inflater().unzip(file, '.npy');
  if (members.size === 0)
    throw fault('NumPy arrays', 'another zip archive or a workbook; unpack it, or save the sheet as CSV');
  const arrays = new Map(Array.from(members, ([name, bytes]) => [name, parseArray(bytes)]));
  if (arrays.has('format') && arrays.has('data')) return [sparseVariable(arrays)];
  return [...arrays]
    .filter(([, { type }]) => isNumberType(type))
    .map(([name, array]) => denseVariable(name, array.shape, valuesOf(array), array.isByColumn));
}
