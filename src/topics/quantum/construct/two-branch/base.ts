/** Okada and Kasai, "A Two-Branch Finite-Field Construction for Regular CSS LDPC Bases", 2.1 and 2.2. */
import { checkInteger } from '../../../../algebra/checks.ts';
import { GaloisField } from '../../../../algebra/galois-field.ts';
import { matrixFromRows, type SparseMatrix, transpose } from '../../../../algebra/sparse-matrix.ts';

export const MAX_FIELD_SIZE = 1024;
export const MAX_COLUMN_WEIGHT = 8;

/** A row of J field elements for each of the two branches. */
export type Coefficients = readonly (readonly number[])[];

export interface TwoBranch {
  readonly fieldSize: number;
  readonly rowWeight: number;
  /** Of H_X, and of H_Z. */
  readonly a: Coefficients;
  readonly b: Coefficients;
}

/** H_X and H_Z. */
export type MatrixPair = readonly [SparseMatrix, SparseMatrix];

/** A field, and its multiplicative subgroup M of half the row weight. */
export class Cosets {
  readonly field: GaloisField;
  /** M, ascending as numbers. */
  readonly subgroup: readonly number[];
  readonly count: number;

  constructor(fieldSize: number, rowWeight: number) {
    this.field = new GaloisField(checkInteger('the field size', fieldSize, 3, MAX_FIELD_SIZE));
    const order = checkInteger('the row weight', rowWeight, 2, 2 * MAX_FIELD_SIZE) / 2;
    this.count = (fieldSize - 1) / order;
    if (!Number.isInteger(order) || !Number.isInteger(this.count))
      throw new RangeError(`the row weight must be twice a divisor of ${fieldSize - 1}, got ${rowWeight}`);
    const powers = Array.from({ length: order }, (_, step) => this.field.power(step * this.count));
    this.subgroup = powers.sort((first, second) => first - second);
  }

  /** The coset of M that holds `to` - `from`, or -1 if they are equal. */
  between(from: number, to: number): number {
    return from === to ? -1 : this.field.log(this.field.subtract(to, from)) % this.count;
  }
}

function checkShape({ fieldSize, a, b }: TwoBranch): void {
  const columnWeight = checkInteger('the column weight', a[0].length, 1, MAX_COLUMN_WEIGHT);
  for (const [name, rows] of Object.entries({ a, b })) {
    if (rows.length !== 2 || rows.some((row) => row.length !== columnWeight))
      throw new RangeError(`${name} must have 2 rows of ${columnWeight}, one for each branch`);
    for (const element of rows.flat()) checkInteger(`an entry of ${name}`, element, 0, fieldSize - 1);
  }
}

/** Theorem 2, for orthogonality, and Theorem 3, against 4-cycles. Throws at the first condition that fails. */
function checkCertificates(cosets: Cosets, { a, b }: TwoBranch): void {
  for (const branch of [0, 1]) {
    const repeated = [...a[branch], ...b[branch]].find((element, at, all) => all.indexOf(element) < at);
    if (repeated !== undefined)
      throw new RangeError(`the coefficients of branch ${branch} must differ, but ${repeated} comes twice`);
  }
  const agree = (from: Coefficients, i: number, to: Coefficients, j: number) =>
    cosets.between(from[0][i], to[0][j]) === cosets.between(from[1][i], to[1][j]);
  for (const i of a[0].keys()) {
    for (const j of a[0].keys()) {
      if (!agree(a, i, b, j))
        throw new RangeError(`b${j} - a${i} must lie in the same coset in both branches, for orthogonality`);
      for (const [name, rows] of Object.entries({ a, b })) {
        if (i < j && agree(rows, i, rows, j))
          throw new RangeError(
            `${name}${j} - ${name}${i} lies in the same coset in both branches, which makes 4-cycles`,
          );
      }
    }
  }
}

/** Column (branch, t, h) meets row t + coefficient × h of each row group. */
export function twoBranchMatrices(design: TwoBranch): MatrixPair {
  const cosets = new Cosets(design.fieldSize, design.rowWeight);
  checkShape(design);
  checkCertificates(cosets, design);
  const { field, subgroup } = cosets;
  const matrixOf = (coefficients: Coefficients) => {
    const columns = coefficients.flatMap((branch) =>
      Array.from({ length: field.size }, (_, t) =>
        subgroup.map((h) =>
          branch.map(
            (coefficient, group) => group * field.size + field.add(t, field.multiply(coefficient, h)),
          ),
        ),
      ).flat(),
    );
    return transpose(matrixFromRows(coefficients[0].length * field.size, columns));
  };
  return [matrixOf(design.a), matrixOf(design.b)];
}

/** The distinct images of some sets of columns under the base's symmetries, (t, h) → (g t + u, g h) with g in M. */
export function orbitsOfSupports(design: TwoBranch, seeds: readonly (readonly number[])[]): number[][] {
  const { field, subgroup } = new Cosets(design.fieldSize, design.rowWeight);
  const branchColumns = field.size * subgroup.length;
  const imageOf = (column: number, scale: number, offset: number) => {
    const inBranch = column % branchColumns;
    const t = field.add(field.multiply(scale, Math.floor(inBranch / subgroup.length)), offset);
    const h = field.multiply(scale, subgroup[column % subgroup.length]);
    return column - inBranch + t * subgroup.length + subgroup.indexOf(h);
  };
  const images = new Map<string, number[]>();
  for (const seed of seeds) {
    for (const scale of subgroup) {
      for (let offset = 0; offset < field.size; offset++) {
        const image = seed.map((column) => imageOf(column, scale, offset)).sort((x, y) => x - y);
        images.set(image.join(), image);
      }
    }
  }
  return [...images.values()];
}
