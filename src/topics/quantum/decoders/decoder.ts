import { checkArray, checkInteger, checkList, checkOptions } from '../../../algebra/checks.ts';
import type { Options, ValuesOf } from '../../../algebra/options.ts';
import { Random } from '../../../algebra/random.ts';
import {
  type PauliModel,
  QUANTUM_CHANNEL_KEYS,
  type QuantumChannelOptions,
  resolveQuantumChannel,
} from '../channel.ts';
import { checkQuantumCode, type QuantumCode } from '../code/code.ts';
import { type Outcome, runFrames, type Steps } from './attempts.ts';
import {
  KINDS,
  QUANTUM_DECODER_KEYS,
  type QuantumDecoderOptions,
  resolveQuantumDecoder,
} from './settings.ts';
import {
  attemptAll,
  type Frame,
  type Kind,
  type Part,
  type Post,
  type Retry,
  type Setting,
  type StageSetting,
} from './stages.ts';
import { applyValues, syndromeOf } from './system.ts';

/** The error probability that a decoder assumes if it is told none. */
const DEFAULT_PRIOR = 0.01;

/** The steps from a syndrome of the whole code to an estimate of the error. */
export type Procedure = (syndrome: Uint8Array, frame: Omit<Frame, 'syndromes'>) => Steps<Uint8Array>;

/** `settings` are resolved, and `model` has their prior. */
export async function openProcedure(
  code: QuantumCode,
  model: PauliModel,
  settings: QuantumDecoderOptions,
): Promise<Procedure> {
  const open = <Input, Stage>(kinds: Record<string, Kind<Input, Stage>>, name: string, input: Input) =>
    kinds[name].open(input, settings as ValuesOf<Options>);
  const decoder = settings.decoder as string;
  const parts = await open<Setting, Part[]>(KINDS.decoder, decoder, { code, model });
  const setting = { code, model, decoder, parts };
  const { retry: retryName, post: postName } = settings as Record<string, string | undefined>;
  const retry = retryName && (await open<StageSetting, Retry>(KINDS.retry, retryName, setting));
  const post = postName && (await open<StageSetting, Post>(KINDS.post, postName, setting));

  // Outside the generator, in which the engine optimizes loops less well.
  const estimateOf = (outcomes: readonly Outcome[]) => {
    const estimate = new Uint8Array(code.n);
    for (let index = 0; index < parts.length; index++)
      applyValues(parts[index].system, outcomes[index].values, estimate);
    return estimate;
  };
  return function* decode(syndrome, { random, error }) {
    const frame = { random, error, syndromes: parts.map(({ system }) => syndromeOf(system, syndrome)) };
    const attempted = yield* retry ? retry(frame) : attemptAll(parts, frame);
    return estimateOf(post && attempted.some(({ ok }) => !ok) ? post(frame, attempted) : attempted);
  };
}

export interface QuantumDecoding {
  /** Whether the estimate has the syndrome. It may still differ from the error by a logical operator. */
  readonly ok: boolean;
  readonly estimate: Uint8Array;
  /** Of all attempts, on all halves. */
  readonly iterations: number;
}

export interface QuantumDecoder {
  readonly code: QuantumCode;
  readonly settings: QuantumDecoderOptions;
  /** Takes a 0 or 1 for each check. One syndrome always gives one result. */
  decode(syndrome: Uint8Array): QuantumDecoding;
  /** The same for many, and up to four times as fast, since each takes a SIMD lane. */
  decodeAll(syndromes: readonly Uint8Array[]): QuantumDecoding[];
}

function checkSyndrome(syndrome: Uint8Array, checkCount: number): void {
  checkArray('the syndrome', syndrome, Uint8Array, checkCount);
  for (let check = 0; check < checkCount; check++) {
    if (syndrome[check] > 1)
      throw new RangeError(`the syndrome must hold 0 or 1, got ${syndrome[check]} at check ${check}`);
  }
}

/** The channel and `prior`, by default depolarizing at 0.01, are what the decoder assumes. `seed` is for its retries. */
export async function createQuantumDecoder(
  code: QuantumCode,
  options: QuantumDecoderOptions & QuantumChannelOptions & { seed?: number } = {},
): Promise<QuantumDecoder> {
  checkOptions('options', options, [...QUANTUM_DECODER_KEYS, ...QUANTUM_CHANNEL_KEYS, 'seed']);
  const { channel, bias, seed = 1, prior = DEFAULT_PRIOR, ...decoderOptions } = options;
  const { modelAt } = resolveQuantumChannel({ channel, bias }, checkQuantumCode(code).qubitsPerSymbol);
  const settings = resolveQuantumDecoder({ ...decoderOptions, prior });
  checkInteger('seed', seed, 0, Number.MAX_SAFE_INTEGER);
  const procedure = await openProcedure(code, modelAt(prior), settings);
  const frame = { random: () => new Random(seed) };
  const found = new Uint8Array(code.m);

  const decodeAll = (syndromes: readonly Uint8Array[]) => {
    for (const syndrome of checkList('the syndromes', syndromes)) checkSyndrome(syndrome, code.m);
    const results = new Array<QuantumDecoding>(syndromes.length);
    runFrames(
      syndromes.length,
      (index) => procedure(syndromes[index], frame),
      (index, estimate, iterations) => {
        const ok = Buffer.compare(code.syndrome(estimate, found), syndromes[index]) === 0;
        results[index] = { ok, estimate, iterations };
      },
    );
    return results;
  };
  return { code, settings, decodeAll, decode: (syndrome) => decodeAll([syndrome])[0] };
}
