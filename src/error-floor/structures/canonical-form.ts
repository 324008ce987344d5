import type { Code } from '../../code/code.ts';
import { canonicalListing, labelDigits } from './labelling.ts';
import { components, inducedSubgraph, restrict, type Subgraph } from './subgraph.ts';

/**
 * A name for the subgraph that a set of bits induces, equal exactly for isomorphic subgraphs.
 * `4x3:01.02.13.23` is four bits of weight 3 and the bits on each shared check; `+` joins unconnected parts.
 */
export function canonicalForm(code: Code, bits: ArrayLike<number>): string {
  return formOf(inducedSubgraph(code, bits));
}

export function formOf(subgraph: Subgraph): string {
  const parts = components(subgraph);
  if (parts.length === 1) return connectedForm(subgraph);
  return parts
    .map((part) => connectedForm(restrict(subgraph, part)))
    .sort()
    .join('+');
}

/** As `formOf`, for a subgraph known to be connected. */
export function connectedForm(subgraph: Subgraph): string {
  const counts = new Map<number, number>();
  for (const weight of subgraph.weights) counts.set(weight, (counts.get(weight) ?? 0) + 1);
  const runs = [...counts].sort(([a], [b]) => a - b).map(([weight, count]) => `${count}x${weight}`);
  return `${runs.join(',')}:${canonicalListing(subgraph)}`;
}

/** The connected subgraph that a well-formed form names. */
export function subgraphOf(form: string): Subgraph {
  const [runs, listing] = form.split(':');
  const weights = runs.split(',').flatMap((run) => {
    const [count, weight] = run.split('x').map(Number);
    return new Array<number>(count).fill(weight);
  });
  const digits = labelDigits(weights.length);
  const bitsOf = (check: string) => {
    const bits: number[] = [];
    for (let at = 0; at < check.length; at += digits)
      bits.push(Number.parseInt(check.slice(at, at + digits), 36));
    return bits;
  };
  return { weights, sharedChecks: listing ? listing.split('.').map(bitsOf) : [] };
}
