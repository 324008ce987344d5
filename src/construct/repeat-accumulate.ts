/**
 * The accumulator codes of Liva et al., "Design of LDPC Codes: A Survey and New Results", IV. All have full rank
 * and their data first, and their interleavers come from progressive edge growth.
 */
import { checkBoolean, checkChoice, checkInteger, checkOptions } from '../algebra/checks.ts';
import { sumOf } from '../algebra/sum.ts';
import { type Code, checkIndices } from '../code/code.ts';
import { LIMITS } from '../code/limits.ts';
import {
  ACCUMULATOR_KEYS,
  AccumulatorChain,
  type AccumulatorOptions,
  circulantSizeOf,
  PLAIN_FEEDBACK,
} from './accumulator-chain.ts';
import { spreadWeights, type Weights } from './node-weights.ts';
import { countBlocks, range } from './qc-edges.ts';

export interface RaOptions extends AccumulatorOptions {
  /** Default 3. */
  repeat?: number;
  /** Whether the data are sent. Default true. */
  systematic?: boolean;
}

export interface IraOptions extends AccumulatorOptions {
  /** Bits out of an accumulator. */
  m: number;
  /** How often the data bits are repeated. Default 4. */
  repeat?: Weights;
  /** The exponents of g(D) in the accumulator 1 / g(D). Default [0, 1]. */
  feedback?: readonly number[];
}

export const INTERMEDIATE_BITS = ['punctured', 'sent'] as const;

export interface IraaOptions extends Omit<IraOptions, 'feedback'> {
  /** The first accumulator's output. Default 'punctured'. */
  intermediate?: (typeof INTERMEDIATE_BITS)[number];
}

export interface AraOptions extends AccumulatorOptions {
  /** 4 for AR4A, the default, and 3 for AR3A. */
  repeat?: number;
  /** Data bits for each parity bit sent, so that the rate is this over this plus 1. Default 1. */
  dataPerParity?: number;
}

const MAX_REPEAT = 64;
const MAX_FEEDBACK_TERMS = 16;

function checkFeedback(exponents: readonly number[]): number[] {
  const feedback = [...checkIndices('the feedback', exponents, LIMITS.rows)];
  checkInteger('the number of feedback terms', feedback.length, 2, MAX_FEEDBACK_TERMS);
  if (feedback[0] !== 0)
    throw new RangeError(`the feedback must include the exponent 0, got ${feedback.join('/')}`);
  return feedback;
}

/** Repeats, interleaves and combines the data, and accumulates them `stages` times. */
function chainCode(options: IraOptions, stages: number, punctured: (k: number, m: number) => number[]): Code {
  const size = circulantSizeOf(options);
  const data = countBlocks('k', options.k, size, LIMITS.columns);
  const parity = countBlocks('m', options.m, size, LIMITS.rows);
  const repeats = spreadWeights('the repeats', options.repeat ?? 4, data);
  checkInteger('the number of repeated bits', sumOf(repeats) * size, options.m, LIMITS.edges);
  const chain = new AccumulatorChain(
    options,
    { size, blockRows: stages * parity, blockColumns: data + stages * parity },
    sumOf(repeats) + (stages - 1) * parity,
    checkFeedback(options.feedback ?? PLAIN_FEEDBACK),
  );
  const rowsOf = (stage: number) => range(parity, stage * parity);
  for (const stage of range(stages)) chain.accumulate(rowsOf(stage), data + stage * parity);
  for (const stage of range(stages - 1))
    chain.grower.grow(data + stage * parity, new Array(parity).fill(1), rowsOf(stage + 1));
  chain.grower.grow(0, repeats, rowsOf(0));
  return chain.finish(punctured(options.k, options.m));
}

/** Repeat-accumulate: rate 1 / (repeat + 1), or 1 / repeat if it is not systematic. */
export function raCode(options: RaOptions): Code {
  checkOptions('options', options, [...ACCUMULATOR_KEYS, 'repeat', 'systematic']);
  const repeat = checkInteger('the repeat', options.repeat ?? 3, 2, MAX_REPEAT);
  const systematic = checkBoolean('systematic', options.systematic ?? true);
  const m = repeat * checkInteger('k', options.k, 1, Math.floor(LIMITS.columns / (repeat + 1)));
  return chainCode({ ...options, repeat, m }, 1, (k) => (systematic ? [] : range(k)));
}

/** Irregular repeat-accumulate: structured if it has circulants, and generalized if it has other feedback. */
export function iraCode(options: IraOptions): Code {
  checkOptions('options', options, [...ACCUMULATOR_KEYS, 'm', 'repeat', 'feedback']);
  return chainCode(options, 1, () => []);
}

/** An IRA code whose parity is interleaved and accumulated again. A word is data, intermediate bits, parity. */
export function iraaCode(options: IraaOptions): Code {
  checkOptions('options', options, [...ACCUMULATOR_KEYS, 'm', 'repeat', 'intermediate']);
  const intermediate = checkChoice('intermediate', options.intermediate ?? 'punctured', INTERMEDIATE_BITS);
  return chainCode({ ...options, repeat: options.repeat ?? 3 }, 2, (k, m) =>
    intermediate === 'sent' ? [] : range(m, k),
  );
}

/**
 * Accumulate-repeat-accumulate. A word is groups of equal size: the data to be precoded, the other data, the
 * precoder's output, which is punctured, and two groups of parity.
 */
export function araCode(options: AraOptions): Code {
  checkOptions('options', options, [...ACCUMULATOR_KEYS, 'repeat', 'dataPerParity']);
  const size = circulantSizeOf(options);
  const repeat = checkInteger('the repeat', options.repeat ?? 4, 3, MAX_REPEAT);
  const dataGroups = 2 * checkInteger('the data bits per parity bit', options.dataPerParity ?? 1, 1, 64);
  const blocks = countBlocks('k', options.k, dataGroups * size, LIMITS.columns);
  const shape = { size, blockRows: 3 * blocks, blockColumns: (dataGroups + 3) * blocks };
  const chain = new AccumulatorChain(options, shape, (1 + dataGroups * repeat) * blocks);

  const precoded = dataGroups * blocks;
  chain.precode(range(blocks), precoded);
  for (const block of range(blocks)) chain.grower.place({ row: block, column: block, shift: 0 });
  // The inner accumulator's checks are of two types, which take turns.
  const checkTypes = [range(blocks, blocks), range(blocks, 2 * blocks)];
  const inTurn = range(blocks).flatMap((block) => checkTypes.map((rows) => rows[block]));
  chain.accumulate(inTurn, precoded + blocks);
  for (let group = dataGroups; group > 0; group--) {
    checkTypes.forEach((rows, type) => {
      const weight = group % 2 === type ? repeat - 1 : 1;
      chain.grower.grow(group * blocks, new Array(blocks).fill(weight), rows);
    });
  }
  return chain.finish(range(blocks * size, precoded * size));
}
