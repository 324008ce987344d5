/** Code descriptors, and their definition: the options and the matrix in a form that outlasts any memory plan. */

import { checkArray, checkInteger, checkOptions } from '../algebra/checks.ts';
import type { CirculantMatrix } from '../algebra/circulant-matrix.ts';
import { rowWeights } from '../algebra/sparse-matrix.ts';
import { sumOf } from '../algebra/sum.ts';
import { Code, checkCode, checkHoldsData } from '../code/code.ts';
import { LIMITS } from '../code/limits.ts';
import { presetCode } from '../code/presets/index.ts';
import type { FlipSettings, MinSumSettings } from '../wasm/core-spec.ts';
import { type NumberReader, packDescriptor, unpackDescriptor } from '../wasm/descriptor.ts';
import { type BitFlipOptions, type CodecOptions, resolveBitFlip, resolveMinSum } from './options.ts';

/** The options that decide a decoder's bits. */
export type DescriptorOptions = Omit<CodecOptions, 'simd' | 'wasm'>;

export interface Descriptor {
  readonly code: Code;
  /** Complete, so that they mean the same if a default changes. */
  readonly options: Required<DescriptorOptions>;
}

/** Penalties beyond the iteration limit are never used. */
const MAX_MOMENTUM_LENGTH = 65535;

function listMinSum(settings: MinSumSettings): number[] {
  const { iterationLimit, earlyStop, scale, offset, messageLimit, llrLevel, llrGain } = settings;
  const messageBits = 33 - Math.clz32(messageLimit);
  return [iterationLimit, Number(earlyStop), scale, offset, messageBits, llrLevel, llrGain];
}

function readMinSum(reader: NumberReader): Required<Omit<DescriptorOptions, 'bitFlip' | 'lastResort'>> {
  const [iterations, earlyStop, scale, offset, messageBits, llrLevel, llrGain] = reader.numbers(
    'the options',
    7,
  );
  const options = {
    iterations,
    earlyStop: checkInteger('earlyStop', earlyStop, 0, 1) === 1,
    scale: scale / 256,
    offset,
    messageBits,
    llrLevel,
    llrGain: llrGain === 0 ? ('auto' as const) : llrGain / 256,
  };
  resolveMinSum(options);
  return options;
}

function listBitFlip({ form, iterationLimit, probability, seed, momentum }: FlipSettings): number[] {
  if (form === 'threshold') return [0, iterationLimit];
  checkInteger('the length of bitFlip.momentum', momentum.length, 0, MAX_MOMENTUM_LENGTH);
  return [1, iterationLimit, probability, seed, momentum.length, ...momentum];
}

function readBitFlip(reader: NumberReader): BitFlipOptions {
  const [form, iterations] = reader.numbers('the options', 2);
  let options: BitFlipOptions = { form: 'threshold', iterations };
  if (checkInteger('the form of bit flipping', form, 0, 1) === 1) {
    const [probability, seed, length] = reader.numbers('the options', 3);
    checkInteger('the length of bitFlip.momentum', length, 0, MAX_MOMENTUM_LENGTH);
    const momentum = Array.from(reader.numbers('the momentum', length));
    options = { form: 'gradient', iterations, probability: probability / 256, seed, momentum };
  }
  resolveBitFlip(options);
  return options;
}

function listMatrix({ size, blocks, shifts, skippedColumns }: CirculantMatrix): ArrayLike<number>[] {
  return [
    [size, blocks.rowCount, blocks.columnCount, skippedColumns],
    rowWeights(blocks),
    blocks.columns.map((column, entry) => column * size + shifts[entry]),
  ];
}

function readMatrix(reader: NumberReader): CirculantMatrix {
  const [size, rowCount, columnCount, skippedColumns] = reader.numbers("the matrix's size", 4);
  checkInteger('the circulant size', size, 1, LIMITS.rows);
  checkInteger('the number of skipped columns', skippedColumns, 0, size - 1);
  checkInteger('the number of rows', rowCount * size, 1, LIMITS.rows);
  checkInteger('the number of columns', columnCount * size - skippedColumns, 1, LIMITS.columns);
  const weights = reader.numbers('the row weights', rowCount);
  const entries = sumOf(weights);
  // Ones in skipped columns do not count against the limit, but they take memory when H is expanded.
  checkInteger('the number of ones, with those in skipped columns', entries * size, 1, 2 * LIMITS.edges);
  const ones = reader.numbers('the matrix', entries);
  const rowStart = new Uint32Array(rowCount + 1);
  for (let row = 0; row < rowCount; row++) {
    rowStart[row + 1] = rowStart[row] + weights[row];
    for (let entry = rowStart[row], least = 0; entry < rowStart[row + 1]; least = ones[entry++] + 1) {
      checkInteger("a row's next column", ones[entry], least, columnCount * size - 1);
    }
  }
  const blocks = { rowCount, columnCount, rowStart, columns: ones.map((one) => Math.floor(one / size)) };
  return { size, blocks, shifts: ones.map((one) => one % size), skippedColumns };
}

/** The bytes of an `.ldpc` file: all that a host without JavaScript needs to drive `core-scalar.wasm`. */
export function formatDescriptor(codeOrPreset: Code | string, options: DescriptorOptions = {}): Uint8Array {
  const code = typeof codeOrPreset === 'string' ? presetCode(codeOrPreset) : checkCode(codeOrPreset);
  const minSum = resolveMinSum(options, code);
  const flip = resolveBitFlip(options.bitFlip);
  checkHoldsData(code);
  const definition = [
    listMinSum(minSum),
    listBitFlip(flip),
    ...listMatrix(code.circulants),
    [code.punctured.length],
    code.punctured,
    minSum.lastResortLimit > 0 ? [minSum.lastResortLimit] : [],
  ];
  return packDescriptor({ code, minSum, flip, definition }, LIMITS.fileBytes);
}

/**
 * The code and options of an `.ldpc` file from this or any earlier release, ready for `createCodec` or
 * `formatDescriptor`. Anything wrong with the file is a `RangeError`. `name` labels the code and the errors.
 */
export function parseDescriptor(bytes: Uint8Array, labels: { name?: string } = {}): Descriptor {
  checkArray('bytes', bytes, Uint8Array);
  checkOptions('options', labels, ['name']);
  const { name } = labels;
  try {
    const { n, definition } = unpackDescriptor(bytes, LIMITS.fileBytes);
    const options = { ...readMinSum(definition), bitFlip: readBitFlip(definition) };
    const matrix = readMatrix(definition);
    const puncturedCount = checkInteger(
      'the number of punctured bits',
      definition.number('the puncturing'),
      0,
      n,
    );
    const punctured = definition.numbers('the puncturing', puncturedCount);
    const lastResort = definition.isAtEnd ? 0 : definition.number('the last resort');
    resolveMinSum({ iterations: options.iterations, lastResort });
    definition.checkEnd('the last resort');
    const code = Code.of(matrix, { name, punctured });
    if (code.n !== n) throw new RangeError(`expected a matrix of n = ${n} columns, got ${code.n}`);
    return { code, options: { ...options, lastResort } };
  } catch (error) {
    throw error instanceof RangeError ? new RangeError(`${name ?? 'descriptor'}: ${error.message}`) : error;
  }
}

/** Whether a file's extension is that of a descriptor, in upper or lower case. */
export function isDescriptorName(fileName: string): boolean {
  return /\.ldpc$/i.test(fileName);
}
