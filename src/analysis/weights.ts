import { rowWeights, type SparseMatrix, transpose } from '../algebra/sparse-matrix.ts';
import { tally } from '../algebra/tally.ts';
import { type Code, checkCode } from '../code/code.ts';

/** Each weight with the number of columns, or of rows, that have it. */
export type WeightProfile = Record<number, number>;

function rowProfile(matrix: SparseMatrix): WeightProfile {
  return Object.fromEntries(tally(rowWeights(matrix)));
}

export function weightProfiles(code: Code): { columnWeights: WeightProfile; rowWeights: WeightProfile } {
  const { matrix } = checkCode(code);
  return { columnWeights: rowProfile(transpose(matrix)), rowWeights: rowProfile(matrix) };
}
