/** Lists the sets that importance sampling starts from. */
import { SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import { rowWeight } from '../../algebra/sparse-matrix.ts';
import { sumOf } from '../../algebra/sum.ts';
import { findTrappingSets, type SetOrbit } from '../trapping-sets/find-sets.ts';
import type { FloorContext } from './context.ts';
import type { Coverage } from './types.ts';

const MAX_CHOSEN_SIZE = 14;
/** Without 4-cycles. */
const SMALLEST_SET = 3;
/** Of one search. Each failure is compared with every orbit that it touches, so more of them slow the sampling. */
const MAX_ORBITS = { chosenPerBlockColumn: 200, chosen: 30_000, given: 2_000_000 };
/**
 * A cycle through k variable nodes of degree w has k (w - 2) odd check nodes. The ranges reach those of these cycles.
 */
const CYCLE_SIZES = [2, 3, 4, 5];

/** From this weight on, the harmful sets have so many odd checks that only the absorbing ones can be listed. */
const LEAST_WEIGHT_FOR_ABSORBING = 4;
const ABSORBING_TIME_SHARE = 0.6;

type Range = Coverage['ranges'][number] & { readonly kind?: 'absorbing' };

async function search({ code }: FloorContext, range: Range, maxOrbits: number, limits: SearchLimits) {
  const orbits: SetOrbit[] = [];
  const full = new AbortController();
  const { completeSize } = await findTrappingSets(code, {
    ...range,
    ...limits,
    signal: limits.signal ? AbortSignal.any([limits.signal, full.signal]) : full.signal,
    onProgress: (status) => limits.onProgress?.(`sets with up to ${range.maxOdd} odd checks, ${status}`),
    onOrbit: (orbit) => (orbits.length < maxOrbits ? orbits.push(orbit) : full.abort()),
  });
  const cutSize = orbits.length < maxOrbits ? Number.POSITIVE_INFINITY : orbits[maxOrbits - 1].size;
  return { orbits, completeSize: Math.min(completeSize, cutSize - 1) };
}

/** Lists (a, b) sets for growing b, each up to the largest a that its share of the time completes. */
async function searchStaircase(
  context: FloorContext,
  { maxSize, maxOdd }: Partial<Range>,
  leastWeight: number,
  limits: SearchLimits,
) {
  const budget = new SearchBudget(limits);
  const oddLimits =
    maxOdd === undefined ? CYCLE_SIZES.map((size) => size * Math.max(leastWeight - 2, 1)) : [maxOdd];
  const maxOrbits = Math.min(
    MAX_ORBITS.chosen,
    MAX_ORBITS.chosenPerBlockColumn * context.code.circulants.blocks.columnCount,
  );
  const ranges: Range[] = [];
  let orbits: SetOrbit[] = [];
  let size = maxSize ?? Math.min(MAX_CHOSEN_SIZE, context.classifier.smallLimit);
  for (const [step, odd] of oddLimits.entries()) {
    const share = budget.share(1 / (oddLimits.length - step));
    const found = await search(context, { maxSize: size, maxOdd: odd }, maxOrbits, share);
    if (found.completeSize < Math.min(size, SMALLEST_SET)) break;
    if (found.completeSize === size) ranges.pop();
    size = found.completeSize;
    ranges.push({ maxSize: size, maxOdd: odd });
    orbits = [
      ...found.orbits.filter((orbit) => orbit.size <= size),
      ...orbits.filter((orbit) => orbit.size > size),
    ];
  }
  return { ranges, orbits, complete: ranges.length > 0 };
}

/** The staircase, and for heavy columns also the absorbing sets that lie beyond it. */
async function searchChosen(context: FloorContext, given: Partial<Range>, limits: SearchLimits) {
  const leastWeight = Math.min(...context.groups.map(([bit]) => rowWeight(context.columns, bit)));
  if (leastWeight < LEAST_WEIGHT_FOR_ABSORBING || given.maxOdd !== undefined)
    return searchStaircase(context, given, leastWeight, limits);
  const budget = new SearchBudget(limits);
  const leafless = await searchStaircase(context, given, leastWeight, budget.share(1 - ABSORBING_TIME_SHARE));
  // One more than the smallest absorbing set has, whose bits all share checks with each other.
  const maxOdd = (Math.floor(leastWeight / 2) + 2) * Math.floor((leastWeight - 1) / 2) + 1;
  const range = { maxSize: given.maxSize ?? MAX_CHOSEN_SIZE, maxOdd, kind: 'absorbing' } as const;
  const found = await search(context, range, MAX_ORBITS.chosen, budget.share());
  if (found.completeSize < SMALLEST_SET) return leafless;
  const isNew = ({ size, odd }: SetOrbit) =>
    size <= found.completeSize &&
    !leafless.ranges.some((other) => size <= other.maxSize && odd <= other.maxOdd);
  return {
    ranges: [...leafless.ranges, { ...range, maxSize: found.completeSize }],
    orbits: [...leafless.orbits, ...found.orbits.filter(isNew)],
    complete: true,
  };
}

async function searchRange(context: FloorContext, range: Range, limits: SearchLimits) {
  const { orbits, completeSize } = await search(context, range, MAX_ORBITS.given, limits);
  return { ranges: [range], orbits, complete: completeSize === range.maxSize };
}

/** Fills the context's catalogue. */
export async function coverSets(
  context: FloorContext,
  { maxSize, maxOdd }: Partial<Range>,
  limits: SearchLimits,
): Promise<Coverage> {
  const { ranges, orbits, complete } =
    maxSize !== undefined && maxOdd !== undefined
      ? await searchRange(context, { maxSize, maxOdd }, limits)
      : await searchChosen(context, { maxSize, maxOdd }, limits);
  const counts: Record<string, number> = {};
  for (const { bits, size, odd, multiplicity } of orbits.sort((a, b) => a.size - b.size || a.odd - b.odd)) {
    const name = `${size},${odd}`;
    counts[name] = (counts[name] ?? 0) + multiplicity;
    context.catalogue.add(`${name},${sumOf(bits.map((bit) => rowWeight(context.columns, bit)))}`, bits, true);
  }
  return { ranges, counts, orbits: orbits.length, complete };
}
