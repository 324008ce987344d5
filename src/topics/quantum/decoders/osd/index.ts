/**
 * `osd` and `qosd` are of Panteleev and Kalachev, "Degenerate Quantum LDPC Codes With Good Finite Length Performance";
 * `osd4` and `adosd4` of Kung, Kuo and Lai, "Efficient Approximate Degenerate Ordered Statistics Decoding".
 */

import { choiceOption, integerOption, numberOption } from '../../../../algebra/options.ts';
import { MAX_ORDER } from '../../kernels/ordered.ts';
import { postKind } from '../stages.ts';
import { MAX_CANDIDATES } from './engine.ts';
import { openOrderedPost } from './post.ts';

const MAX_COUNT = 2 ** 20;
const ORDERING_HELP = 'what makes a bit reliable';
const FREEZING_HELP = 'reliable subset reduction: fix the bits that never changed and are this sure';
const FREEZING_RANGE = [0.5, 1 - 1e-15] as const;

const COSTS = {
  cost: choiceOption('of a candidate', ['pauli', 'hamming', 'likelihood']),
  stabilizerWeight: integerOption(
    "add to a candidate's probability those of its products with stabilizers up to this weight",
    [0, MAX_COUNT],
    0,
  ),
};

const EXHAUSTIVE = {
  order: integerOption('try all settings of this many bits', [0, MAX_ORDER], 0),
  ordering: choiceOption(ORDERING_HELP, ['identity', 'max', 'entropy', 'marginal', 'run-length']),
  ...COSTS,
};

const FEW_FLIPS = {
  order: integerOption('flip up to this many bits; for adosd4, where the reduction fails', [0, MAX_ORDER], 2),
  ordering: choiceOption(ORDERING_HELP, ['run-length', 'marginal', 'entropy', 'max', 'identity']),
  solve: choiceOption("whole qubits, or a CSS code's halves apart", ['qubits', 'halves']),
  flips: choiceOption('which to try; logical leaves out the stabilizers', ['all', 'logical']),
  ...COSTS,
};

export const ORDERED_POSTS = {
  osd: postKind({
    summary: 'ordered-statistics decoding of bits, on each half of a CSS code apart',
    options: EXHAUSTIVE,
    open: (setting, values) =>
      openOrderedPost(setting, { ...values, solve: 'halves', flipBits: values.order }),
  }),
  qosd: postKind({
    summary: 'the same on whole qubits',
    options: EXHAUSTIVE,
    open: (setting, values) =>
      openOrderedPost(setting, { ...values, solve: 'qubits', flipBits: values.order }),
  }),
  osd4: postKind({
    summary: "OSD that ranks bits by BP's history, and tries every pattern of a few flips",
    options: {
      ...FEW_FLIPS,
      flipBits: integerOption('flip only among this many, the least reliable', [0, MAX_COUNT], undefined),
      freezeAt: numberOption(FREEZING_HELP, FREEZING_RANGE, undefined),
    },
    open: openOrderedPost,
  }),
  adosd4: postKind({
    summary: 'osd4 on the unreliable bits alone, with an order chosen for each frame',
    options: {
      ...FEW_FLIPS,
      freezeAt: numberOption(FREEZING_HELP, FREEZING_RANGE, 0.999995),
      distance: integerOption(
        "a lower bound on it (default: the recipe's, or else 1)",
        [1, MAX_COUNT],
        undefined,
      ),
      candidates: integerOption(
        'the most to try (default: as many as osd4 at order 2)',
        [1, MAX_CANDIDATES],
        undefined,
      ),
    },
    open: (setting, values) => openOrderedPost(setting, { ...values, adaptive: values }),
  }),
};
