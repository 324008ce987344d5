/** Where to change labels so as to remove an object: on checks of degree 2, one edge of each. */
import type { Subgraph } from '../../../error-floor/structures/subgraph.ts';
import type { Slack } from './rules.ts';

function* subsets(items: readonly number[], count: number): Generator<number[], void> {
  if (count === 0) yield [];
  else {
    for (let first = 0; first + count <= items.length; first++)
      for (const rest of subsets(items.slice(first + 1), count - 1)) yield [items[first], ...rest];
  }
}

/** So many unsatisfied checks are too many somewhere, whatever the labels: the bound g - d1 + 1 at its best. */
export function changeBound({ bySymbol, total }: Slack): number {
  return Math.min(...bySymbol, total) + 1;
}

/**
 * Sets of `count` checks of degree 2: those around one symbol, from the symbol with the least slack, and then any
 * others if so many exceed the slack of the whole.
 */
export function* changeSites(
  { sharedChecks }: Subgraph,
  slack: Slack,
  count: number,
): Generator<number[], void> {
  const pairs = [...sharedChecks.keys()].filter((check) => sharedChecks[check].length === 2);
  const symbols = [...slack.bySymbol.keys()].sort((a, b) => slack.bySymbol[a] - slack.bySymbol[b]);
  const groups = symbols.map((symbol) => pairs.filter((check) => sharedChecks[check].includes(symbol)));
  if (count > slack.total) groups.push(pairs);
  const seen = new Set<string>();
  for (const group of groups) {
    for (const site of subsets(group, count)) {
      if (seen.has(site.join())) continue;
      seen.add(site.join());
      yield site;
    }
  }
}

export interface ChangeSets {
  /** The labels that one set changes. */
  size: number;
  count: number;
}

/**
 * The smallest sets of changes that are candidates to remove an object whose only unsatisfied checks have
 * degree 1. Each check offers two edges, and each edge q - 2 new labels.
 */
export function smallestChangeSets(subgraph: Subgraph, slack: Slack, fieldSize: number): ChangeSets {
  const size = changeBound(slack);
  const isTooMany = (site: number[]) =>
    size > slack.total ||
    slack.bySymbol.some(
      (spare, symbol) => spare < size && site.every((check) => subgraph.sharedChecks[check].includes(symbol)),
    );
  const sites = [...changeSites(subgraph, slack, size)].filter(isTooMany);
  return { size, count: sites.length * (2 * (fieldSize - 2)) ** size };
}
