/** A non-binary code as a plain binary one, for the binary decoders and file formats. */
import { checkChoice, checkOptions } from '../../algebra/checks.ts';
import { matrixFromRows, rowOf } from '../../algebra/sparse-matrix.ts';
import { Code } from '../../code/code.ts';
import { checkNonBinary, type NonBinaryCode } from './code.ts';

export const IMAGE_ORDERS = ['symbols', 'circulants'] as const;

export interface ImageOptions {
  /**
   * `symbols`, the default, keeps the code's own bits and so its codewords. `circulants` gives each bit of the
   * symbols of a circulant a circulant of its own, which needs one label for each circulant.
   */
  order?: (typeof IMAGE_ORDERS)[number];
}

function inCirculantOrder({ graph, bitsPerSymbol, matrix, punctured, n, m }: NonBinaryCode): Code {
  const { size, skippedColumns } = graph.circulants;
  if (size === 1)
    throw new RangeError('the order circulants needs a quasi-cyclic graph, got one without circulants');
  if (skippedColumns > 0) {
    throw new RangeError(
      `the order circulants needs whole circulants of ${size}, got a first one shortened by ${skippedColumns}`,
    );
  }
  const placeOf = (position: number) => {
    const symbol = Math.floor(position / bitsPerSymbol);
    return (Math.floor(symbol / size) * bitsPerSymbol + (position % bitsPerSymbol)) * size + (symbol % size);
  };
  const rows = new Array<Uint32Array>(m);
  for (let row = 0; row < m; row++) rows[placeOf(row)] = rowOf(matrix, row).map(placeOf);
  const image = Code.of(matrixFromRows(n, rows), { punctured: punctured.map(placeOf) });
  if (image.circulantSize >= size) return image;
  throw new RangeError(
    'the order circulants needs one label for each circulant, got labels that vary within one; a recipe takes label-per=circulant',
  );
}

/** Each label becomes the matrix of bits that multiplies by it. */
export function binaryImage(code: NonBinaryCode, options: ImageOptions = {}): Code {
  const { matrix, punctured } = checkNonBinary(code);
  checkOptions('options', options, ['order']);
  const order = checkChoice('the order', options.order ?? 'symbols', IMAGE_ORDERS);
  return order === 'symbols' ? Code.of(matrix, { punctured }) : inCirculantOrder(code);
}
