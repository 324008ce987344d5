/**
 * The gaps that greedy triangulation leaves in a long random code: Richardson and Urbanke, "Efficient Encoding of
 * Low-Density Parity-Check Codes", III and IV. Each algorithm declares some columns known and peels the rest.
 */

import { checkInteger } from '../../algebra/checks.ts';
import {
  type DegreeDistribution,
  MAX_DEGREE,
  meanDegree,
  nodeShares,
} from '../../algebra/degree-distribution.ts';
import { cheapestSolution } from '../../algebra/linear-program.ts';
import { allErased, anyOf, edgeDistribution, erasureThreshold, otherEdges, unitGrid } from './erasure.ts';
import { structureOf, type ThresholdSubject } from './subject.ts';

export interface EncodingGaps {
  /** α*(λ, ρ), and α*(ρ, λ) of the transposed ensemble. */
  readonly erasureThreshold: number;
  readonly transposedThreshold: number;
  /** g / n for the algorithms A, B and C, on H and on its transpose. */
  readonly gaps: Readonly<Record<'AH' | 'AHT' | 'BH' | 'BHT' | 'CH' | 'CHT', number>>;
  /** The best ω of algorithm B: the chance that it selects a node, by degree. */
  readonly weights: Readonly<Record<'BH' | 'BHT', Record<number, number>>>;
  /** Enough for encoding in linear time: `transposedThreshold` 1, `minRowDegree` over 2 and `branching` over 1. */
  readonly linearTime: {
    readonly holds: boolean;
    readonly minRowDegree: number;
    /** λ₂ ρ'(1). */
    readonly branching: number;
  };
}

const MAX_DISTINCT_DEGREES = 256;
/** The share of the remaining edges that one step of algorithm C removes. */
const EULER_STEP = 4e-5;
const LAST_EDGES = 1e-5;
/** From 1 - 2^-3 to 1 - 2^-28, 64 points to each halving of the distance. */
const NEAR_ONE = Array.from({ length: 1600 }, (_, i) => 1 - 2 ** (-3 - i / 64));

/**
 * Algorithm B selects rows and declares all their columns but one. Peeling finishes if, wherever columns send
 * erasures at the rate μ(z), the unselected rows return at most z. That is linear in the selected edges, as is
 * their cost, so the best weights solve a linear program.
 */
function selectRows(columns: DegreeDistribution, rows: DegreeDistribution) {
  // With heavy columns all that matters happens close to 1.
  const finishing = [...unitGrid(), ...NEAR_ONE].flatMap((z) => {
    const erased = allErased(columns, z);
    const returned = rows.map(([degree]) => anyOf(degree - 1, erased));
    const total = rows.reduce((sum, [, share], i) => sum + share * returned[i], 0);
    return total > z ? [{ factors: returned.map((rate) => rate / total), bound: 1 - z / total }] : [];
  });
  const available = rows.map(([, share], i) => ({
    factors: rows.map((_, j) => (i === j ? -1 : 0)),
    // Slack, so that rounding cannot forbid selecting every row.
    bound: -share * (1 + 1e-9),
  }));
  const costs = rows.map(([degree]) => (degree - 1) / degree);
  const selected = cheapestSolution(costs, [...finishing, ...available]);
  const declaring = selected.reduce((sum, edges, i) => sum + edges * costs[i], 0);
  return {
    weights: Object.fromEntries(rows.map(([degree, share], i) => [degree, Math.min(1, selected[i] / share)])),
    declared: nodeShares(columns).reduce((sum, [degree, share]) => sum + share * anyOf(degree, declaring), 0),
  };
}

/**
 * The share of columns that algorithm C declares if it always selects the lightest rows. Rows of weight 1 are
 * followed like the others and cost nothing, so the equations stay regular where μ'(1) ν₂ reaches 1, and go on
 * if the peeling that starts there dies out.
 */
function declareGradually(columns: DegreeDistribution, rows: DegreeDistribution): number {
  const columnDegrees = columns.map(([degree]) => degree);
  const columnEdges = Float64Array.from(columns, ([, share]) => share);
  const maxRowDegree = rows[rows.length - 1][0];
  const rowEdges = new Float64Array(maxRowDegree + 2);
  for (const [degree, share] of rows) rowEdges[degree] = share;
  let declared = 0;
  for (let edges = 1; edges > LAST_EDGES; edges *= 1 - EULER_STEP) {
    let degreeSum = 0;
    for (let i = 0; i < columnEdges.length; i++) degreeSum += columnDegrees[i] * columnEdges[i];
    const selected = (EULER_STEP * edges) / degreeSum;
    for (let i = 0; i < columnEdges.length; i++) columnEdges[i] *= 1 - columnDegrees[i] * selected;
    const lost = EULER_STEP - selected;
    let wanted = selected * edges;
    for (let degree = 1; degree <= maxRowDegree; degree++) {
      const left = rowEdges[degree] + degree * lost * (rowEdges[degree + 1] - rowEdges[degree]);
      const taken = Math.min(wanted, left);
      // Arithmetic on subnormal numbers is slow.
      rowEdges[degree] = left - taken > 1e-100 ? left - taken : 0;
      wanted -= taken;
      declared += (taken * (degree - 1)) / degree;
    }
  }
  return declared * meanDegree(columns);
}

/** For a protograph or a code, these are the figures of the random ensemble with its degrees. */
export function encodingGaps(subject: ThresholdSubject): EncodingGaps {
  const profile = structureOf(subject).profile();
  const [lambda, rho] = [profile.columns, profile.rows].map(edgeDistribution);
  for (const side of [lambda, rho]) {
    checkInteger('the number of different degrees', side.length, 1, MAX_DISTINCT_DEGREES);
    checkInteger('the largest degree', side[side.length - 1][0], 1, MAX_DEGREE);
  }
  const rowsPerColumn = meanDegree(lambda) / meanDegree(rho);
  if (rowsPerColumn > 1 + 1e-12)
    throw new RangeError(
      `encoding gaps need at most 1 row for each column, got ${Number(rowsPerColumn.toPrecision(4))}`,
    );
  const rowGap = (declared: number) => Math.max(0, declared - (1 - rowsPerColumn));
  const direct = erasureThreshold(lambda, rho);
  const transposed = erasureThreshold(rho, lambda);
  const [onRows, onColumns] = [selectRows(lambda, rho), selectRows(rho, lambda)];
  const minRowDegree = rho[0][0];
  const branching = (lambda.find(([degree]) => degree === 2)?.[1] ?? 0) * otherEdges(rho);
  return {
    erasureThreshold: direct,
    transposedThreshold: transposed,
    gaps: {
      AH: rowGap(1 - direct),
      AHT: (1 - transposed) * rowsPerColumn,
      BH: rowGap(onRows.declared),
      BHT: onColumns.declared * rowsPerColumn,
      CH: rowGap(declareGradually(lambda, rho)),
      CHT: declareGradually(rho, lambda) * rowsPerColumn,
    },
    weights: { BH: onRows.weights, BHT: onColumns.weights },
    linearTime: { holds: transposed === 1 && minRowDegree > 2 && branching > 1, minRowDegree, branching },
  };
}
