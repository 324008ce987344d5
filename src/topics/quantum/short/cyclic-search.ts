/** Counts the cyclic codes of one size, as in Table I of Rigby, Olivier and Jarvis, and ranks them as in Table II. */
import { checkChoice } from '../../../algebra/checks.ts';
import { cyclicFactors } from '../../../algebra/cyclic-factors.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import { X, Y, Z } from '../code/pauli.ts';
import { type CyclicStabilizer, cyclicStabilizers, hasOneGenerator, shiftsOf } from './cyclic.ts';
import { areEquivalent, type Fingerprint, fingerprintOf } from './equivalence.ts';
import {
  CHANNEL_GRID_KEYS,
  type ChannelGrid,
  channelsOf,
  checkSearchSize,
  geometricMean,
  mapRates,
} from './objective.ts';
import { STRUCTURES } from './random.ts';
import {
  anticommutingWith,
  echelon,
  formatWords,
  productOfRows,
  remainderOf,
  timesOmega,
  type Word,
} from './words.ts';

export const CYCLIC_STRUCTURES = [...STRUCTURES, 'one-generator'] as const;
type CyclicStructure = (typeof CYCLIC_STRUCTURES)[number];

/** The codes are ranked if a channel, a point or a bias is given. */
export interface CyclicSearchOptions extends ChannelGrid, SearchLimits {
  n: number;
  k: number;
  /** Lists only these codes. Default `any`. */
  structure?: CyclicStructure;
}

export interface CyclicCode {
  /** With the lightest single generator, if there is one. */
  readonly recipe: string;
  /** The distinct codes that differ from it only in the order of the qubits, itself included. */
  readonly copies: number;
  readonly structures: readonly CyclicStructure[];
  /** The exact MAP rate, as a geometric mean over the channels. */
  readonly map?: number;
}

export interface CyclicSearchResult {
  readonly counts: Record<CyclicStructure, { inequivalent: number; distinct: number }>;
  /** One of each set of equivalent codes, the best first if they are ranked. */
  readonly codes: CyclicCode[];
  /** False if the search was cut short: all figures are then of the codes met so far. */
  readonly complete: boolean;
}

interface EquivalenceClass extends Pick<Fingerprint, 'labels' | 'pairs'> {
  readonly structures: Set<CyclicStructure>;
  generators: readonly Word[];
  copies: number;
  map?: number;
}

function* wordsOfWeight(checks: readonly Word[], weights: Uint8Array, weight: number): Generator<Word> {
  for (let at = weights.indexOf(weight); at >= 0; at = weights.indexOf(weight, at + 1))
    yield productOfRows(checks, at);
}

/** Those that equivalent codes share. */
function structuresOf(checks: readonly Word[], weights: Uint8Array): CyclicStructure[] {
  const isClosedUnder = (image: (word: Word) => Word) =>
    checks.every((check) => remainderOf(image(check), checks) === 0n);
  const splitsIntoXAnd = (pauli: number) =>
    isClosedUnder((check) => BigInt(pauli) * anticommutingWith(check, X));
  const holds = {
    any: true,
    'weight-four': echelon(wordsOfWeight(checks, weights, 4)).length === checks.length,
    css: splitsIntoXAnd(Z),
    cssy: splitsIntoXAnd(Y),
    linear: isClosedUnder(timesOmega),
  };
  return STRUCTURES.filter((structure) => holds[structure]);
}

function lightestGenerator(
  { checks, generators }: CyclicStabilizer,
  weights: Uint8Array,
  n: number,
): readonly Word[] {
  for (let weight = 1; weight <= n; weight++) {
    for (const word of wordsOfWeight(checks, weights, weight))
      if (echelon(shiftsOf(word, n)).length === checks.length) return [word];
  }
  return generators;
}

export async function findCyclicCodes(options: CyclicSearchOptions): Promise<CyclicSearchResult> {
  checkSearchOptions(options, ['n', 'k', 'structure', ...CHANNEL_GRID_KEYS]);
  const { n, k } = options;
  const channels = CHANNEL_GRID_KEYS.some((key) => options[key] !== undefined)
    ? channelsOf(options)
    : undefined;
  checkSearchSize(n, k, channels !== undefined);
  const wanted = checkChoice('the structure', options.structure ?? 'any', CYCLIC_STRUCTURES);
  const budget = new SearchBudget(options);
  const factors = [...new Set(cyclicFactors(n))];
  const counts = Object.fromEntries(
    CYCLIC_STRUCTURES.map((structure) => [structure, { inequivalent: 0, distinct: 0 }]),
  ) as CyclicSearchResult['counts'];

  const classesByKey = new Map<string, EquivalenceClass[]>();
  /** False if time ran out, and then nothing has changed. */
  const classify = (stabilizer: CyclicStabilizer) => {
    const { checks, generators } = stabilizer;
    const { key, weights, ...labelled } = fingerprintOf(checks, n);
    const alike = classesByKey.get(key) ?? [];
    let own = alike.find((other) => areEquivalent(labelled, other));
    const structures = structuresOf(checks, weights);
    if (hasOneGenerator(stabilizer, n, factors)) structures.push('one-generator');
    let map = own?.map;
    if (channels && structures.includes(wanted)) {
      map ??= budget.attempt(() => geometricMean(mapRates(n, checks, channels)));
      if (map === undefined) return false;
    }
    if (!own) {
      own = { ...labelled, generators, copies: 0, structures: new Set() };
      classesByKey.set(key, [...alike, own]);
    }
    own.copies++;
    own.map = map;
    for (const structure of structures) {
      counts[structure].distinct++;
      if (own.structures.has(structure)) continue;
      counts[structure].inequivalent++;
      own.structures.add(structure);
      if (structure === 'one-generator') own.generators = lightestGenerator(stabilizer, weights, n);
    }
    return true;
  };

  const status = () => `${counts.any.distinct} codes, ${counts.any.inequivalent} inequivalent`;
  let complete = true;
  for (const stabilizer of cyclicStabilizers(n, k)) {
    complete = (await budget.allows(status)) && classify(stabilizer);
    if (!complete) break;
  }
  const codes = [...classesByKey.values()]
    .flat()
    .filter(({ structures }) => structures.has(wanted))
    .map(({ generators, copies, structures, map }) => ({
      recipe: `cyclic:checks=${formatWords(generators, n)}`,
      copies,
      structures: [...structures].filter((structure) => structure !== 'any'),
      ...(channels && { map }),
    }));
  return { counts, codes: codes.sort((a, b) => (a.map ?? 0) - (b.map ?? 0)), complete };
}
