/**
 * Pradhan, Raveendran, Rengaswamy and Vasić, "Linear Time Iterative Decoders for Hypergraph-Product and
 * Lifted-Product Codes". Each decodes the halves of a CSS code apart.
 */

import {
  choiceOption,
  integerOption,
  numberOption,
  numbersOption,
  type ValuesOf,
} from '../../../../algebra/options.ts';
import type { QuantumCode } from '../../code/code.ts';
import { type FlipRule, openFlipper } from '../../kernels/flip.ts';
import { ITERATIONS } from '../beliefs.ts';
import { decoderKind, type Part, type Setting } from '../stages.ts';
import { priorsOf, separateSystems } from '../system.ts';
import {
  type BiasSet,
  biasSetsOf,
  classicalLayout,
  MAX_BIAS_SETS,
  plainBiases,
  wholeLayout,
} from './biases.ts';
import { type Ensemble, minSumPart, openBiasedLanes, WINNERS } from './min-sum.ts';
import { factorsOf, qubitKindsOf, VV } from './structure.ts';

const MIN_SUM_OPTIONS = {
  iterations: ITERATIONS,
  scale: numberOption('w, which multiplies the sum of the messages to a qubit', [1 / 256, 4], 0.75),
  edgeBiases: numbersOption('multiples of the prior, as from "quantum search biases"', [-64, 64]),
  biasedEdges: choiceOption('whose edges those are, row by row', ['classical', 'all']),
};

export const DIVERSITY_OPTIONS = {
  ...MIN_SUM_OPTIONS,
  iterations: integerOption('the most for each of its decoders', [1, 65535], 20),
  winner: choiceOption('of the decoders that match the syndrome', WINNERS),
};

type MinSumValues = ValuesOf<typeof MIN_SUM_OPTIONS>;

function openFlipping(code: QuantumCode, iterations: number, rule?: FlipRule): Promise<Part[]> {
  return Promise.all(
    separateSystems(code).map(async (system): Promise<Part> => {
      const flip = await openFlipper(system.matrix, rule);
      return { system, attempt: (syndrome) => flip(syndrome, iterations) };
    }),
  );
}

function givenSets(code: QuantumCode, { edgeBiases, biasedEdges }: MinSumValues, maxSets: number): BiasSet[] {
  if (!edgeBiases) return [];
  const systems = separateSystems(code);
  if (biasedEdges === 'all') return biasSetsOf(edgeBiases, wholeLayout(systems), maxSets);
  const factors = factorsOf(code, qubitKindsOf(code, 'biasedEdges classical'), VV);
  return biasSetsOf(edgeBiases, classicalLayout(systems, factors), maxSets);
}

/** With no sets, one decoder with the default biases. */
function openMinSum(
  { code, model }: Setting,
  { iterations, scale, winner = 'first' }: MinSumValues & Partial<Pick<Ensemble, 'winner'>>,
  sets: readonly BiasSet[],
  turns?: Uint8Array,
): Promise<Part[]> {
  const systems = separateSystems(code);
  const all = sets.length > 0 ? sets : [plainBiases(systems)];
  return Promise.all(
    systems.map(async (system, index) => {
      const kernel = await openBiasedLanes(system, scale, turns);
      const members = all.map((set) => set[index]);
      return minSumPart(system, priorsOf(system, model), kernel, { members, winner, iterations });
    }),
  );
}

export const PRODUCT_DECODERS = {
  'bit-flip': decoderKind({
    summary: 'flips every qubit that has more failing checks than satisfied ones',
    options: { iterations: ITERATIONS },
    open: ({ code }, { iterations }) => openFlipping(code, iterations),
  }),
  'scheduled-flip': decoderKind({
    summary: "the same on a product code's VV qubits, and then on its CC qubits",
    options: {
      iterations: ITERATIONS,
      ties: choiceOption('with no majority left, flip a random qubit at a tie', ['flip', 'keep']),
    },
    open: ({ code }, { iterations, ties }) =>
      openFlipping(code, iterations, {
        turns: qubitKindsOf(code, 'the decoder scheduled-flip'),
        breaksTies: ties === 'flip',
      }),
  }),
  'min-sum': decoderKind({
    summary: 'binary flooding min-sum with a bias for each edge',
    options: MIN_SUM_OPTIONS,
    open: (setting, values) => openMinSum(setting, values, givenSets(setting.code, values, 1)),
  }),
  'scheduled-min-sum': decoderKind({
    summary: "the same, with a product code's VV and CC qubits answering in alternate iterations",
    options: MIN_SUM_OPTIONS,
    open(setting, values) {
      const turns = qubitKindsOf(setting.code, 'the decoder scheduled-min-sum');
      return openMinSum(setting, values, givenSets(setting.code, values, 1), turns);
    },
  }),
  diversity: decoderKind({
    summary: 'scheduled min-sum with the default biases, and with each given set',
    options: DIVERSITY_OPTIONS,
    open(setting, values) {
      const { code } = setting;
      const turns = qubitKindsOf(code, 'the decoder diversity');
      if (!values.edgeBiases)
        throw new RangeError('the decoder diversity needs edgeBiases, which "quantum search biases" finds');
      const sets = [plainBiases(separateSystems(code)), ...givenSets(code, values, MAX_BIAS_SETS)];
      return openMinSum(setting, values, sets, turns);
    },
  }),
};
