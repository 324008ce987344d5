import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkList,
  checkNumber,
  checkOptions,
} from '../algebra/checks.ts';
import type { Code } from '../code/code.ts';
import type { FlipSettings, MinSumSettings } from '../wasm/core-spec.ts';

export interface BitFlipOptions {
  /** Default `threshold`, the fast one. `gradient` flips only the top scorers and corrects more. */
  form?: 'threshold' | 'gradient';
  /** Default 20 for `threshold` and 300 for `gradient`. */
  iterations?: number;
  /** `gradient` only: the chance that a top scorer flips, in steps of 1/256. Default 1. */
  probability?: number;
  /** `gradient` only: what a bit's score loses 1, 2, ... iterations after it flipped. Default none. */
  momentum?: readonly number[];
  /** `gradient` only: starts each frame's random numbers. Default 1. */
  seed?: number;
}

export interface CodecOptions {
  /** Min-sum's limit. Default 30. */
  iterations?: number;
  /** Whether min-sum stops as soon as it has a codeword. Default true. */
  earlyStop?: boolean;
  /** Multiplies check messages, in steps of 1/256. Default 0.75, or 1 if `offset` is given. */
  scale?: number;
  /** Subtracted from the magnitude of check messages, after `scale`. Default 0. */
  offset?: number;
  /** The width of a check message with its sign, from 3 to 8. Default 6. */
  messageBits?: number;
  /** The magnitude given to a hard read, and the mean that automatic gain aims for. Default by `messageBits`. */
  llrLevel?: number;
  /** Multiplies the input LLRs, in steps of 1/256. Default `auto`, which suits LLRs of any scale. */
  llrGain?: number | 'auto';
  /**
   * The most iterations of a near sum-product for a frame that min-sum loses. Default 0, for none; for a preset
   * 100, unless `iterations` is given.
   */
  lastResort?: number;
  bitFlip?: BitFlipOptions;
  /** Default: wherever the runtime has it. Both builds give the same bits. */
  simd?: boolean;
  /** The compiled `flash-ldpc/core.wasm` or `core-scalar.wasm`, for runtimes that cannot compile bytes. */
  wasm?: WebAssembly.Module;
}

const CODEC_KEYS = [
  'iterations',
  'earlyStop',
  'scale',
  'offset',
  'messageBits',
  'llrLevel',
  'llrGain',
  'lastResort',
  'bitFlip',
  'simd',
  'wasm',
] satisfies (keyof CodecOptions)[];
const GRADIENT_KEYS = ['probability', 'momentum', 'seed'] satisfies (keyof BitFlipOptions)[];

const MAX_ITERATIONS = 65535;
const DEFAULT_LLR_LEVELS: Record<number, number> = { 3: 3, 4: 5, 5: 8, 6: 12, 7: 12, 8: 12 };

function in256ths(name: string, value: unknown, max: number): number {
  return Math.round(256 * checkNumber(name, value, 1 / 256, max));
}

/** Setting `iterations` switches off a code's default last resort, so that the limit holds for all decoding. */
export function lastResortOf(options: CodecOptions, code?: Code): number {
  return options.lastResort ?? (options.iterations === undefined ? (code?.lastResort ?? 0) : 0);
}

export function resolveMinSum(options: CodecOptions, code?: Code): MinSumSettings {
  checkOptions('options', options, CODEC_KEYS);
  const { iterations = 30, earlyStop = true, offset = 0, messageBits = 6, llrGain = 'auto' } = options;
  const { scale = offset ? 1 : 0.75, llrLevel = DEFAULT_LLR_LEVELS[messageBits] } = options;
  return {
    iterationLimit: checkInteger('iterations', iterations, 1, MAX_ITERATIONS),
    earlyStop: checkBoolean('earlyStop', earlyStop),
    offset: checkInteger('offset', offset, 0, 127),
    scale: in256ths('scale', scale, 1),
    messageLimit: 2 ** (checkInteger('messageBits', messageBits, 3, 8) - 1) - 1,
    llrLevel: checkInteger('llrLevel', llrLevel, 1, 127),
    llrGain: llrGain === 'auto' ? 0 : in256ths('llrGain', llrGain, 127),
    lastResortLimit: checkInteger('lastResort', lastResortOf(options, code), 0, MAX_ITERATIONS - iterations),
  };
}

export function resolveBitFlip(options: BitFlipOptions = {}): FlipSettings {
  checkOptions('bitFlip', options, ['form', 'iterations', ...GRADIENT_KEYS]);
  const form = checkChoice('bitFlip.form', options.form ?? 'threshold', ['threshold', 'gradient'] as const);
  const unused = GRADIENT_KEYS.find((key) => form === 'threshold' && options[key] !== undefined);
  if (unused) throw new RangeError(`bitFlip.${unused} needs the form "gradient", got "threshold"`);
  const { iterations = form === 'gradient' ? 300 : 20, probability = 1, momentum = [], seed = 1 } = options;
  checkList('bitFlip.momentum', momentum);
  return {
    form,
    iterationLimit: checkInteger('bitFlip.iterations', iterations, 1, MAX_ITERATIONS),
    probability: in256ths('bitFlip.probability', probability, 1),
    momentum: momentum.map((penalty) => checkInteger('an entry of bitFlip.momentum', penalty, 0, 255)),
    seed: checkInteger('bitFlip.seed', seed, 1, 2 ** 32 - 1),
  };
}
