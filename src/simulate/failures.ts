/** Frames that a decoder failed on, as vectors that any decoder can be given again. */
import { bytesForBits, countDifferingBits } from '../algebra/bits.ts';
import {
  checkArray,
  checkInteger,
  checkList,
  checkNumber,
  checkObject,
  describeValue,
} from '../algebra/checks.ts';
import { type Code, checkCode } from '../code/code.ts';
import { type Ending, FailureClassifier } from '../error-floor/classify.ts';
import { givesLlrs, isRecording, localIterationsOf } from '../topics/recording/channel.ts';
import { checkAt, resolveChannel } from './channels/index.ts';
import { createDecoder, type Decoding } from './decoders/decoder.ts';
import { type DecoderOptions, type DecoderSettings, resolveDecoder } from './decoders/settings.ts';
import { type DecoderInput, MonteCarlo } from './monte-carlo.ts';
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
  /** What arrived. On a recording channel, what the detector gave the decoder in the last pass. */
  readonly llrs: Float32Array;
}

export interface Failures {
  readonly experiment: Experiment;
  readonly frames: readonly FailedFrame[];
}

export interface Replay extends Pick<FailedFrame, 'at' | 'seed' | 'frame'> {
  readonly ok: boolean;
  readonly iterations: number;
  /** Wrong information bits; 0 if the frame is now corrected. */
  readonly bitErrors: number;
  /** The set of wrong bits that the decoder ended in; null if the frame is now corrected. */
  readonly ending: Ending | null;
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

/** Draws the first failed frames of each point again: up to 100 each, and in equal shares up to 128 MiB in all. */
export async function collectFailures(code: Code, { experiment, runs }: Results): Promise<Failures> {
  if (isQuantum(experiment))
    throw new RangeError('only the frames of a classical code can be collected, got quantum results');
  checkSameCode(code, experiment);
  const channel = resolveChannel(experiment.channel, code.rate);
  const loop = await MonteCarlo.create(code, experiment.decoder);
  const share = Math.floor(MAX_LLR_BYTES / (4 * code.n * runs.length));
  const frames = runs.flatMap((run) => {
    const { at, seed } = run;
    const { lastChunk } = countRun(run, code.n);
    const end = Math.min(chunkStart(lastChunk + 1, code.n), run.limits.frames ?? Number.POSITIVE_INFINITY);
    const stream = { at, seed, model: channel.modelAt(at) };
    const counted = run.failedFrames.filter((frame) => frame < end).slice(0, share);
    return counted.map((frame) => {
      const { data, llrs } =
        stream.model.kind === 'recording' ? loop.follow(stream, frame) : loop.draw(stream, frame);
      return { at, seed, frame, data, llrs };
    });
  });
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

/** A frame's LLRs leave out a track's samples and what cells say of symbols, so for those it is drawn again. */
async function openReplayer(
  code: Code,
  { channel: saved }: Experiment,
  decoder: DecoderSettings,
): Promise<(failed: FailedFrame) => DecoderInput & { decoding: Decoding }> {
  const isTrack = isRecording(saved.channel);
  if (!isTrack && !(saved.page === 'all' && decoder.decoder === 'fft-sum-product')) {
    const { decode } = await createDecoder(code, decoder);
    return ({ llrs }) => ({ llrs, decoding: decode(llrs) });
  }
  const isOnce = isTrack && !givesLlrs(decoder.decoder);
  const channel = resolveChannel(isOnce ? { ...saved, globalIterations: 1 } : saved, code.rate);
  const loop = await MonteCarlo.create(code, decoder);
  return ({ at, seed, frame, data }) => {
    const followed = loop.follow({ at, seed, model: channel.modelAt(checkAt(channel, at)) }, frame);
    if (countDifferingBits(followed.data, data) === 0) return followed;
    throw new RangeError(`frame ${frame} of seed ${seed} at ${at} has other data than was saved for it`);
  };
}

/**
 * Decodes saved frames again, and classifies those that fail. `changes` adjust the decoder that failed on them;
 * naming another decoder, schedule or precision starts from that one's defaults instead.
 */
export async function replayFailures(
  code: Code,
  { experiment, frames }: Failures,
  changes: DecoderOptions = {},
): Promise<{ decoder: DecoderSettings; frames: Replay[] }> {
  checkSameCode(code, experiment);
  const given: DecoderOptions = Object.fromEntries(
    Object.entries(changes).filter(([, value]) => value !== undefined),
  );
  const saved = experiment.decoder;
  const isSame = (['decoder', 'schedule', 'precision'] as const).every(
    (key) => (given[key] ?? saved[key]) === saved[key],
  );
  const kind = given.decoder ?? saved.decoder;
  const defaults = { decoder: kind, iterations: localIterationsOf(experiment.channel.channel, kind) };
  const decoder = resolveDecoder({ ...(isSame ? saved : defaults), ...given }, code);
  const decodeAgain = await openReplayer(code, experiment, decoder);
  const classifier = await FailureClassifier.create(code, decoder);
  return {
    decoder,
    frames: frames.map((failed) => {
      const { at, seed, frame, data } = failed;
      const { decoding, llrs, likelihoods } = decodeAgain(failed);
      const bitErrors = countDifferingBits(decoding.data, data);
      const ending = bitErrors > 0 ? classifier.classify(data, llrs, likelihoods) : null;
      return { at, seed, frame, ok: decoding.ok, iterations: decoding.iterations, bitErrors, ending };
    }),
  };
}
