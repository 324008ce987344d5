/**
 * How much larger sets hurt the decoding of the small ones inside them: Nguyen et al., "LDPC Codes from Latin
 * Squares Free of Small Trapping Sets", VIII. Each small set is decoded as the error pattern.
 */

import { checkInteger, checkList, checkOptions } from '../../algebra/checks.ts';
import { pick } from '../../algebra/options.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import { sumOf } from '../../algebra/sum.ts';
import type { Code } from '../../code/code.ts';
import { DECODER_KEYS, type DecoderOptions, type DecoderSettings } from '../../simulate/decoders/settings.ts';
import { planSimulation } from '../../simulate/simulate.ts';
import { setsOfOrbit } from '../trapping-sets/find-sets.ts';
import { resolveChoiceIn, type SetChoice, visitChosenSets } from '../trapping-sets/set-choice.ts';
import { DEFAULT_PATTERN_SECONDS } from './every-pattern.ts';
import { openPatternDecoder } from './pattern-decoder.ts';

export const HARMFULNESS_DEFAULTS = {
  parent: '4,4',
  successors: ['5,3', '6,2', '8,2'],
  at: [0.001, 0.003, 0.01, 0.03],
};
const OPTION_KEYS = ['parent', 'successors', 'at', 'seed'];
const MAX_SUCCESSORS = 16;
const MAX_PARENTS = 2 ** 22;

/** The decoder is by default flooding sum-product with 100 iterations, and the time limit 60 seconds. */
export interface HarmfulnessOptions extends DecoderOptions, SearchLimits {
  /** The sets to decode: a class, a structure's name or a canonical form. Default `4,4`. */
  parent?: string;
  /** The larger sets to judge, chosen likewise. Default `5,3`, `6,2` and `8,2`. */
  successors?: readonly string[];
  /** The raw error rates that the decoder assumes. */
  at?: readonly number[];
  /** For the data that is sent. Default 1. */
  seed?: number;
}

/** The parents that lie inside the same kinds of successor. */
export interface ParentGroup {
  inside: string[];
  sets: number;
  /** How many of them are corrected, at each error rate. */
  corrected: number[];
}

/** Shares of the parents that are corrected, at each error rate; null if there is no such parent. */
export interface SuccessorHarm {
  successor: string;
  /** How many the code has. */
  sets: number;
  /** Of the parents inside one: the paper's χ1, equation 7. */
  correctedInside: number[] | null;
  /** Of the others: χ2, equation 8. The further it is above χ1, the more harmful the successor. */
  correctedOutside: number[] | null;
}

export interface Harmfulness {
  decoder: DecoderSettings;
  at: number[];
  parent: string;
  /** The parents that were decoded: all of them, if `complete`. Otherwise every count is a lower bound. */
  sets: number;
  groups: ParentGroup[];
  successors: SuccessorHarm[];
  complete: boolean;
}

interface Parent {
  readonly bits: readonly number[];
  readonly multiplicity: number;
  /** Bit i is set if it lies inside a successor of kind i. */
  insideMask: number;
}

async function listParents(code: Code, choice: SetChoice, orbitSize: number, budget: SearchBudget) {
  const parents: Parent[] = [];
  const complete = await visitChosenSets(code, [choice], budget, (orbit) => {
    if (orbitSize === code.circulantSize) parents.push({ ...orbit, insideMask: 0 });
    else for (const bits of setsOfOrbit(code, orbit)) parents.push({ bits, multiplicity: 1, insideMask: 0 });
    if (parents.length > MAX_PARENTS)
      throw new RangeError(
        `at most ${MAX_PARENTS} sets can be decoded, and there are more of ${choice.label}`,
      );
  });
  return { parents, complete };
}

/** Sets `mask` in each parent that lies inside a chosen set, and counts those sets. */
async function markParents(
  code: Code,
  parents: Parent[],
  choice: SetChoice,
  mask: number,
  budget: SearchBudget,
) {
  const byFirstBit = Map.groupBy(parents, ({ bits }) => bits[0]);
  let sets = 0;
  const complete = await visitChosenSets(code, [choice], budget, (orbit) => {
    sets += orbit.multiplicity;
    for (const bits of setsOfOrbit(code, orbit)) {
      for (const parent of bits.flatMap((bit) => byFirstBit.get(bit) ?? []))
        if (parent.bits.every((bit) => bits.includes(bit))) parent.insideMask |= mask;
    }
  });
  return { sets, complete };
}

function shareCorrected(groups: readonly ParentGroup[]): number[] | null {
  const total = (count: (group: ParentGroup) => number) => sumOf(groups.map(count));
  const sets = total((group) => group.sets);
  return groups[0]?.corrected.map((_, point) => total((group) => group.corrected[point]) / sets) ?? null;
}

async function resolveChoices(code: Code, options: HarmfulnessOptions, budget: SearchBudget) {
  const {
    parent: parentText = HARMFULNESS_DEFAULTS.parent,
    successors: texts = HARMFULNESS_DEFAULTS.successors,
  } = options;
  checkInteger('the number of successors', checkList('successors', texts).length, 0, MAX_SUCCESSORS);
  const parent = await resolveChoiceIn(code, parentText, budget);
  const successors = new Map<string, SetChoice>();
  for (const text of texts) {
    const choice = await resolveChoiceIn(code, text, budget);
    if (choice.size > parent.size) successors.set(choice.label, choice);
    else if (options.successors)
      throw new RangeError(
        `a successor of ${parent.label} must have more than ${parent.size} bits, got ${choice.label}`,
      );
  }
  return { parent, successors: [...successors.values()] };
}

export async function measureHarmfulness(code: Code, options: HarmfulnessOptions = {}): Promise<Harmfulness> {
  checkOptions('options', options, [...DECODER_KEYS, ...SEARCH_LIMIT_KEYS, ...OPTION_KEYS]);
  const budget = new SearchBudget(options, DEFAULT_PATTERN_SECONDS);
  const { decoder: kind = 'sum-product', schedule = 'flooding', iterations = 100 } = options;
  const { experiment, at, seed } = planSimulation(code, {
    ...pick(options, [...DECODER_KEYS, 'seed']),
    ...(kind === 'sum-product' && { decoder: kind, schedule, iterations }),
    channel: 'bsc',
    at: options.at ?? HARMFULNESS_DEFAULTS.at,
    frames: 1,
  });
  const { parent, successors } = await resolveChoices(code, options, budget);
  const decoder = await openPatternDecoder(code, experiment.decoder, seed);
  let { parents, complete } = await listParents(code, parent, decoder.orbitSize, budget);
  const successorCounts: number[] = [];
  for (const [index, choice] of successors.entries()) {
    const marked = await markParents(code, parents, choice, 1 << index, budget);
    successorCounts.push(marked.sets);
    complete &&= marked.complete;
  }

  const groupsByMask = new Map<number, ParentGroup>();
  for (let first = 0; first < parents.length && complete; first += decoder.batchSize) {
    complete = await budget.allows(
      () => `decoded ${Math.floor((100 * first) / parents.length)}% of the sets`,
    );
    const batch = complete ? parents.slice(first, first + decoder.batchSize) : [];
    const patterns = batch.map(({ bits }) => bits);
    const outcomes = budget.attempt(() => at.map((errorRate) => decoder.corrects(patterns, errorRate)));
    if (!outcomes) {
      complete = false;
      break;
    }
    for (const [index, { insideMask, multiplicity }] of batch.entries()) {
      const inside = successors.filter((_, i) => insideMask & (1 << i)).map(({ label }) => label);
      const group = groupsByMask.getOrInsert(insideMask, { inside, sets: 0, corrected: at.map(() => 0) });
      group.sets += multiplicity;
      for (const point of at.keys()) if (outcomes[point][index]) group.corrected[point] += multiplicity;
    }
  }
  const groups = [...groupsByMask].sort(([a], [b]) => a - b).map(([, group]) => group);
  const sets = sumOf(groups.map((group) => group.sets));
  const harms = successors.map(({ label }, index) => ({
    successor: label,
    sets: successorCounts[index],
    correctedInside: shareCorrected(groups.filter(({ inside }) => inside.includes(label))),
    correctedOutside: shareCorrected(groups.filter(({ inside }) => !inside.includes(label))),
  }));
  return { decoder: experiment.decoder, at, parent: parent.label, sets, groups, successors: harms, complete };
}
