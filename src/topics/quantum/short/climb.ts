/** Hill climbing with restarts: Rigby, Olivier and Jarvis, IV-C to IV-G. */
import { checkChoice, checkInteger } from '../../../algebra/checks.ts';
import { Random } from '../../../algebra/random.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import type { QuantumCode } from '../code/code.ts';
import { X, Y, Z } from '../code/pauli.ts';
import { openSeoRater } from '../kernels/likeliest-errors.ts';
import {
  CHANNEL_GRID_KEYS,
  type ChannelGrid,
  channelsOf,
  checkSearchSize,
  geometricMean,
  mapRates,
} from './objective.ts';
import {
  checkShape,
  checksOf,
  completeGenerators,
  drawGenerators,
  refuseShape,
  type Shape,
  type Structure,
} from './random.ts';
import { syndromeSteps } from './trellis.ts';
import { codeOfWords, formatWords, onQubit, pauliAt, type Word } from './words.ts';

export const MUTATIONS = ['both', 'generators', 'paulis', 'random'] as const;
export const CLIMB_DEFAULTS = { climbs: 100, steps: 1000, seconds: 60 };
const MAX_COUNT = 1e9;
const MAX_REDRAWS = 100;
/** Rates that differ by less are equal but for rounding, and a climb walks on among them. */
const TIE_RATIO = 1 + 1e-12;

/** What I, X, Z and Y become. The rotations are the products by ω and ω², which keep a code linear. */
const ROTATIONS = [
  [0, Z, Y, X],
  [0, Y, X, Z],
];
const PERMUTATIONS = [...ROTATIONS, [0, Z, X, Y], [0, Y, Z, X], [0, X, Y, Z]];

export interface ClimbOptions extends ChannelGrid, SearchLimits {
  n: number;
  k: number;
  /** Default `any`. */
  structure?: Structure;
  /** A step redraws `generators`, permutes some qubits' `paulis`, does `both` (the default), or draws a `random` code. */
  mutation?: (typeof MUTATIONS)[number];
  /** Each from a new random code. Default 100. */
  climbs?: number;
  /** In each climb. Default 1000. */
  steps?: number;
  seed?: number;
}

export interface ClimbResult {
  /** Of the codes that the climbs ended at, the one with the least `map`. */
  readonly code: QuantumCode;
  readonly recipe: string;
  /** Exact rates, as geometric means over the channels. */
  readonly map: number;
  readonly seo: number;
  /** Set if time ran out before this code's MAP rate was known. `map` is then its upper bound, `seo`. */
  readonly isMapBound?: true;
  /** The `seo` at which each climb ended. */
  readonly summits: readonly number[];
  /** False if the search was cut short. */
  readonly complete: boolean;
}

const isCss = ({ structure }: Shape) => structure === 'css' || structure === 'cssy';

function redrawSome(generators: readonly Word[], shape: Shape, random: Random): readonly Word[] {
  const kept = generators.filter(() => random.below(generators.length) > 0);
  if (kept.length === generators.length) return generators;
  return completeGenerators(kept, shape, random, MAX_REDRAWS) ?? generators;
}

function permuteSome(generators: readonly Word[], { n, structure }: Shape, random: Random): readonly Word[] {
  const choices = structure === 'linear' ? ROTATIONS : PERMUTATIONS;
  let words = generators;
  for (let qubit = 0; qubit < n; qubit++) {
    if (random.below(n) > 0) continue;
    const images = choices[random.below(choices.length)];
    words = words.map((word) => word ^ onQubit(pauliAt(word, qubit) ^ images[pauliAt(word, qubit)], qubit));
  }
  return words;
}

/** A step that changes nothing returns the list that it was given. */
function mutatorOf(
  shape: Shape,
  choice: unknown,
): (generators: readonly Word[], random: Random) => readonly Word[] {
  const mutation = checkChoice('the mutation', choice, MUTATIONS);
  if (mutation === 'paulis' && isCss(shape))
    throw new RangeError(`the mutation paulis does not keep the structure ${shape.structure}`);
  return (generators, random) => {
    if (mutation === 'random') return drawGenerators(shape, random) ?? generators;
    const redrawn = mutation === 'paulis' ? generators : redrawSome(generators, shape, random);
    return mutation === 'generators' || isCss(shape) ? redrawn : permuteSome(redrawn, shape, random);
  };
}

/** Climbs on the SEO rate, which is far cheaper than the MAP rate that then judges where each climb ended. */
export async function climbStabilizerCode(options: ClimbOptions): Promise<ClimbResult> {
  checkSearchOptions(options, [
    'n',
    'k',
    'structure',
    'mutation',
    'climbs',
    'steps',
    'seed',
    ...CHANNEL_GRID_KEYS,
  ]);
  const { n, k, structure, mutation = 'both', seed = 1 } = options;
  checkSearchSize(n, k, true);
  const shape = checkShape(n, k, structure);
  const mutate = mutatorOf(shape, mutation);
  const climbs = checkInteger('climbs', options.climbs ?? CLIMB_DEFAULTS.climbs, 1, MAX_COUNT);
  const steps = checkInteger('steps', options.steps ?? CLIMB_DEFAULTS.steps, 0, MAX_COUNT);
  const channels = channelsOf(options);
  const budget = new SearchBudget(options, CLIMB_DEFAULTS.seconds);
  const seoRates = await openSeoRater(n, n - k, channels);
  const rated = (generators: readonly Word[]) => {
    const checks = checksOf(generators, shape.structure);
    return { generators, checks, seo: geometricMean(seoRates(syndromeSteps(checks, n))) };
  };

  const summits: number[] = [];
  let best: (ReturnType<typeof rated> & Pick<ClimbResult, 'map' | 'isMapBound'>) | undefined;
  const status = () =>
    `climb ${summits.length + 1} of ${climbs}${best ? `, best MAP rate ${best.map.toExponential(3)}` : ''}`;
  let complete = true;
  do {
    const random = new Random(seed, summits.length);
    // Once one start is known, a shape that is seldom drawn does not end the search.
    let current = rated(drawGenerators(shape, random) ?? best?.generators ?? refuseShape(shape));
    for (let step = 0; step < steps; step++) {
      complete = await budget.allows(status);
      if (!complete) break;
      const generators = mutate(current.generators, random);
      const candidate = generators === current.generators ? current : rated(generators);
      if (candidate.seo <= current.seo * TIE_RATIO) current = candidate;
    }
    const map = budget.attempt(() => geometricMean(mapRates(n, current.checks, channels)));
    const summit = {
      ...current,
      ...(map === undefined ? { map: current.seo, isMapBound: true as const } : { map }),
    };
    if (!best || summit.map < best.map) best = summit;
    summits.push(current.seo);
    complete &&= map !== undefined && (summits.length === climbs || (await budget.allows(status)));
  } while (complete && summits.length < climbs);

  const { checks, generators: _, ...rates } = best;
  const recipe = `paulis:checks=${formatWords(checks, n)}`;
  return { code: codeOfWords(checks, n).with({ name: recipe }), recipe, ...rates, summits, complete };
}
