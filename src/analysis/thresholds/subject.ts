/** What has a threshold: an ensemble, a protograph or a code, checked and brought to one form. */

import { checkObject, checkOptions } from '../../algebra/checks.ts';
import { checkDistribution, type DegreeShares, meanDegree } from '../../algebra/degree-distribution.ts';
import { rowWeights, type SparseMatrix } from '../../algebra/sparse-matrix.ts';
import { tally } from '../../algebra/tally.ts';
import { Code, checkIndices } from '../../code/code.ts';
import { baseMatrixOf } from '../../construct/table.ts';

/** The edge-perspective degree distributions of the variable nodes (`lambda`) and the check nodes (`rho`). */
export interface Ensemble {
  readonly lambda: DegreeShares;
  readonly rho: DegreeShares;
}

export interface Protograph {
  /** The number of parallel edges between each row and each column. */
  readonly base: readonly (readonly number[])[];
  /** Columns that are not sent, counted from 0. */
  readonly punctured?: readonly number[];
}

export type ThresholdSubject = Ensemble | Protograph | Code;

export const ROLES = ['sent', 'punctured', 'shortened'] as const;
export type Role = (typeof ROLES)[number];

export interface BaseGraph {
  /** Parallel edges repeat their column. */
  readonly matrix: SparseMatrix;
  /** The share of each column's bits in each role. */
  readonly roles: readonly Readonly<Record<Role, number>>[];
}

/** How many nodes have each degree, on any common scale. */
export interface Profile {
  readonly columns: readonly { degree: number; role: Role; nodes: number }[];
  readonly rows: readonly { degree: number; nodes: number }[];
}

export interface Structure {
  /** Information bits per bit sent: a code's own, else the design rate. */
  readonly rate: number;
  readonly base?: BaseGraph;
  profile(): Profile;
}

const MAX_BASE_EDGES = 8192;

/** How many of these nodes have each degree. */
export function degreeCounts(degrees: Iterable<number>): Profile['rows'] {
  return tally(degrees).map(([degree, nodes]) => ({ degree, nodes }));
}

function profileOf(matrix: SparseMatrix, punctured: ReadonlySet<number>): Profile {
  const weights = new Array<number>(matrix.columnCount).fill(0);
  for (const column of matrix.columns) weights[column]++;
  const columns = (['sent', 'punctured'] as const).flatMap((role) => {
    const degrees = weights.filter((_, column) => punctured.has(column) === (role === 'punctured'));
    return degreeCounts(degrees).map((entry) => ({ ...entry, role }));
  });
  return { columns, rows: degreeCounts(rowWeights(matrix)) };
}

function ensembleStructure(ensemble: Ensemble): Structure {
  checkOptions('an ensemble', ensemble, ['lambda', 'rho']);
  const lambda = checkDistribution('lambda', ensemble.lambda);
  const rho = checkDistribution('rho', ensemble.rho);
  return {
    rate: 1 - meanDegree(lambda) / meanDegree(rho),
    profile: () => ({
      columns: lambda.map(([degree, share]) => ({ degree, role: 'sent', nodes: share / degree })),
      rows: rho.map(([degree, share]) => ({ degree, nodes: share / degree })),
    }),
  };
}

function protographStructure(protograph: Protograph): Structure {
  checkOptions('a protograph', protograph, ['base', 'punctured']);
  const { base } = protograph;
  const matrix = baseMatrixOf(base, MAX_BASE_EDGES, MAX_BASE_EDGES);
  const width = matrix.columnCount;
  const punctured = new Set(checkIndices('punctured', protograph.punctured ?? [], width));
  if (punctured.size === width)
    throw new RangeError(`all ${width} columns are punctured; at least one must be sent`);
  const roles = base[0].map((_, column) => {
    const share = Number(punctured.has(column));
    return { sent: 1 - share, punctured: share, shortened: 0 };
  });
  return {
    rate: (width - base.length) / (width - punctured.size),
    base: { matrix, roles },
    profile: () => profileOf(matrix, punctured),
  };
}

function codeStructure(code: Code): Structure {
  const { size, blocks, skippedColumns } = code.circulants;
  const profile = () => profileOf(code.matrix, new Set(code.punctured));
  if (size === 1 || blocks.columns.length > MAX_BASE_EDGES) return { rate: code.rate, profile };
  const puncturedBits = new Array<number>(blocks.columnCount).fill(0);
  for (const position of code.punctured) puncturedBits[Math.floor((position + skippedColumns) / size)]++;
  const roles = puncturedBits.map((bits, column) => {
    const skipped = column === 0 ? skippedColumns : 0;
    return { sent: (size - bits - skipped) / size, punctured: bits / size, shortened: skipped / size };
  });
  return { rate: code.rate, base: { matrix: blocks, roles }, profile };
}

export function structureOf(subject: ThresholdSubject): Structure {
  if (subject instanceof Code) return codeStructure(subject);
  checkObject('the ensemble, protograph or code', subject);
  return 'base' in subject ? protographStructure(subject) : ensembleStructure(subject);
}
