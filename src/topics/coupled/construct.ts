/**
 * Spatially coupled codes from a full array of circulants, as in Hareedy, Esfahanizadeh and Dolecek, "High
 * Performance Non-Binary Spatially-Coupled Codes for Flash Memories".
 */

import { checkInteger, checkList, checkObject } from '../../algebra/checks.ts';
import { modulo } from '../../algebra/primes.ts';
import { Code } from '../../code/code.ts';
import { LIMITS } from '../../code/limits.ts';
import { circulantsFromEdges, codeFromEdges, MAX_CIRCULANT_SIZE, range } from '../../construct/qc-edges.ts';

/** A number for each circulant of the block code: gamma rows of kappa. */
export type BaseMatrix = readonly (readonly number[])[];

/**
 * A terminated chain of replicas of a block code. Circulant (i, j) of replica r lies in block row
 * (r + partition[i][j]) gamma + i and block column r kappa + j.
 */
export interface Coupling {
  /** Each circulant's component, from 0 to the memory. */
  readonly partition: BaseMatrix;
  /** Power f puts column s's one in row (s + f) mod z, so it is the shift -f. */
  readonly powers: BaseMatrix;
  readonly circulantSize: number;
  /** Replicas. */
  readonly length: number;
}

export interface BaseShape {
  /** Block rows of the block code: the column weight. */
  readonly gamma: number;
  /** Its block columns: the row weight. */
  readonly kappa: number;
}

const MAX_GAMMA = 32;
const MAX_KAPPA = 1024;
export const MAX_MEMORY = 255;
const MAX_CHAIN_CIRCULANTS = 2 ** 20;

export function checkBaseShape({ gamma, kappa }: BaseShape): BaseShape {
  return {
    gamma: checkInteger('gamma', gamma, 2, MAX_GAMMA),
    kappa: checkInteger('kappa', kappa, 2, MAX_KAPPA),
  };
}

export function shapeOf(matrix: BaseMatrix): BaseShape {
  return { gamma: matrix.length, kappa: matrix[0]?.length ?? 0 };
}

export function memoryOf(partition: BaseMatrix): number {
  return Math.max(...partition.map((row) => Math.max(...row)));
}

export function baseMatrix({ gamma, kappa }: BaseShape, at: (row: number, column: number) => number) {
  return range(gamma).map((row) => range(kappa).map((column) => at(row, column)));
}

/** From its entries in row order. */
export function baseMatrixOf(shape: BaseShape, entries: ArrayLike<number>): number[][] {
  return baseMatrix(shape, (row, column) => entries[row * shape.kappa + column]);
}

/** Checks a matrix of whole numbers from 0 to `most`, by default of the shape of its first row and column. */
export function checkBaseMatrix(
  name: string,
  matrix: BaseMatrix,
  most: number,
  shape?: BaseShape,
): BaseShape {
  for (const row of checkList(name, matrix)) checkList(`a row of ${name}`, row);
  const { gamma, kappa } = checkBaseShape(shape ?? shapeOf(matrix));
  if (matrix.length !== gamma)
    throw new RangeError(`${name} must have gamma = ${gamma} rows, got ${matrix.length}`);
  for (const row of matrix) {
    if (row.length !== kappa)
      throw new RangeError(`each row of ${name} must have kappa = ${kappa} entries, got ${row.length}`);
    for (const entry of row) checkInteger(`an entry of ${name}`, entry, 0, most);
  }
  return { gamma, kappa };
}

/** Checks that a chain of these sizes is within the limits of a code. */
export function checkChain({ gamma, kappa }: BaseShape, circulantSize: number, length: number): void {
  const circulants = gamma * kappa;
  const mostReplicasAtSizeOne = Math.min(LIMITS.columns / kappa, LIMITS.edges / circulants);
  checkInteger('z', circulantSize, 1, Math.min(MAX_CIRCULANT_SIZE, Math.floor(mostReplicasAtSizeOne)));
  const most = Math.min(mostReplicasAtSizeOne / circulantSize, MAX_CHAIN_CIRCULANTS / circulants);
  checkInteger('the coupling length', length, 1, Math.floor(most));
}

export function checkCoupling(coupling: Coupling): BaseShape {
  const { partition, powers, circulantSize, length } = checkObject('the coupling', coupling);
  const shape = checkBaseMatrix('the partition', partition, MAX_MEMORY);
  checkChain(shape, circulantSize, length);
  return checkBaseMatrix('the powers', powers, circulantSize - 1, shape);
}

/** Array-based powers i j, and the separable powers 2 i² j of Hareedy's thesis. */
const POWER_FORMULAS = {
  array: (row: number, column: number) => row * column,
  separable: (row: number, column: number) => 2 * row * row * column,
};

export type PowerRule = keyof typeof POWER_FORMULAS;
export const POWER_RULES = Object.keys(POWER_FORMULAS) as PowerRule[];

export function powersByRule(rule: PowerRule, shape: BaseShape, circulantSize: number): number[][] {
  return baseMatrix(shape, (row, column) => POWER_FORMULAS[rule](row, column) % circulantSize);
}

/**
 * A cutting vector gives, for each row, the first column of the next component. The memory is the number of
 * vectors; with none, the replicas are not coupled.
 */
export function cutPartition(shape: BaseShape, cuts: readonly (readonly number[])[]): number[][] {
  const { gamma, kappa } = checkBaseShape(shape);
  checkInteger('the number of cutting vectors', checkList('cuts', cuts).length, 0, MAX_MEMORY);
  for (const cut of cuts) {
    if (checkList('a cutting vector', cut).length !== gamma)
      throw new RangeError(`a cutting vector must have gamma = ${gamma} entries, got ${cut.length}`);
    for (const column of cut) checkInteger('an entry of a cutting vector', column, 0, kappa);
  }
  return baseMatrix(shape, (row, column) => cuts.filter((cut) => column >= cut[row]).length);
}

export function coupledCode(coupling: Coupling): Code {
  const { gamma, kappa } = checkCoupling(coupling);
  const { partition, powers, circulantSize: size, length } = coupling;
  const shape = { size, blockRows: gamma * (length + memoryOf(partition)), blockColumns: kappa * length };
  checkInteger('the number of rows', shape.blockRows * size, 1, LIMITS.rows);
  const edges = range(length).flatMap((replica) =>
    partition.flatMap((components, row) =>
      components.map((component, column) => ({
        row: (replica + component) * gamma + row,
        column: replica * kappa + column,
        shift: modulo(-powers[row][column], size),
      })),
    ),
  );
  return size === 1 ? codeFromEdges(shape, edges) : Code.of(circulantsFromEdges(shape, edges));
}

/** The recipe that builds a coupling, with its powers by name where a rule gives them. */
export function coupledRecipe(coupling: Coupling): string {
  const shape = checkCoupling(coupling);
  const { partition, powers, circulantSize, length } = coupling;
  const write = (matrix: BaseMatrix, separator = '/') => matrix.map((row) => row.join(separator)).join('_');
  const rule = POWER_RULES.find((name) => write(powersByRule(name, shape, circulantSize)) === write(powers));
  const components = write(partition, memoryOf(partition) < 10 ? '' : '/');
  return `coupled:z=${circulantSize},length=${length},partition=${components},powers=${rule ?? write(powers)}`;
}
