/** What is timed: one pass of a public call over many distinct frames, with all copying in and out. */
import { type Codec, countDifferingBits, type DecodeResult } from '../src/index.ts';
import { type Frame, makeFrames, toLlrs } from './frames.ts';

/** The decoder's own level, so that it has no need to rescale. */
const LLR_MAGNITUDE = 12;

export interface Outcome {
  readonly frames: number;
  readonly frameErrors: number;
  readonly meanIterations?: number;
}

export interface Workload {
  readonly bitsPerPass: number;
  readonly pass: () => void;
  /** For decoders, from an untimed pass over the same frames. */
  readonly outcome?: Outcome;
}

export type WorkloadFactory = (codec: Codec) => Workload;

function overFrames(codec: Codec, count: number, call: (frame: number) => unknown): Workload {
  const pass = () => {
    for (let frame = 0; frame < count; frame++) call(frame);
  };
  return { bitsPerPass: count * codec.code.k, pass };
}

function outcomeOf(
  frames: readonly Frame[],
  resultOf: (frame: number) => Pick<DecodeResult, 'data' | 'iterations'>,
): Outcome {
  let frameErrors = 0;
  let iterations = 0;
  frames.forEach(({ data }, frame) => {
    const result = resultOf(frame);
    if (countDifferingBits(result.data, data) > 0) frameErrors++;
    iterations += result.iterations;
  });
  return { frames: frames.length, frameErrors, meanIterations: iterations / frames.length };
}

function decoding(
  codec: Codec,
  frames: readonly Frame[],
  decode: (frame: number, out: DecodeResult) => DecodeResult,
): Workload {
  const out = codec.decodeHard(frames[0].read);
  const call = (frame: number) => decode(frame, out);
  return { ...overFrames(codec, frames.length, call), outcome: outcomeOf(frames, call) };
}

export function hardDecoding(
  errorRate: number,
  count: number,
  method: 'decodeHard' | 'decodeBitFlip' = 'decodeHard',
): WorkloadFactory {
  return (codec) => {
    const frames = makeFrames(codec, errorRate, count);
    return decoding(codec, frames, (frame, out) => codec[method](frames[frame].read, out));
  };
}

/** The plain call, which allocates a result for each frame. */
export function plainHardDecoding(errorRate: number, count: number): WorkloadFactory {
  return (codec) => {
    const frames = makeFrames(codec, errorRate, count);
    return decoding(codec, frames, (frame) => codec.decodeHard(frames[frame].read));
  };
}

export function softDecoding(errorRate: number, count: number, magnitude = LLR_MAGNITUDE): WorkloadFactory {
  return (codec) => {
    const frames = makeFrames(codec, errorRate, count);
    const llrs = frames.map((frame) => toLlrs([frame], codec.code.n, magnitude));
    return decoding(codec, frames, (frame, out) => codec.decodeSoft(llrs[frame], out));
  };
}

export function batchDecoding(errorRate: number, count: number): WorkloadFactory {
  return (codec) => {
    const frames = makeFrames(codec, errorRate, count);
    const llrs = toLlrs(frames, codec.code.n, LLR_MAGNITUDE);
    const out = codec.decodeSoftBatch(llrs);
    const outcome = outcomeOf(frames, (frame) => ({
      data: out.data.subarray(frame * codec.dataBytes, (frame + 1) * codec.dataBytes),
      iterations: out.iterations[frame],
    }));
    return { bitsPerPass: count * codec.code.k, pass: () => codec.decodeSoftBatch(llrs, out), outcome };
  };
}

/** For the calls whose time does not depend on noise. */
export function onCleanFrames(
  call: (codec: Codec, frame: Frame, word: Uint8Array) => unknown,
): WorkloadFactory {
  return (codec) => {
    const frames = makeFrames(codec, 0, 256);
    const word = new Uint8Array(codec.wordBytes);
    return overFrames(codec, frames.length, (frame) => call(codec, frames[frame], word));
  };
}

export const encoding = onCleanFrames((codec, { data }, word) => codec.encode(data, word));
export const syndromeWeighing = onCleanFrames((codec, { read }) => codec.syndromeWeight(read));
