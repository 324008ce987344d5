import { type SparseMatrix, transpose } from '../../algebra/sparse-matrix.ts';
import { type Code, checkCode, checkIndices } from '../../code/code.ts';

/** The part of a Tanner graph that a set of bits induces, with the bits renumbered from 0. */
export interface Subgraph {
  /** Each bit's column weight. What `sharedChecks` leaves of it are checks on that bit alone. */
  readonly weights: readonly number[];
  /** The bits on each check that has two or more. */
  readonly sharedChecks: readonly (readonly number[])[];
}

/** An elementary set, with bits as vertices and the checks that join two of them as edges. */
export interface NormalGraph {
  readonly size: number;
  readonly edges: readonly (readonly [number, number])[];
}

/** A subgraph, with where it lies in H. */
export interface PlacedSet extends Subgraph {
  /** The row of H for each of `sharedChecks`. */
  readonly rows: readonly number[];
  /** The edge for each entry of `sharedChecks`. */
  readonly edges: readonly (readonly number[])[];
}

/** H by columns. An edge is named by its place in row order, which is also its label's. */
type EdgeColumns = SparseMatrix & { readonly edges: Uint32Array };

const columnsByCode = new WeakMap<Code, EdgeColumns>();

export function edgeColumns(code: Code): EdgeColumns {
  let columns = columnsByCode.get(code);
  if (!columns) {
    const edges = new Uint32Array(code.edges);
    const byColumn = transpose(code.matrix, (from, to) => {
      edges[to] = from;
    });
    columns = { ...byColumn, edges };
    columnsByCode.set(code, columns);
  }
  return columns;
}

/** Bits are renumbered in the order given, and checks come in the order in which they are met. */
export function placeSet(code: Code, bits: ArrayLike<number>): PlacedSet {
  const { rowStart, columns, edges } = edgeColumns(code);
  const checks = new Map<number, { row: number; members: number[]; edges: number[] }>();
  const weights = Array.from(bits, (bit, member) => {
    for (let entry = rowStart[bit]; entry < rowStart[bit + 1]; entry++) {
      const row = columns[entry];
      const check = checks.get(row);
      if (check) {
        check.members.push(member);
        check.edges.push(edges[entry]);
      } else checks.set(row, { row, members: [member], edges: [edges[entry]] });
    }
    return rowStart[bit + 1] - rowStart[bit];
  });
  const shared = [...checks.values()].filter(({ members }) => members.length > 1);
  return {
    weights,
    sharedChecks: shared.map(({ members }) => members),
    rows: shared.map(({ row }) => row),
    edges: shared.map((check) => check.edges),
  };
}

/** Bits are renumbered in ascending order. */
export function inducedSubgraph(code: Code, bits: ArrayLike<number>): Subgraph {
  return placeSet(code, checkIndices('bits', bits, checkCode(code).n));
}

/** For each of `size` bits, the number of these checks that it is on. */
export function degreesOf(size: number, checks: Subgraph['sharedChecks']): number[] {
  const degrees = new Array<number>(size).fill(0);
  for (const check of checks) for (const bit of check) degrees[bit]++;
  return degrees;
}

export function isElementary({ sharedChecks }: Subgraph): boolean {
  return sharedChecks.every((check) => check.length === 2);
}

/** The normal graph of an elementary set: one with no check on more than two of its bits. */
export function normalGraph(code: Code, bits: ArrayLike<number>): NormalGraph {
  const { weights, sharedChecks } = inducedSubgraph(code, bits);
  const crowded = sharedChecks.find((check) => check.length > 2);
  if (crowded) {
    throw new RangeError(`a normal graph needs at most 2 of the bits on each check, got ${crowded.length}`);
  }
  return { size: weights.length, edges: sharedChecks.map(([first, second]) => [first, second]) };
}

/** The subgraph that some of a subgraph's bits induce, renumbered in the order given. */
export function restrict({ weights, sharedChecks }: Subgraph, kept: readonly number[]): Subgraph {
  const renumbered = weights.map(() => -1);
  for (const [index, bit] of kept.entries()) renumbered[bit] = index;
  return {
    weights: kept.map((bit) => weights[bit]),
    sharedChecks: sharedChecks
      .map((check) => check.map((bit) => renumbered[bit]).filter((bit) => bit >= 0))
      .filter((check) => check.length > 1),
  };
}

/** The bits of each connected part. */
export function components({ weights, sharedChecks }: Subgraph): number[][] {
  const classes = new Classes(weights.length);
  for (const check of sharedChecks) for (const bit of check) classes.join(bit, check[0]);
  const parts: number[][] = weights.map(() => []);
  for (const bit of weights.keys()) parts[classes.leaderOf(bit)].push(bit);
  return parts.filter((part) => part.length > 0);
}

/** Disjoint classes of the numbers below a count, each led by its least member. */
export class Classes {
  readonly #links: number[] = [];

  constructor(count: number) {
    for (let member = 0; member < count; member++) this.#links.push(member);
  }

  leaderOf(member: number): number {
    const links = this.#links;
    let at = member;
    for (; links[at] !== at; at = links[at]) links[at] = links[links[at]];
    return at;
  }

  join(first: number, second: number): void {
    const leaders = [this.leaderOf(first), this.leaderOf(second)];
    this.#links[Math.max(...leaders)] = Math.min(...leaders);
  }
}
