import { rowOf, type SparseMatrix, transpose } from '../../algebra/sparse-matrix.ts';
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

const columnsByCode = new WeakMap<Code, SparseMatrix>();

/** Bits are renumbered in ascending order. */
export function inducedSubgraph(code: Code, bits: ArrayLike<number>): Subgraph {
  const columns = columnsByCode.get(checkCode(code)) ?? transpose(code.matrix);
  columnsByCode.set(code, columns);
  const members = new Map<number, number[]>();
  const weights = Array.from(checkIndices('bits', bits, code.n), (bit, index) => {
    const checks = rowOf(columns, bit);
    for (const check of checks) members.get(check)?.push(index) ?? members.set(check, [index]);
    return checks.length;
  });
  return { weights, sharedChecks: [...members.values()].filter((check) => check.length > 1) };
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
