import { matrixFromRows, rowOf, type SparseMatrix } from '../../../algebra/sparse-matrix.ts';
import type { System } from '../decoders/system.ts';

/** A Tanner graph whose variables have several bits. Each edge has a mask of the bits that its check sums. */
export interface MaskedMatrix {
  readonly graph: SparseMatrix;
  readonly masks: Uint8Array;
  readonly valueCount: number;
}

export function maskedMatrixOf({
  matrix,
  bitsPerVariable,
}: Pick<System, 'matrix' | 'bitsPerVariable'>): MaskedMatrix {
  const masks: number[] = [];
  const rows = Array.from({ length: matrix.rowCount }, (_, row) => {
    const variables: number[] = [];
    for (const column of rowOf(matrix, row)) {
      const variable = Math.floor(column / bitsPerVariable);
      if (variables.at(-1) !== variable) {
        variables.push(variable);
        masks.push(0);
      }
      masks[masks.length - 1] |= 1 << (column % bitsPerVariable);
    }
    return variables;
  });
  const graph = matrixFromRows(matrix.columnCount / bitsPerVariable, rows);
  return { graph, masks: Uint8Array.from(masks), valueCount: 2 ** bitsPerVariable };
}
