/**
 * Canonical labelling by refinement and individualization: colour the bits by what surrounds them, break
 * the remaining ties in every way that no known symmetry repeats, and keep the least listing of the checks.
 */
import { Classes, type Subgraph } from './subgraph.ts';

/** A bit's colour is the number of bits with a lower one, so distinct colours are a labelling. */
type Colours = readonly number[];

interface Leaf {
  readonly labels: Colours;
  /** The bits that were singled out on the way. */
  readonly path: readonly number[];
  readonly listing: string;
}

function scramble(word: number): number {
  const product = Math.imul(word + 0x3c6ef372, 0x2c1b3c6d);
  const folded = Math.imul(product ^ (product >>> 15), 0x297a2d39);
  return folded ^ (folded >>> 14);
}

/** Splits colours until they are stable. A hash collision only leaves a tie for the search to break. */
function refine({ sharedChecks }: Subgraph, start: Colours): Colours {
  const order = start.map((_, bit) => bit);
  for (let colours = start; ;) {
    const surroundings = colours.map(() => 0);
    for (const check of sharedChecks) {
      let sum = 0;
      for (const bit of check) sum = (sum + scramble(colours[bit])) | 0;
      for (const bit of check) surroundings[bit] = (surroundings[bit] + scramble(sum)) | 0;
    }
    const compare = (a: number, b: number) => colours[a] - colours[b] || surroundings[a] - surroundings[b];
    const next = rank(order, compare);
    if (next.every((colour, bit) => colour === colours[bit])) return next;
    colours = next;
  }
}

function rank(order: number[], compare: (a: number, b: number) => number): Colours {
  const colours = order.sort(compare).map(() => 0);
  for (let place = 1; place < order.length; place++) {
    const previous = order[place - 1];
    colours[order[place]] = compare(previous, order[place]) === 0 ? colours[previous] : place;
  }
  return colours;
}

/** The bits of the lowest colour that several have. */
function firstTie(colours: Colours): number[] {
  const counts = colours.map(() => 0);
  for (const colour of colours) counts[colour]++;
  const tied = counts.findIndex((count) => count > 1);
  return tied < 0 ? [] : [...colours.keys()].filter((bit) => colours[bit] === tied);
}

/** Labels are written in base 36, all with as many digits as the largest. */
export function labelDigits(size: number): number {
  return (size - 1).toString(36).length;
}

/** The shared checks under the canonical labelling, which puts lighter bits first. */
export function canonicalListing(subgraph: Subgraph): string {
  const { weights, sharedChecks } = subgraph;
  const digits = labelDigits(weights.length);
  const names = weights.map((_, label) => label.toString(36).padStart(digits, '0'));
  const symmetries: number[][] = [];
  let first: Leaf | undefined;
  let best: Leaf | undefined;

  const listCheck = (check: readonly number[], labels: Colours) => {
    if (check.length > 2)
      return check
        .map((bit) => names[labels[bit]])
        .sort()
        .join('');
    const [a, b] = [labels[check[0]], labels[check[1]]];
    return a < b ? names[a] + names[b] : names[b] + names[a];
  };

  /** Returns the depth at which to go on: where this path left an equivalent one, if there is one. */
  function reach(labels: Colours, path: readonly number[]): number {
    const listing = sharedChecks
      .map((check) => listCheck(check, labels))
      .sort()
      .join('.');
    const twin = [first, best].find((leaf) => leaf?.listing === listing);
    if (twin) {
      const bitWithLabel = labels.map(() => 0);
      for (const [bit, label] of twin.labels.entries()) bitWithLabel[label] = bit;
      symmetries.push(labels.map((label) => bitWithLabel[label]));
      return path.findIndex((bit, depth) => bit !== twin.path[depth]);
    }
    if (!best || listing < best.listing) best = { labels, path, listing };
    first ??= best;
    return path.length;
  }

  function descend(unrefined: Colours, path: readonly number[]): number {
    const colours = refine(subgraph, unrefined);
    const tie = firstTie(colours);
    if (tie.length === 0) return reach(colours, path);
    const orbits = new Classes(weights.length);
    let merged = 0;
    for (const chosen of tie) {
      for (; chosen !== tie[0] && merged < symmetries.length; merged++) {
        const image = symmetries[merged];
        if (path.every((bit) => image[bit] === bit)) for (const bit of tie) orbits.join(bit, image[bit]);
      }
      if (orbits.leaderOf(chosen) !== chosen) continue;
      const split = colours.map(
        (colour, bit) => colour + Number(colour === colours[chosen] && bit !== chosen),
      );
      const depth = descend(split, [...path, chosen]);
      if (depth < path.length) return depth;
    }
    return path.length;
  }

  descend(
    rank([...weights.keys()], (a, b) => weights[a] - weights[b]),
    [],
  );
  return (best as Leaf).listing;
}
