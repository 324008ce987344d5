/** Weight consistency matrices: what is left of a set's matrix when as many checks as may be are unsatisfied. */
import type { Subgraph } from '../../../error-floor/structures/subgraph.ts';
import { fullNullVectors } from './full-vectors.ts';
import type { LabelledSet } from './labelled-set.ts';
import type { Slack } from './rules.ts';

const MAX_TREE_NODES = 100_000;

/** A set of checks of degree 2 that may be unsatisfied together. The unlabelled tree has it in every order. */
export interface TreeNode {
  /** Ascending places in `sharedChecks`. */
  readonly dropped: readonly number[];
  /** The checks that may join them. With none, the remaining rows are a weight consistency matrix. */
  readonly children: readonly number[];
}

/** The nodes in dictionary order, from the root, which drops the checks of degree 1 alone. */
export function unlabelledTree({ sharedChecks }: Subgraph, slack: Slack): TreeNode[] {
  const nodes: TreeNode[] = [];
  const grow = (dropped: readonly number[], spare: readonly number[]) => {
    const mayJoin = (check: number) =>
      sharedChecks[check].length === 2 &&
      !dropped.includes(check) &&
      sharedChecks[check].every((symbol) => spare[symbol] > 0);
    const children = dropped.length < slack.total ? [...sharedChecks.keys()].filter(mayJoin) : [];
    if (nodes.push({ dropped, children }) > MAX_TREE_NODES)
      throw new RangeError(`a set's tree may have at most ${MAX_TREE_NODES} nodes, got more`);
    for (const check of children.filter((child) => child > (dropped.at(-1) ?? -1))) {
      const left = spare.map((count, symbol) => count - Number(sharedChecks[check].includes(symbol)));
      grow([...dropped, check], left);
    }
  };
  grow([], slack.bySymbol);
  return nodes;
}

/** The shared checks that are not dropped, as dense rows. */
export function keptRows(
  { sharedChecks, labels, weights }: LabelledSet,
  dropped: readonly number[],
): number[][] {
  return sharedChecks.flatMap((check, index) =>
    dropped.includes(index) ? [] : [weights.map((_, symbol) => labels[index][check.indexOf(symbol)] ?? 0)],
  );
}

/** Whether the matrix's weight conditions are broken. An object is removed when those of all its matrices are. */
export function isBroken(set: LabelledSet, dropped: readonly number[]): boolean {
  return fullNullVectors(set.field, keptRows(set, dropped), set.weights.length).next().done === true;
}
