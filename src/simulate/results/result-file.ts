/** Result files. docs/reference/simulation.md has the format. */
import { checkInteger, checkList, checkNumber, checkObject } from '../../algebra/checks.ts';
import { LIMITS } from '../../code/limits.ts';
import { checkAt, resolveChannel } from '../channels/index.ts';
import { resolveDecoder } from '../decoders/settings.ts';
import { chunkFrames, type Shard } from './chunks.ts';
import { type FileKind, readJsonFile, writeJsonFile } from './json-file.ts';
import {
  type AnyExperiment,
  type CodeIdentity,
  type Experiment,
  findRun,
  isQuantum,
  type QuantumExperiment,
  type Results,
} from './results.ts';
import { emptyRun, type Limits, type Run, sortedChunks } from './run.ts';
import { TALLY_FIELDS } from './tally.ts';

const RESULT_FILE: FileKind = { format: 'flash-ldpc-results', version: 1, noun: 'result file' };
const MAX_COUNT = Number.MAX_SAFE_INTEGER;

interface StoredRun extends Omit<Run, 'chunks'> {
  /** The chunk's number, then its TALLY_FIELDS. */
  readonly chunks: number[][];
}

interface Stored {
  readonly experiment: AnyExperiment;
  readonly shard?: Shard;
  readonly runs: StoredRun[];
}

export function checkLimits(limits: Limits): Limits {
  const { errors, frames, seconds } = checkObject('limits', limits);
  return {
    errors: errors === null ? null : checkInteger('the limit on errors', errors, 1, MAX_COUNT),
    frames: frames === null ? null : checkInteger('the limit on frames', frames, 1, MAX_COUNT),
    seconds: seconds === null ? null : checkNumber('the limit on seconds', seconds, 0.001, MAX_COUNT),
  };
}

export function checkShard(shard: Shard): Shard {
  const count = checkInteger('the number of shards', shard?.count, 1, 2 ** 20);
  return { index: checkInteger('the shard', shard.index, 0, count) % count, count };
}

/** Returns its rate. */
function checkIdentity(code: CodeIdentity): number {
  const n = checkInteger('n', checkObject('code', code).n, 1, LIMITS.columns);
  if (typeof code.name !== 'string' || typeof code.sha256 !== 'string')
    throw new TypeError("the code's name and hash must be text");
  return checkInteger('k', code.k, 1, n) / checkInteger('sentBits', code.sentBits, 1, n);
}

export function checkExperiment(experiment: Experiment): Experiment {
  const { code, channel, decoder, revision } = checkObject('experiment', experiment);
  return {
    code,
    channel: resolveChannel(channel, checkIdentity(code)).settings,
    decoder: resolveDecoder(decoder),
    ...(revision !== undefined && { revision: checkInteger('revision', revision, 1, MAX_COUNT) }),
  };
}

function checkQuantumExperiment({
  kind,
  code,
  channel,
  decoder,
  description,
  hashingBound,
}: QuantumExperiment): QuantumExperiment {
  checkIdentity(code);
  if (code.distance !== undefined) checkInteger('the distance', code.distance, 1, code.n);
  if (typeof description !== 'string') throw new TypeError('the description must be text');
  return {
    kind,
    code,
    channel: checkObject('channel', channel),
    decoder: checkObject('decoder', decoder),
    description,
    hashingBound: checkNumber('the hashing bound', hashingBound, 0, 1),
  };
}

function parseRun(stored: StoredRun, code: CodeIdentity, checkPoint: (at: unknown) => number): Run {
  const at = checkPoint(stored.at);
  const run = emptyRun(at, checkInteger('seed', stored.seed, 0, MAX_COUNT), checkLimits(stored.limits));
  run.seconds = checkNumber('seconds', stored.seconds, 0, MAX_COUNT);
  run.failedFrames = checkList('failedFrames', stored.failedFrames).map((frame) =>
    checkInteger('a failed frame', frame, 0, MAX_COUNT),
  );
  for (const counts of checkList('chunks', stored.chunks)) {
    const [chunk, frames, frameErrors, bitErrors, undetected, iterations] = checkList('a chunk', counts);
    if (run.chunks.has(checkInteger('a chunk', chunk, 0, 2 ** 32)))
      throw new RangeError(`chunk ${chunk} is listed twice`);
    run.chunks.set(chunk, {
      frames: checkInteger('frames', frames, 0, chunkFrames(chunk, code.n)),
      frameErrors: checkInteger('frameErrors', frameErrors, 0, frames),
      bitErrors: checkInteger('bitErrors', bitErrors, frameErrors, frameErrors * code.k),
      undetected: checkInteger('undetected', undetected, 0, frameErrors),
      iterations: checkInteger('iterations', iterations, 0, MAX_COUNT),
    });
  }
  return run;
}

export function readResults(path: string): Results {
  return readJsonFile(path, RESULT_FILE, (stored: Stored, label) => {
    const given = checkObject('experiment', stored.experiment);
    const experiment = isQuantum(given) ? checkQuantumExperiment(given) : checkExperiment(given);
    const results: Results = {
      experiment,
      label,
      shard: stored.shard ? checkShard(stored.shard) : undefined,
      runs: [],
    };
    const { code } = experiment;
    const channel = !isQuantum(experiment) && resolveChannel(experiment.channel, code.k / code.sentBits);
    const checkPoint = (at: unknown) =>
      channel ? checkAt(channel, at) : checkNumber('the error probability', at, 0, 1);
    for (const each of checkList('runs', stored.runs)) {
      const run = parseRun(checkObject('a run', each), code, checkPoint);
      if (findRun(results, run.at, run.seed)) throw new RangeError(`the point ${run.at} is listed twice`);
      results.runs.push(run);
    }
    return results;
  });
}

/** The file is whole at every moment: either as it was, or as it is now. */
export function writeResults(path: string, { experiment, label, shard, runs }: Results): void {
  const storedRuns = runs.map((run) => ({
    ...run,
    chunks: sortedChunks(run).map(([chunk, tally]) => [chunk, ...TALLY_FIELDS.map((field) => tally[field])]),
  }));
  writeJsonFile(path, RESULT_FILE, { experiment, shard, runs: storedRuns } satisfies Stored, label);
}
