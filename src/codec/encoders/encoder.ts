import { bytesForBits, getBit } from '../../algebra/bits.ts';
import { checkArray, checkChoice, checkOptions } from '../../algebra/checks.ts';
import { type TriangulationName, triangulatorOf } from '../../algebra/greedy-triangulations.ts';
import { type Code, checkCode, checkHoldsData } from '../../code/code.ts';
import { blockTriangularMethod } from './block-triangular.ts';
import { cyclicMethod } from './cyclic.ts';
import { dualDiagonalMethod } from './dual-diagonal.ts';
import { generatorMethod } from './generator.ts';
import type { Method } from './method.ts';
import { triangularMethod } from './triangular.ts';

const METHODS = {
  generator: generatorMethod,
  'dual-diagonal': dualDiagonalMethod,
  'block-triangular': blockTriangularMethod,
  triangular: triangularMethod,
  cyclic: cyclicMethod,
} satisfies Record<string, Method>;

export type EncoderMethod = keyof typeof METHODS;

export const ENCODER_METHODS = Object.freeze(Object.keys(METHODS) as EncoderMethod[]);

export interface EncoderOptions {
  method: EncoderMethod;
  /** For `triangular`: the algorithm for the parity columns. Default: as the codec, the least gap of three. */
  triangulation?: TriangulationName;
  /** For the random choices of triangulations A, B and C. Default: 1. */
  seed?: number;
}

/** Gives the same words as a codec's `encode`, by the method that it names. */
export interface Encoder {
  readonly code: Code;
  readonly method: EncoderMethod;
  /** ceil(k / 8) */
  readonly dataBytes: number;
  /** ceil(n / 8) */
  readonly wordBytes: number;
  /** The size of φ, for the two triangular methods. */
  readonly gap: number | undefined;
  encode(data: Uint8Array, out?: Uint8Array): Uint8Array;
}

/** Throws a RangeError that says why, if the method does not fit the code. */
export function createEncoder(code: Code, options: EncoderOptions): Encoder {
  checkCode(code);
  checkOptions('options', options, ['method', 'triangulation', 'seed']);
  const method = checkChoice('method', options.method, ENCODER_METHODS);
  const { triangulation, seed } = options;
  if (triangulation !== undefined && method !== 'triangular')
    throw new RangeError(`a triangulation needs the method triangular, got ${method}`);
  const triangulator = triangulation === undefined ? undefined : triangulatorOf(triangulation, seed);
  const { complete, gap } = METHODS[method](code, triangulator);
  const { n, k, informationPositions } = code;
  checkHoldsData(code);

  const dataBytes = bytesForBits(k);
  const wordBytes = bytesForBits(n);
  const bits = new Uint8Array(n);
  const encode = (data: Uint8Array, out: Uint8Array = new Uint8Array(wordBytes)) => {
    checkArray('data', data, Uint8Array, dataBytes);
    checkArray('out', out, Uint8Array, wordBytes);
    bits.fill(0);
    for (let index = 0; index < k; index++) bits[informationPositions[index]] = getBit(data, index);
    complete(bits);
    out.fill(0);
    for (let position = 0; position < n; position++) out[position >>> 3] |= bits[position] << (~position & 7);
    return out;
  };
  return { code, method, dataBytes, wordBytes, gap, encode };
}
