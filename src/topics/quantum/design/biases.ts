/**
 * Bias sets for the decoder `diversity`. Pradhan et al. take theirs from a classical decoder, and do not print them.
 * These are tuned on the classical code's trapping sets as they lie in the product, with the decoder that will use them.
 */

import { checkInteger } from '../../../algebra/checks.ts';
import { Random } from '../../../algebra/random.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import { rowOf, transpose } from '../../../algebra/sparse-matrix.ts';
import { Code } from '../../../code/code.ts';
import {
  type ClassicalRange,
  checkClassicalRange,
  classicalOrbits,
} from '../analysis/trapping/product-sets.ts';
import { errorsWithin, isCorrected, type Qubits, syndromeOfQubits } from '../analysis/trapping/traps.ts';
import { checkQuantumCode, type Half, type QuantumCode } from '../code/code.ts';
import { runFrames, type Steps } from '../decoders/attempts.ts';
import { classicalLayout, MAX_BIAS_SETS } from '../decoders/product/biases.ts';
import { DIVERSITY_OPTIONS } from '../decoders/product/index.ts';
import { minSumPart, openBiasedLanes } from '../decoders/product/min-sum.ts';
import { type Factor, factorsOf, qubitKindsOf, VV } from '../decoders/product/structure.ts';
import { separateSystems } from '../decoders/system.ts';

export const BIAS_SEARCH_DEFAULTS = { sets: 4, steps: 300 };
/** Quarters are exact in a float, and short in a file. */
const LEVELS = [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5];
/** A failure costs this to the power of its error's weight, since heavier errors are rarer. */
const COST_PER_QUBIT = 1 / 4;
const MAX_TARGETS = 20_000;
const BATCH = 32;

export interface BiasSearchOptions extends SearchLimits, ClassicalRange {
  /** The most bias sets. Default 4. */
  sets?: number;
  /** The changes to try for each. Default 300. */
  steps?: number;
  /** As the decoder will have them. */
  scale?: number;
  iterations?: number;
  seed?: number;
}

export interface BiasSearch {
  /** All sets, one after another, for the decoder's option of this name. Empty if none helps. */
  edgeBiases: number[];
  /** The errors within the trapping sets that the default biases fail on, one for each orbit of cyclic shifts. */
  targets: number;
  /** For each set, how many of them it corrects that no earlier one does. */
  corrected: number[];
  /** The number of those that no set corrects, by their weight. */
  left: Record<number, number>;
  /** False if time ran out, or the errors were more than 20000. */
  complete: boolean;
}

interface Target {
  readonly half: number;
  readonly error: Qubits;
  /** For each bit of its trapping set, the parameters that bias its edges. */
  readonly parameters: readonly number[][];
}

/** The edges of one circulant share a parameter, so that biases that correct an error correct its shifts too. */
function parametersOf(factors: readonly Factor[]) {
  const numbers = new Map<string, number>();
  const ofEdge: number[] = [];
  const ofBit = factors.map(({ matrix }, factor) => {
    const { size, skippedColumns } = Code.of(matrix).circulants;
    const parameters = Array.from({ length: matrix.columnCount }, (): number[] => []);
    for (let row = 0; row < matrix.rowCount; row++) {
      for (const bit of rowOf(matrix, row)) {
        const column = bit + skippedColumns;
        const shift = (column + size - (row % size)) % size;
        const circulant = [factor, Math.floor(row / size), Math.floor(column / size), shift].join();
        const parameter = numbers.getOrInsert(circulant, numbers.size);
        ofEdge.push(parameter);
        parameters[bit].push(parameter);
      }
    }
    return parameters;
  });
  return { count: numbers.size, ofEdge, ofBit };
}

/** For a set of biases, a function that decodes some targets and returns those that fail. */
async function openEvaluator(
  code: QuantumCode,
  turns: Uint8Array,
  factors: Factor[],
  scale: number,
  iterations: number,
) {
  const [systems, halves] = [separateSystems(code), code.halves as readonly Half[]];
  const layout = classicalLayout(systems, factors);
  const kernels = await Promise.all(systems.map((system) => openBiasedLanes(system, scale, turns)));
  const byQubit = systems.map(({ matrix }) => transpose(matrix));
  const priors = new Float32Array(code.n).fill(1);
  return (edgeBiases: readonly number[]) => {
    const parts = layout
      .spread(edgeBiases)
      .map((own, half) =>
        minSumPart(systems[half], priors, kernels[half], { members: [own], winner: 'first', iterations }),
      );
    function* decode({ half, error }: Target): Steps<boolean> {
      const { ok, values } = yield parts[half].attempt(syndromeOfQubits(byQubit[half], error));
      return ok && isCorrected(code, halves[half], error, values);
    }
    return (targets: readonly Target[]) => {
      const failed = new Set<number>();
      runFrames(
        targets.length,
        (index) => decode(targets[index]),
        (index, isSuccess) => isSuccess || failed.add(index),
      );
      return targets.filter((_, index) => failed.has(index));
    };
  };
}

type FailuresAmong = (targets: readonly Target[]) => Target[];

const costOf = (targets: readonly Target[]) =>
  targets.reduce((sum, { error }) => sum + COST_PER_QUBIT ** error.length, 0);

/** Hill climbing that accepts ties. Each step changes biases on the trapping set of an error that still fails. */
async function climb(
  targets: readonly Target[],
  start: readonly number[],
  evaluate: (levels: readonly number[]) => FailuresAmong,
  { steps, random }: { steps: number; random: Random },
  hasTimeLeft: (lost: number) => Promise<boolean>,
) {
  const anyOf = <Item>(items: readonly Item[]) => items[random.below(items.length)];
  let best = { levels: start, lost: targets };
  for (let step = 0; step < steps && best.lost.length > 0; step++) {
    const levels = [...best.levels];
    const { parameters } = anyOf(best.lost);
    do {
      const [ofBit, level] = [anyOf(parameters), anyOf(LEVELS)];
      for (const parameter of random.below(2) ? ofBit : [anyOf(ofBit)]) levels[parameter] = level;
    } while (random.below(2));
    const [failuresAmong, bestCost] = [evaluate(levels), costOf(best.lost)];
    const lost: Target[] = [];
    for (let first = 0; first < targets.length && costOf(lost) <= bestCost; first += BATCH) {
      if (!(await hasTimeLeft(best.lost.length))) return best;
      lost.push(...failuresAmong(targets.slice(first, first + BATCH)));
    }
    if (costOf(lost) <= bestCost) best = { levels, lost };
  }
  return best;
}

/** The copies of a graph differ little, so the orbits take them in turn. */
async function findTargets(
  factors: readonly Factor[],
  parametersOfBit: readonly number[][][],
  range: ClassicalRange,
  failuresAmong: FailuresAmong,
  budget: SearchBudget,
) {
  const targets = new Map<string, Target>();
  let complete = true;
  for (const [index, factor] of factors.entries()) {
    const found = await classicalOrbits(factor, range, budget.share(0.25));
    complete &&= found.complete;
    for (const [place, { bits }] of found.orbits.entries()) {
      const isFull = targets.size >= (MAX_TARGETS * (index + 1)) / factors.length;
      if (isFull || !(await budget.allows(() => `${targets.size} errors to correct`))) {
        complete = false;
        break;
      }
      const { half, qubits } = factor.copies[place % factor.copies.length];
      const parameters = bits.map((bit) => parametersOfBit[index][bit]);
      const errors = Array.from(errorsWithin(bits.map((bit) => qubits[bit])), (error) => ({
        half,
        error,
        parameters,
      }));
      for (const target of failuresAmong(errors)) targets.set(`${half} ${target.error}`, target);
    }
  }
  return { targets: [...targets.values()].sort((a, b) => a.error.length - b.error.length), complete };
}

/** Each set is tuned on the errors that the default biases and the earlier sets all fail on, lightest first. */
export async function searchBiases(code: QuantumCode, options: BiasSearchOptions): Promise<BiasSearch> {
  checkSearchOptions(options, ['maxSize', 'maxOdd', 'sets', 'steps', 'scale', 'iterations', 'seed']);
  const range = checkClassicalRange(options);
  const sets = checkInteger('sets', options.sets ?? BIAS_SEARCH_DEFAULTS.sets, 1, MAX_BIAS_SETS);
  const steps = checkInteger('steps', options.steps ?? BIAS_SEARCH_DEFAULTS.steps, 1, 1e9);
  const [scale, iterations] = (['scale', 'iterations'] as const).map((key) =>
    DIVERSITY_OPTIONS[key].check(key, options[key] ?? DIVERSITY_OPTIONS[key].fallback),
  );
  const random = new Random(options.seed ?? 1);
  const budget = new SearchBudget(options);
  const kinds = qubitKindsOf(checkQuantumCode(code), 'the search for biases');
  const factors = factorsOf(code, kinds, VV);
  const parameters = parametersOf(factors);
  const evaluateEdges = await openEvaluator(code, kinds, factors, scale, iterations);
  const edgeBiasesOf = (levels: readonly number[]) => parameters.ofEdge.map((parameter) => levels[parameter]);
  const evaluate = (levels: readonly number[]) => evaluateEdges(edgeBiasesOf(levels));
  const plain = new Array<number>(parameters.count).fill(1);

  const { targets, complete } = await findTargets(factors, parameters.ofBit, range, evaluate(plain), budget);
  const result: BiasSearch = { edgeBiases: [], targets: targets.length, corrected: [], left: {}, complete };
  let left: readonly Target[] = targets;
  for (let set = 1; set <= sets && left.length > 0; set++) {
    const own = new SearchBudget(budget.share(1 / (sets - set + 1)));
    const hasTimeLeft = async (lost: number) => {
      const hasTime = await own.allows(
        () => `set ${set} of ${sets}: ${lost} of ${targets.length} errors left`,
      );
      result.complete &&= hasTime;
      return hasTime;
    };
    const { levels, lost } = await climb(left, plain, evaluate, { steps, random }, hasTimeLeft);
    if (lost.length === left.length) continue;
    result.edgeBiases = result.edgeBiases.concat(edgeBiasesOf(levels));
    result.corrected.push(left.length - lost.length);
    left = lost;
  }
  for (const { error } of left) result.left[error.length] = (result.left[error.length] ?? 0) + 1;
  return result;
}
