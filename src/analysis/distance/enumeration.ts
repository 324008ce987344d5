/**
 * The Brouwer-Zimmermann method: list the codewords with few ones in each of several information sets. Any
 * other has many ones in all of them, and so has each of its rotations, which bounds its weight from below.
 */
import { BitMatrix } from '../../algebra/bit-matrix.ts';
import { countOnes } from '../../algebra/bits.ts';
import type { Random } from '../../algebra/random.ts';
import type { SparseMatrix } from '../../algebra/sparse-matrix.ts';
import { type Bounds, type Search, WORK_PER_PAUSE } from './bounds.ts';
import { eliminationWork, SystematicForm } from './systematic-form.ts';

const MAX_SETS = 16;
/** Information sets are drawn again, up to this often and for this much work, to cover the orbits evenly. */
const MAX_DRAWS = 16;
const DRAW_WORK = 2 ** 22;
/** Hours of work. */
const HOPELESS_SUMS = 1e12;
/** A proof this near its end gets most of the time. */
const NEAR_SUMS = 4e9;
const NEAR_PRIORITY = 8;

interface InformationSet {
  readonly form: SystematicForm;
  /** For each orbit, how many positions this set and those before it have there. */
  readonly coverage: Uint32Array;
  /** Sums of up to this many generators have been listed. */
  listed: number;
}

/** The information set that adds to the orbits covered least so far, and to punctured ones last. */
function drawSet(
  byColumn: SparseMatrix,
  before: Uint32Array,
  bounds: Bounds,
  random: Random,
): InformationSet {
  const { isSent, orbitSize } = bounds;
  const orbitOf = (position: number) => Math.floor(position / orbitSize);
  const order = random.shuffle([...isSent.keys()]);
  const taken = before.slice();
  const crowding = new Uint32Array(order.length);
  for (const position of order) crowding[position] = taken[orbitOf(position)]++;
  order.sort((a, b) => isSent[a] - isSent[b] || crowding[b] - crowding[a]);
  const form = new SystematicForm(byColumn, order, isSent);
  const coverage = before.slice();
  for (const position of form.information) coverage[orbitOf(position)]++;
  return { form, coverage, listed: 0 };
}

/** The least weight of a word whose rotations each have `ones` ones in the covering sets together. */
function leastWeight(coverage: Uint32Array, ones: number, bounds: Bounds): number {
  const { isSent, orbitSize } = bounds;
  // Summed over all rotations, a one counts as often as its orbit is covered.
  let missing = ones * orbitSize;
  coverage.forEach((count, orbit) => {
    if (!isSent[orbit * orbitSize]) missing -= count * orbitSize;
  });
  let weight = 0;
  for (const count of coverage
    .filter((_, orbit) => isSent[orbit * orbitSize])
    .sort()
    .reverse()) {
    if (missing <= 0) break;
    const taken = Math.min(orbitSize, Math.ceil(missing / count));
    weight += taken;
    missing -= taken * count;
  }
  return bounds.roundUp(weight);
}

/** How many of the sets reach the upper bound with the fewest sums. */
function plan(sets: readonly InformationSet[], bounds: Bounds): { count: number; sums: number } {
  const k = sets[0].form.information.length;
  const plans = sets.map(({ coverage }, index) => {
    const count = index + 1;
    let sums = 0;
    for (let size = 1, choices = k; size <= k && sums <= HOPELESS_SUMS; size++) {
      sums += count * choices;
      if (leastWeight(coverage, count * (size + 1), bounds) >= bounds.upper) break;
      choices *= (k - size) / (size + 1);
    }
    return { count, sums };
  });
  const best = plans.reduce((cheapest, other) => (other.sums < cheapest.sums ? other : cheapest));
  // If none can finish, all sets together give the best bound on the way.
  return best.sums > HOPELESS_SUMS ? plans[plans.length - 1] : best;
}

/** The first generator from `row` whose sum with the prefix has under `limit` parity bits; k if none has. */
function nextLightSum(
  form: SystematicForm,
  prefixes: BitMatrix,
  prefix: number,
  from: number,
  limit: number,
): number {
  const { words, wordsPerRow } = form.generators;
  const sent = form.sentParity.words;
  const sum = prefixes.words;
  const start = prefix * wordsPerRow;
  const k = form.information.length;
  for (let row = from; row < k; row++) {
    let weight = 0;
    for (let word = 0; word < wordsPerRow && weight < limit; word++)
      weight += countOnes((sum[start + word] ^ words[row * wordsPerRow + word]) & sent[word]);
    if (weight < limit) return row;
  }
  return k;
}

/** Offers every sum of `size` generators that is lighter than the witness. */
function* listSums(form: SystematicForm, size: number, bounds: Bounds, priority: number): Search {
  const { generators, information, isSent } = form;
  const { wordsPerRow } = generators;
  const k = information.length;
  const last = size - 1;
  const unsent = information.filter((position) => !isSent[position]).length;
  const ownWeight = Math.max(0, size - unsent);
  const rows = Array.from({ length: size }, (_, i) => i);
  // Row i is the sum of the first i chosen generators.
  const prefixes = new BitMatrix(size, generators.columnCount);
  const { words } = prefixes;
  for (let changed = 0, work = 0; changed >= 0;) {
    for (let i = changed; i < last; i++) {
      for (let word = 0; word < wordsPerRow; word++)
        words[(i + 1) * wordsPerRow + word] =
          words[i * wordsPerRow + word] ^ generators.words[rows[i] * wordsPerRow + word];
      rows[i + 1] = rows[i] + 1;
    }
    work += 2 * (k - rows[last] + wordsPerRow);
    for (; ; rows[last]++) {
      rows[last] = nextLightSum(form, prefixes, last, rows[last], bounds.upper - ownWeight);
      if (rows[last] === k) break;
      bounds.offer(form.codeword(rows));
      work += form.parity.length;
    }
    for (changed = last - 1; changed >= 0 && rows[changed] === k - size + changed;) changed--;
    if (changed >= 0) rows[changed]++;
    if (work < WORK_PER_PAUSE) continue;
    yield work / priority;
    work = 0;
  }
}

/** The code must have a codeword, and be small enough for dense elimination. */
export function* enumerateCodewords(byColumn: SparseMatrix, bounds: Bounds, random: Random): Search {
  const { rowCount: n, columnCount: m } = byColumn;
  const work = eliminationWork(m, n);
  const sets: InformationSet[] = [];
  let k = n;
  do {
    const before = sets.at(-1)?.coverage ?? new Uint32Array(n / bounds.orbitSize);
    const unevenness = ({ coverage }: InformationSet) => coverage.reduce((sum, count) => sum + count ** 2, 0);
    let best = drawSet(byColumn, before, bounds, random);
    for (let draws = 1; draws < Math.min(MAX_DRAWS, DRAW_WORK / work); draws++) {
      const other = drawSet(byColumn, before, bounds, random);
      if (unevenness(other) < unevenness(best)) best = other;
    }
    sets.push(best);
    k = best.form.information.length;
    bounds.isEven = best.form.information.every((_, row) => best.form.weight(row) % 2 === 0);
    yield work;
  } while (sets.length < Math.min(MAX_SETS, n / k));

  for (;;) {
    const { count, sums } = plan(sets, bounds);
    const next = sets.slice(0, count).reduce((least, set) => (set.listed < least.listed ? set : least));
    const size = next.listed + 1;
    const reach = leastWeight(sets[count - 1].coverage, count * (size + 2), bounds);
    // The other searches are ahead, and will use the time better.
    if (sums > HOPELESS_SUMS && size > 2 && reach <= bounds.lower) {
      yield WORK_PER_PAUSE * k;
      continue;
    }
    yield* listSums(next.form, size, bounds, sums < NEAR_SUMS ? NEAR_PRIORITY : 1);
    next.listed = size;
    if (size === k) return bounds.prove(bounds.upper);
    let ones = 0;
    for (const { coverage, listed } of sets) {
      ones += listed + 1;
      bounds.prove(leastWeight(coverage, ones, bounds));
    }
    yield n;
  }
}
