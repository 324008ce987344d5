/** Frames that a decoder failed on, as vectors that any decoder can be given again. */

import { bytesForBits } from '../algebra/bits.ts';
import {
  checkArray,
  checkInteger,
  checkList,
  checkNumber,
  checkObject,
  describeValue,
} from '../algebra/checks.ts';
import { withoutUnset } from '../algebra/options.ts';
import { type Code, checkCode } from '../code/code.ts';
import { identifyModule } from '../files/module.ts';
import { channelSpecOf, resolveChannel } from './channels/index.ts';
import {
  checkUsesMatrix,
  type DecoderOptions,
  type DecoderSettings,
  resolveDecoder,
  specOf,
} from './decoders/settings.ts';
import { MonteCarlo } from './monte-carlo.ts';
import { chunkStart } from './results/chunks.ts';
import { type FileKind, readJsonFile, writeJsonFile } from './results/json-file.ts';
import { checkExperiment } from './results/result-file.ts';
import { type Experiment, identifyCode, isQuantum, type Results } from './results/results.ts';
import { countRun } from './results/run.ts';

const FAILURE_FILE: FileKind = { format: 'flash-ldpc-failures', version: 1, noun: 'file of failed frames' };
/** In base64 this stays below what the file's reader takes. */
const MAX_LLR_BYTES = 2 ** 27;

export interface FailedFrame {
  readonly at: number;
  readonly seed: number;
  readonly frame: number;
  /** What was sent. */
  readonly data: Uint8Array;
  /** What arrived. On a channel with a detector, what that gave the decoder in the last pass. */
  readonly llrs: Float32Array;
}

export interface Failures {
  readonly experiment: Experiment;
  readonly frames: readonly FailedFrame[];
}

interface Stored {
  readonly experiment: Experiment;
  readonly frames: (Pick<FailedFrame, 'at' | 'seed' | 'frame'> & { data: string; llrs: string })[];
}

function checkSameCode(code: Code, experiment: Experiment): void {
  const given = identifyCode(checkCode(code));
  if (given.sha256 !== experiment.code.sha256) {
    throw new RangeError(
      `the frames are of the code ${experiment.code.name}, and ${given.name} has another matrix`,
    );
  }
}

/**
 * Draws the first failed frames of each point again: up to 100 each, and in equal shares up to 128 MiB in all.
 * For results from a file, `modules` are the paths of the user's decoder and channel, if they had any.
 */
export async function collectFailures(
  code: Code,
  { experiment, runs }: Results,
  modules: readonly (string | URL)[] = [],
): Promise<Failures> {
  if (isQuantum(experiment))
    throw new RangeError('only the frames of a classical code can be collected, got quantum results');
  checkSameCode(code, experiment);
  checkUsesMatrix(experiment.decoder);
  checkList('modules', modules).forEach(identifyModule);
  const channel = resolveChannel(experiment.channel, code.rate);
  const hasDetector = channelSpecOf(experiment.channel).detectorDefaults !== undefined;
  const loop = await MonteCarlo.create(code, experiment.decoder);
  const share = Math.floor(MAX_LLR_BYTES / (4 * code.n * runs.length));
  const frames: FailedFrame[] = [];
  for (const run of runs) {
    const { at, seed } = run;
    const { lastChunk } = countRun(run, code.n);
    const end = Math.min(chunkStart(lastChunk + 1, code.n), run.limits.frames ?? Number.POSITIVE_INFINITY);
    const stream = await loop.openStream({ at, seed, model: channel.modelAt(at) });
    for (const frame of run.failedFrames.filter((each) => each < end).slice(0, share)) {
      const { data, llrs } = hasDetector ? loop.follow(stream, frame) : loop.draw(stream, frame);
      frames.push({ at, seed, frame, data, llrs });
    }
  }
  return { experiment, frames };
}

function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString('base64');
}

function fromBase64(name: string, text: string, byteCount: number): Uint8Array {
  if (typeof text !== 'string')
    throw new TypeError(`${name} must be base64 text, got ${describeValue(text)}`);
  const bytes = Uint8Array.from(Buffer.from(text, 'base64'));
  checkArray(name, bytes, Uint8Array, byteCount);
  return bytes;
}

export function writeFailures(path: string, { experiment, frames }: Failures): void {
  const stored = frames.map(({ data, llrs, ...place }) => ({
    ...place,
    data: toBase64(data),
    llrs: toBase64(llrs),
  }));
  writeJsonFile(path, FAILURE_FILE, { experiment, frames: stored } satisfies Stored);
}

export function readFailures(path: string): Failures {
  return readJsonFile(path, FAILURE_FILE, (stored: Stored) => {
    const experiment = checkExperiment(stored.experiment);
    const { n, k } = experiment.code;
    const frames = checkList('frames', stored.frames)
      .map((each) => checkObject('a frame', each))
      .map(({ at, seed, frame, data, llrs }) => ({
        at: checkNumber('at', at, -Number.MAX_VALUE, Number.MAX_VALUE),
        seed: checkInteger('seed', seed, 0, Number.MAX_SAFE_INTEGER),
        frame: checkInteger('frame', frame, 0, Number.MAX_SAFE_INTEGER),
        data: fromBase64('data', data, bytesForBits(k)),
        llrs: new Float32Array(fromBase64('llrs', llrs, 4 * n).buffer),
      }));
    return { experiment, frames };
  });
}

/** `changes` adjust the decoder that failed; naming another decoder, schedule or precision starts from its defaults. */
export function decoderForReplay(
  code: Code,
  experiment: Experiment,
  changes: DecoderOptions,
): DecoderSettings {
  checkSameCode(code, experiment);
  const [given, saved] = [withoutUnset(changes), experiment.decoder];
  const isSame = (['decoder', 'schedule', 'precision'] as const).every(
    (key) => (given[key] ?? saved[key]) === saved[key],
  );
  if (isSame) return resolveDecoder({ ...saved, ...given }, code);
  const { decoder } = resolveDecoder({ decoder: saved.decoder, ...given }, code);
  const { iterations } = channelSpecOf(experiment.channel).detectorDefaults?.(specOf({ decoder })) ?? {};
  return resolveDecoder({ decoder, iterations, ...given }, code);
}
