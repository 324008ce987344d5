import { rowWeight, type SparseMatrix, transpose } from '../algebra/sparse-matrix.ts';
import { type Code, checkCode } from '../code/code.ts';

/** Each weight with the number of columns, or of rows, that have it. */
export type WeightProfile = Record<number, number>;

function rowProfile(matrix: SparseMatrix): WeightProfile {
  const profile: WeightProfile = {};
  for (let row = 0; row < matrix.rowCount; row++) {
    const weight = rowWeight(matrix, row);
    profile[weight] = (profile[weight] ?? 0) + 1;
  }
  return profile;
}

export function weightProfiles(code: Code): { columnWeights: WeightProfile; rowWeights: WeightProfile } {
  const { matrix } = checkCode(code);
  return { columnWeights: rowProfile(transpose(matrix)), rowWeights: rowProfile(matrix) };
}
