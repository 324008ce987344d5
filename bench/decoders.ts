/** The decoders against AFF3CT, or without it against our own build without SIMD. */
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createCodec, formatCode, parseCode, presetCode } from '../src/index.ts';
import { aff3ct, describeAff3ct } from './aff3ct.ts';
import { BENCH_FILE, type Settings } from './settings.ts';
import { frameErrors, iterations, megabits, speedRatio, startTable } from './table.ts';
import { inTurns, timed } from './timing.ts';
import { batchDecoding, hardDecoding, softDecoding, type WorkloadFactory } from './workloads.ts';

interface Race {
  readonly name: string;
  /** In the folder of standard codes. */
  readonly file?: string;
  readonly workload: (errorRate: number, frames: number) => WorkloadFactory;
  readonly errorRate: number;
  /** AFF3CT's, where it is not ours. */
  readonly peerErrorRate?: number;
  readonly fixedIterations?: number;
}

const ITERATION_LIMIT = 20;
/** Per pass of ours: far more than the caches or the branch predictor can learn. */
const BITS_PER_PASS = 2 ** 25;
/** Enough that AFF3CT's first call, which faults its memory in, does not count against it. */
const PEER_BITS_PER_TURN = 2 ** 28;
/** The build without SIMD is slow enough to need fewer. */
const SCALAR_BITS_PER_PASS = 2 ** 22;

const FLASH_RACES: Race[] = [
  { name: 'decodeSoft at 0.003', workload: softDecoding, errorRate: 0.003 },
  {
    name: 'decodeSoft at 0.003, LLRs to rescale',
    workload: (rate, frames) => softDecoding(rate, frames, 100),
    errorRate: 0.003,
  },
  { name: 'decodeSoft at 0.007', workload: softDecoding, errorRate: 0.007 },
  { name: 'min-sum, 10 fixed iterations', workload: softDecoding, errorRate: 0.007, fixedIterations: 10 },
  { name: 'decodeHard, error-free', workload: hardDecoding, errorRate: 0, peerErrorRate: 0.001 },
  { name: 'decodeHard at 0.001', workload: hardDecoding, errorRate: 0.001 },
  { name: 'decodeHard at 0.003', workload: hardDecoding, errorRate: 0.003 },
  { name: 'decodeHard at 0.005', workload: hardDecoding, errorRate: 0.005 },
  { name: 'decodeHard at 0.007', workload: hardDecoding, errorRate: 0.007 },
];
const BATCH_RACES: Race[] = [
  {
    name: 'batch, WiFi 648 at 0.0045',
    file: 'WIFI_540_648.alist',
    workload: batchDecoding,
    errorRate: 0.0045,
  },
  {
    name: 'batch, WiMAX 576 at 0.045',
    file: 'WIMAX_288_576.alist',
    workload: batchDecoding,
    errorRate: 0.045,
  },
  {
    name: 'batch, MacKay 1008 at 0.052',
    file: 'MACKAY_504_1008.alist',
    workload: batchDecoding,
    errorRate: 0.052,
  },
];

/** `flashFile` is the code of the races that name none. */
async function runRaces(title: string, races: Race[], flashFile: string, settings: Settings): Promise<void> {
  const peerName = settings.aff3ct ? describeAff3ct(settings.aff3ct) : 'the build without SIMD';
  const printRow = startTable(`${title} against ${peerName}`, [
    ...['work', 'our Mb/s', 'frame errors', 'iterations'],
    ...['peer Mb/s', 'peer frame errors', 'ratio'],
  ]);
  for (const race of races.filter(({ name }) => name.includes(settings.filter))) {
    const file = race.file ? join(settings.codes, race.file) : flashFile;
    if (!existsSync(file)) {
      console.error(`Skipped "${race.name}": --codes has no ${race.file}.`);
      continue;
    }
    const code = parseCode(readFileSync(file));
    const options = { iterations: race.fixedIterations ?? ITERATION_LIMIT, earlyStop: !race.fixedIterations };
    const ourBuild = async (simd: boolean, bits: number) =>
      timed(
        race.workload(
          race.errorRate,
          Math.ceil(bits / code.k),
        )(await createCodec(code, { ...options, simd })),
      );
    const job = {
      ...options,
      file,
      code,
      errorRate: race.peerErrorRate ?? race.errorRate,
      frames: Math.ceil(PEER_BITS_PER_TURN / code.k),
    };
    const peer = settings.aff3ct ? aff3ct(settings.aff3ct, job) : await ourBuild(false, SCALAR_BITS_PER_PASS);
    const [ours, theirs] = inTurns([await ourBuild(true, BITS_PER_PASS), peer], settings.rounds);
    printRow([
      race.name,
      megabits(ours),
      frameErrors(ours),
      iterations(ours),
      megabits(theirs),
      frameErrors(theirs),
      speedRatio(ours, theirs),
    ]);
  }
}

export function benchDecoders(settings: Settings): Promise<void> {
  return runRaces('Decoders', [...FLASH_RACES, ...BATCH_RACES], BENCH_FILE, settings);
}

export async function benchPreset(settings: Settings): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'flash-ldpc-'));
  try {
    const file = join(folder, 'flash-4k.qc');
    writeFileSync(file, formatCode(presetCode('flash-4k'), 'qc'));
    await runRaces('flash-4k', FLASH_RACES, file, settings);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
