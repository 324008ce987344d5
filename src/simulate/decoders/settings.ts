import { checkChoice, checkInteger, checkNumber, checkOptions } from '../../algebra/checks.ts';
import type { Code } from '../../code/code.ts';
import { type CodecOptions, lastResortOf, resolveBitFlip, resolveMinSum } from '../../codec/options.ts';
import { windowConstants } from '../../topics/coupled/window/engine.ts';
import { NonBinaryCode } from '../../topics/nonbinary/code.ts';

export type Schedule = 'layered' | 'flooding';
export type Precision = 'int8' | 'float' | 'fixed';

export interface DecoderOptions {
  /** Default `min-sum`, or `fft-sum-product` for a non-binary code. */
  decoder?: DecoderKind;
  schedule?: Schedule;
  /** `int8` is the core's arithmetic, and the default where the core has the decoder. */
  precision?: Precision;
  iterations?: number;
  /** Min-sum. Default 0.75, or 1 if `offset` is given. */
  scale?: number;
  /** Min-sum: in LLRs for `float`, and in steps of a message for `int8`. */
  offset?: number;
  /** `int8` min-sum: 3 to 8, default 6. `fixed` FFT sum-product: those of a probability, 4 to 20, default 12. */
  messageBits?: number;
  llrLevel?: number;
  /** `int8` min-sum: as the codec's option, with a preset's own default. */
  lastResort?: number;
  /** Quantized sum-product and soft-XOR: the bits before the point, with the sign. Default 4. */
  integerBits?: number;
  /** And those after it. Default 2. */
  fractionBits?: number;
  /** Gallager B: how many of a bit's other checks must contradict its read. Never less than most of
   * them; by default a majority of them and the read. */
  threshold?: number;
  /** Weighted bit flipping: how much a bit's own reliability holds it back. Default 0. */
  ownWeight?: number;
  probability?: number;
  momentum?: readonly number[];
  /** Turbo: the most passes over both sets of components; `iterations` is then the outer code's. Default 20. */
  turboIterations?: number;
  /** Sliding window: the replicas decoded together. `iterations` is then the limit at each position. */
  window?: number;
}

/** Options with every default filled in, which is how results record them. */
export type DecoderSettings = DecoderOptions &
  Required<Pick<DecoderOptions, 'decoder' | 'precision' | 'iterations'>>;

interface Traits {
  /** `known` decoders need a value for every bit; `erasures` ones take nothing but erasures. */
  readonly input: 'any' | 'known' | 'erasures';
  /** Defaults come first. */
  readonly precisions: readonly Precision[];
  readonly schedules?: readonly Schedule[];
  readonly iterations: number;
  readonly keys?: readonly (keyof DecoderOptions)[];
}

const BOTH_SCHEDULES = ['layered', 'flooding'] as const;
const MIN_SUM_KEYS = ['scale', 'offset', 'messageBits', 'llrLevel', 'lastResort'] as const;
const MAX_ITERATIONS = 65535;
const FIXED_POINT_KEYS = ['integerBits', 'fractionBits'] as const;
const FIXED_POINT = {
  input: 'any',
  precisions: ['fixed'],
  schedules: ['flooding', 'layered'],
  iterations: 200,
  keys: FIXED_POINT_KEYS,
} as const;

export const DECODERS = {
  'min-sum': {
    input: 'any',
    precisions: ['int8', 'float'],
    schedules: BOTH_SCHEDULES,
    iterations: 30,
    keys: MIN_SUM_KEYS,
  },
  'sum-product': { input: 'any', precisions: ['float'], schedules: BOTH_SCHEDULES, iterations: 30 },
  'fft-sum-product': {
    input: 'any',
    precisions: ['float', 'fixed'],
    schedules: BOTH_SCHEDULES,
    iterations: 50,
    keys: ['messageBits'],
  },
  'quantized-sum-product': FIXED_POINT,
  'soft-xor': FIXED_POINT,
  'hard-read': {
    input: 'known',
    precisions: ['int8'],
    schedules: ['layered'],
    iterations: 30,
    keys: MIN_SUM_KEYS,
  },
  window: {
    input: 'any',
    precisions: ['int8'],
    iterations: 30,
    keys: ['window', 'scale', 'offset', 'messageBits', 'llrLevel'],
  },
  'bit-flip': { input: 'known', precisions: ['int8'], iterations: 20 },
  'gradient-bit-flip': {
    input: 'known',
    precisions: ['int8'],
    iterations: 300,
    keys: ['probability', 'momentum'],
  },
  'gallager-a': { input: 'known', precisions: ['float'], schedules: ['flooding'], iterations: 50 },
  'gallager-b': {
    input: 'known',
    precisions: ['float'],
    schedules: ['flooding'],
    iterations: 50,
    keys: ['threshold'],
  },
  'majority-logic': { input: 'known', precisions: ['float'], iterations: 1 },
  'weighted-majority-logic': { input: 'known', precisions: ['float'], iterations: 1 },
  'simple-bit-flip': { input: 'known', precisions: ['float'], iterations: 50 },
  'weighted-bit-flip': { input: 'known', precisions: ['float'], iterations: 100, keys: ['ownWeight'] },
  hybrid: { input: 'any', precisions: ['float'], schedules: ['flooding', 'layered'], iterations: 5 },
  'syndrome-lookup': { input: 'known', precisions: ['int8'], iterations: 1 },
  turbo: {
    input: 'any',
    precisions: ['float'],
    schedules: BOTH_SCHEDULES,
    iterations: 50,
    keys: ['turboIterations'],
  },
  peeling: { input: 'erasures', precisions: ['float'], iterations: MAX_ITERATIONS },
} as const satisfies Record<string, Traits>;

export type DecoderKind = keyof typeof DECODERS;

export const DECODER_KEYS = [
  ...(['decoder', 'schedule', 'precision', 'iterations', ...MIN_SUM_KEYS, ...FIXED_POINT_KEYS] as const),
  ...(['threshold', 'ownWeight', 'probability', 'momentum', 'turboIterations', 'window'] as const),
] satisfies (keyof DecoderOptions)[];

/** The codec that runs an `int8` decoder. The simulator scales LLRs itself, from floats. */
export function codecOptionsOf(settings: DecoderSettings): CodecOptions {
  const { decoder, iterations, scale, offset, messageBits, llrLevel, lastResort, probability, momentum } =
    settings;
  if (decoder === 'bit-flip') return { bitFlip: { iterations } };
  if (decoder === 'gradient-bit-flip')
    return { bitFlip: { form: 'gradient', iterations, probability, momentum } };
  return { iterations, scale, offset, messageBits, llrLevel, lastResort, llrGain: 1 };
}

function constantsOf(options: DecoderOptions, base: DecoderSettings, code: Code | undefined): DecoderOptions {
  const {
    offset = 0,
    scale = offset ? 1 : 0.75,
    messageBits = 6,
    threshold,
    probability = 1,
    momentum = [],
  } = options;
  const codecOptions = codecOptionsOf({ ...options, ...base });
  switch (base.decoder) {
    case 'min-sum':
    case 'hard-read':
      if (base.precision === 'int8') {
        const lastResort = lastResortOf(options, code);
        const { llrLevel } = resolveMinSum({ ...codecOptions, lastResort });
        return { scale, offset, messageBits, llrLevel, ...(lastResort > 0 && { lastResort }) };
      }
      if ((options.messageBits ?? options.llrLevel ?? options.lastResort) !== undefined) {
        throw new RangeError('lastResort, messageBits and llrLevel need the precision int8, got float');
      }
      return {
        scale: checkNumber('scale', scale, 1 / 256, 1),
        offset: checkNumber('offset', offset, 0, 127),
      };
    case 'fft-sum-product':
      if (base.precision === 'fixed')
        return { messageBits: checkInteger('messageBits', options.messageBits ?? 12, 4, 20) };
      if (options.messageBits !== undefined)
        throw new RangeError('messageBits needs the precision fixed, got float');
      return {};
    case 'quantized-sum-product':
    case 'soft-xor':
      return {
        integerBits: checkInteger('integerBits', options.integerBits ?? 4, 2, 8),
        fractionBits: checkInteger('fractionBits', options.fractionBits ?? 2, 0, 8),
      };
    case 'gradient-bit-flip':
      resolveBitFlip(codecOptions.bitFlip);
      return { probability, momentum };
    case 'gallager-b':
      return threshold === undefined ? {} : { threshold: checkInteger('threshold', threshold, 1, 2 ** 22) };
    case 'weighted-bit-flip':
      return { ownWeight: checkNumber('ownWeight', options.ownWeight ?? 0, 0, 1000) };
    case 'turbo':
      return {
        turboIterations: checkInteger('turboIterations', options.turboIterations ?? 20, 1, MAX_ITERATIONS),
      };
    case 'window':
      return windowConstants(options, code);
    default:
      return {};
  }
}

function chooseDecoder({ decoder }: DecoderOptions, code: Code | undefined): DecoderKind {
  const hasSymbols = code instanceof NonBinaryCode;
  const usual = hasSymbols ? 'fft-sum-product' : 'min-sum';
  if (decoder === 'fft-sum-product' && code && !hasSymbols) {
    throw new RangeError(
      'the decoder fft-sum-product needs a non-binary code, got a binary one; use sum-product, or add labels with field=4',
    );
  }
  return checkChoice('the decoder', decoder ?? usual, Object.keys(DECODERS) as DecoderKind[]);
}

/** `code` gives the default decoder, and the defaults that a preset carries. */
export function resolveDecoder(options: DecoderOptions, code?: Code): DecoderSettings {
  checkOptions('the decoder options', options, DECODER_KEYS);
  const decoder = chooseDecoder(options, code);
  const { precisions, schedules, iterations, keys = [] }: Traits = DECODERS[decoder];
  const allowed = ['decoder', 'precision', 'iterations', schedules && 'schedule', ...keys];
  const stray = DECODER_KEYS.find((key) => options[key] !== undefined && !allowed.includes(key));
  if (stray) throw new RangeError(`the decoder ${decoder} takes no ${stray}`);

  const schedule =
    schedules && checkChoice(`the schedule of ${decoder}`, options.schedule ?? schedules[0], schedules);
  const possible =
    schedule === 'flooding' ? precisions.filter((precision) => precision !== 'int8') : precisions;
  const base = {
    decoder,
    ...(schedule && { schedule }),
    precision: checkChoice(
      `the precision of ${schedule ? `${schedule} ` : ''}${decoder}`,
      options.precision ?? possible[0],
      possible,
    ),
    iterations: checkInteger('iterations', options.iterations ?? iterations, 1, MAX_ITERATIONS),
  };
  return { ...base, ...constantsOf(options, base, code) };
}

export function describeDecoder({
  decoder,
  schedule,
  precision,
  iterations,
  ...constants
}: DecoderSettings): string {
  const { scale, offset, messageBits, integerBits, fractionBits, threshold, ownWeight, turboIterations } =
    constants;
  const isMinSum = scale !== undefined;
  const kind = decoder === 'window' ? 'sliding-window min-sum' : decoder;
  const name = [isMinSum && precision, DECODERS[decoder].input === 'any' && schedule, kind]
    .filter(Boolean)
    .join(' ');
  const details = [
    isMinSum && scale !== 1 && `scale ${scale}`,
    offset && `offset ${offset}`,
    messageBits && !(isMinSum && messageBits === 6) && `${messageBits}-bit messages`,
    integerBits && `Q${integerBits}.${fractionBits}`,
    threshold && `threshold ${threshold}`,
    ownWeight && `own weight ${ownWeight}`,
    constants.window && `window of ${constants.window}`,
    turboIterations && `${turboIterations} inner passes`,
    DECODERS[decoder].iterations > 1 && iterations < MAX_ITERATIONS && `${iterations} iterations`,
    constants.lastResort && `last resort ${constants.lastResort}`,
  ];
  return [name, ...details].filter(Boolean).join(', ');
}
