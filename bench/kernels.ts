/** Each kernel with SIMD and without. */
import { type Code, type CodecOptions, createCodec, presetCode, shorten } from '../src/index.ts';
import { BENCH_CODE, type Settings } from './settings.ts';
import { frameErrors, iterations, megabits, speedRatio, startTable } from './table.ts';
import { inTurns, timed } from './timing.ts';
import {
  encoding,
  hardDecoding,
  onCleanFrames,
  plainHardDecoding,
  softDecoding,
  syndromeWeighing,
  type WorkloadFactory,
} from './workloads.ts';

const FLASH_CODE = presetCode('flash-4k');
/** A column missing from the middle hides the circulants. */
const UNSTRUCTURED_CODE = shorten(FLASH_CODE, [FLASH_CODE.k - 1]);
const FIXED: CodecOptions = { iterations: 10, earlyStop: false };
const GRADIENT: CodecOptions = { bitFlip: { form: 'gradient' } };
const MOMENTUM: CodecOptions = { bitFlip: { form: 'gradient', probability: 0.9, momentum: [4, 2, 1] } };

const KERNELS: [name: string, code: Code, workload: WorkloadFactory, options?: CodecOptions][] = [
  ['syndromeWeight', BENCH_CODE, syndromeWeighing],
  ['syndromeWeight, unstructured', UNSTRUCTURED_CODE, syndromeWeighing],
  ['encode, flash-4k', FLASH_CODE, encoding],
  ['encode, no parity structure', BENCH_CODE, encoding],
  ['encode, unstructured', UNSTRUCTURED_CODE, encoding],
  ['threshold flipping at 0.001', BENCH_CODE, hardDecoding(0.001, 1024, 'decodeBitFlip')],
  ['threshold flipping at 0.003', BENCH_CODE, hardDecoding(0.003, 1024, 'decodeBitFlip')],
  ['decodeHard, flash-4k, at 0.001', FLASH_CODE, hardDecoding(0.001, 1024)],
  ['decodeHard, flash-4k, at 0.001, new results', FLASH_CODE, plainHardDecoding(0.001, 1024)],
  ['gradient flipping at 0.003', BENCH_CODE, hardDecoding(0.003, 256, 'decodeBitFlip'), GRADIENT],
  ['probabilistic, momentum, at 0.003', BENCH_CODE, hardDecoding(0.003, 256, 'decodeBitFlip'), MOMENTUM],
  ['min-sum, 10 fixed iterations', BENCH_CODE, softDecoding(0.007, 32), FIXED],
  ['min-sum, 10 fixed, unstructured', UNSTRUCTURED_CODE, softDecoding(0.007, 16), FIXED],
  ['CRC-32C', FLASH_CODE, onCleanFrames((codec, { data }) => codec.crc32c(data))],
  ['scrambler', FLASH_CODE, onCleanFrames((codec, { data }) => codec.scramble(data, 1))],
];

export async function benchKernels({ rounds, filter }: Settings): Promise<void> {
  const printRow = startTable('Kernels', [
    'kernel',
    'SIMD Mb/s',
    'frame errors',
    'iterations',
    'no SIMD Mb/s',
    'ratio',
  ]);
  for (const [name, code, workload, options] of KERNELS.filter(([name]) => name.includes(filter))) {
    const codecs = await Promise.all([true, false].map((simd) => createCodec(code, { ...options, simd })));
    const [simd, scalar] = inTurns(
      codecs.map((codec) => timed(workload(codec))),
      rounds,
    );
    printRow([
      name,
      megabits(simd),
      frameErrors(simd),
      iterations(simd),
      megabits(scalar),
      speedRatio(simd, scalar),
    ]);
  }
}
