/** The general decoders. Those with the precision `int8` run on the core, and the others on the lab's kernels. */
import { checkInteger } from '../../algebra/checks.ts';
import { integerOption, numberOption, numbersOption } from '../../algebra/options.ts';
import { lastResortOf, resolveBitFlip } from '../../codec/options.ts';
import type { Codec } from '../../codec/types.ts';
import * as plan from '../../wasm/generated/lab-plan.ts';
import { BCH_DECODER } from './bch.ts';
import { coreEngine } from './core-engines.ts';
import { type LabSettings, labEngine } from './lab-engine.ts';
import { describeMinSum, MIN_SUM_OPTIONS, settleMinSum } from './min-sum-options.ts';
import { BOTH_SCHEDULES, decoderSpec, MAX_ITERATIONS } from './spec.ts';
import { turboEngine } from './turbo-engine.ts';

const onLab = (rule: number) => (codec: Codec, settings: LabSettings) => labEngine(codec, rule, settings);

const SOFT = {
  input: 'any',
  givesLlrs: true,
  precisions: ['float'],
  schedules: BOTH_SCHEDULES,
  options: {},
} as const;
const HARD = { input: 'known', precisions: ['float'], options: {} } as const;
const HARD_ON_CORE = { ...HARD, precisions: ['int8'], open: coreEngine } as const;
const FLOODING_FIRST = ['flooding', 'layered'] as const;

const WITH_LAST_RESORT = {
  ...MIN_SUM_OPTIONS,
  lastResort: integerOption(
    "for int8, iterations on a frame that min-sum loses (default: 0, or a preset's)",
    [0, MAX_ITERATIONS],
    undefined,
  ),
};

const MIN_SUM = decoderSpec<typeof WITH_LAST_RESORT>({
  ...SOFT,
  precisions: ['int8', 'float'],
  iterations: 30,
  options: WITH_LAST_RESORT,
  settle(settings, code, given) {
    const { precision, iterations, messageBits, llrLevel } = settings;
    if (precision !== 'int8' && (messageBits ?? llrLevel ?? settings.lastResort) !== undefined)
      throw new RangeError('lastResort, messageBits and llrLevel need the precision int8, got float');
    const lastResort = precision === 'int8' ? lastResortOf(given, code) : 0;
    checkInteger('lastResort', lastResort, 0, MAX_ITERATIONS - iterations);
    return { ...settleMinSum(settings), ...(lastResort > 0 && { lastResort }) };
  },
  describe: describeMinSum,
  open: (codec, settings) =>
    settings.precision === 'int8'
      ? coreEngine(codec, settings)
      : labEngine(codec, plan.RULE_MIN_SUM, settings),
});

const FIXED_POINT_OPTIONS = {
  integerBits: integerOption('before the point, with the sign', [2, 8], 4),
  fractionBits: integerOption('after it', [0, 8], 2),
};

function fixedPointSpec(rule: number) {
  return decoderSpec({
    ...SOFT,
    precisions: ['fixed'],
    schedules: FLOODING_FIRST,
    iterations: 200,
    options: FIXED_POINT_OPTIONS,
    describe: ({ integerBits, fractionBits }) => [`Q${integerBits}.${fractionBits}`],
    open: onLab(rule),
  });
}

const GALLAGER = {
  ...HARD,
  schedules: ['flooding'],
  iterations: 50,
  open: onLab(plan.RULE_GALLAGER),
} as const;

export const BUILT_IN_DECODERS = {
  'min-sum': MIN_SUM,
  'sum-product': decoderSpec({ ...SOFT, iterations: 30, open: onLab(plan.RULE_SUM_PRODUCT) }),
  'quantized-sum-product': fixedPointSpec(plan.RULE_QUANTIZED_SUM_PRODUCT),
  'soft-xor': fixedPointSpec(plan.RULE_SOFT_XOR),
  'hard-read': decoderSpec({
    ...MIN_SUM,
    input: 'known',
    givesLlrs: false,
    precisions: ['int8'],
    schedules: ['layered'],
  }),
  'bit-flip': decoderSpec({ ...HARD_ON_CORE, iterations: 20 }),
  'gradient-bit-flip': decoderSpec({
    ...HARD_ON_CORE,
    iterations: 300,
    options: {
      probability: numberOption('that a bit with the top score flips', [1 / 256, 1], 1),
      momentum: numbersOption('penalties after a flip, such as 4,2,1', [0, 255]),
    },
    settle({ probability, momentum = [] }) {
      resolveBitFlip({ form: 'gradient', probability, momentum });
      return { probability, momentum };
    },
  }),
  'gallager-a': decoderSpec(GALLAGER),
  'gallager-b': decoderSpec({
    ...GALLAGER,
    options: {
      threshold: integerOption(
        'the other checks that overrule a read (default: a majority of them and the read)',
        [1, 2 ** 22],
        undefined,
      ),
    },
    describe: ({ threshold }) => [threshold && `threshold ${threshold}`],
  }),
  'majority-logic': decoderSpec({ ...HARD, iterations: 1, open: onLab(plan.RULE_MAJORITY) }),
  'weighted-majority-logic': decoderSpec({
    ...HARD,
    iterations: 1,
    open: onLab(plan.RULE_WEIGHTED_MAJORITY),
  }),
  'simple-bit-flip': decoderSpec({ ...HARD, iterations: 50, open: onLab(plan.RULE_SIMPLE_FLIP) }),
  'weighted-bit-flip': decoderSpec({
    ...HARD,
    iterations: 100,
    options: { ownWeight: numberOption("how much a bit's own reliability holds it back", [0, 1000], 0) },
    describe: ({ ownWeight }) => [ownWeight && `own weight ${ownWeight}`],
    open: onLab(plan.RULE_WEIGHTED_FLIP),
  }),
  hybrid: decoderSpec({
    ...SOFT,
    schedules: FLOODING_FIRST,
    iterations: 5,
    open: onLab(plan.RULE_SUM_PRODUCT),
  }),
  'syndrome-lookup': decoderSpec({ ...HARD_ON_CORE, iterations: 1 }),
  bch: BCH_DECODER,
  turbo: decoderSpec({
    ...SOFT,
    givesLlrs: false,
    iterations: 50,
    options: {
      turboIterations: integerOption('the most passes over the inner code', [1, MAX_ITERATIONS], 20),
    },
    describe: ({ turboIterations }) => [`${turboIterations} inner passes`],
    open: turboEngine,
  }),
  peeling: decoderSpec({
    ...HARD,
    input: 'erasures',
    iterations: MAX_ITERATIONS,
    open: onLab(plan.RULE_PEELING),
  }),
};
