import { checkArray } from '../../algebra/checks.ts';
import { rankByTriangle } from '../../algebra/rank.ts';
import { selectColumns } from '../../algebra/sparse-matrix.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { createCodec } from '../../codec/codec.ts';
import type { Codec } from '../../codec/types.ts';
import { windowEngine } from '../../topics/coupled/window/engine.ts';
import { checkNonBinary } from '../../topics/nonbinary/code.ts';
import { symbolEngine } from '../../topics/nonbinary/decoder/engine.ts';
import { openLab } from '../../wasm/lab.ts';
import { LabFrame } from '../../wasm/lab-frames.ts';
import { coreEngine } from './core-engines.ts';
import type { Engine, Received } from './engine.ts';
import { labEngine } from './lab-engine.ts';
import {
  codecOptionsOf,
  DECODERS,
  type DecoderKind,
  type DecoderOptions,
  type DecoderSettings,
  resolveDecoder,
} from './settings.ts';
import { turboEngine } from './turbo-engine.ts';

export interface Decoding {
  /** Whether the decoder reached a codeword that the input determines. */
  readonly ok: boolean;
  readonly data: Uint8Array;
  readonly iterations: number;
}

/** Any of the simulator's decoders. */
export interface Decoder {
  readonly code: Code;
  readonly settings: DecoderSettings;
  /** Takes n LLRs. Hard-decision decoders use their signs. NaN counts as 0, and infinity as certainty. */
  decode(llrs: Float32Array): Decoding;
  /**
   * For `fft-sum-product`. Takes q likelihoods for each symbol, by its value, each symbol on a scale of its own.
   * A symbol whose likelihoods are all 0, or include NaN or a negative one, counts as erased.
   */
  decodeLikelihoods(likelihoods: Float32Array): Decoding;
}

const OWN_ENGINES: Partial<Record<DecoderKind, typeof labEngine>> = {
  turbo: turboEngine,
  'fft-sum-product': symbolEngine,
  window: windowEngine,
};

/** The parts of a decoder, as the Monte Carlo loop uses them. */
export async function openDecoder(
  code: Code,
  settings: DecoderSettings,
): Promise<{ codec: Codec; engine: Engine; frame: LabFrame }> {
  const isCore = settings.precision === 'int8';
  const codec = await createCodec(code, isCore ? codecOptionsOf(settings) : {});
  const openEngine = OWN_ENGINES[settings.decoder] ?? (isCore ? coreEngine : labEngine);
  const engine = await openEngine(codec, settings);
  return { codec, engine, frame: new LabFrame(await openLab(), code) };
}

/** Also gives all the bits that the decoder ended with, packed; for `turbo`, those of the outer code. */
export type WordDecoder = (
  llrs: Float32Array,
  likelihoods?: Float32Array,
) => Decoding & { readonly word: Uint8Array };

function decodeOne(engine: Engine, received: Received): ReturnType<WordDecoder> {
  const results: ReturnType<WordDecoder>[] = [];
  engine(
    1,
    () => received,
    (_, ok, data, iterations, copyWord) =>
      results.push({ ok, data: data.slice(), iterations, word: copyWord() }),
  );
  return results[0];
}

/** The decoder of symbols asks for no other form of a frame that has likelihoods. */
function onlyLikelihoods(likelihoods: Float32Array): Received {
  return { likelihoods: () => likelihoods } as unknown as Received;
}

function wordDecoderOf({ codec, engine, frame }: Awaited<ReturnType<typeof openDecoder>>): WordDecoder {
  return (llrs, likelihoods) => {
    checkArray('llrs', llrs, Float32Array, codec.code.n);
    frame.receive(llrs);
    return decodeOne(engine, likelihoods ? onlyLikelihoods(likelihoods) : frame);
  };
}

export async function openWordDecoder(code: Code, settings: DecoderSettings): Promise<WordDecoder> {
  return wordDecoderOf(await openDecoder(code, settings));
}

/** Signs alone make an unknown bit a 0. Only one codeword fits the others if the unknown columns are independent. */
function isDetermined({ matrix, m }: Code, llrs: Float32Array): boolean {
  const unknown: number[] = [];
  for (let bit = 0; bit < llrs.length; bit++) if (!llrs[bit]) unknown.push(bit);
  if (unknown.length === 0 || unknown.length > m) return unknown.length === 0;
  return rankByTriangle(selectColumns(matrix, unknown)) === unknown.length;
}

export async function createDecoder(code: Code, options: DecoderOptions = {}): Promise<Decoder> {
  const settings = resolveDecoder(options, checkCode(code));
  const parts = await openDecoder(code, settings);
  const decodeWord = wordDecoderOf(parts);
  const takesSigns = DECODERS[settings.decoder].input === 'known';
  const withoutWord = ({ ok, data, iterations }: Decoding) => ({ ok, data, iterations });
  return {
    code,
    settings,
    decode(llrs) {
      const { ok, data, iterations } = decodeWord(llrs);
      return { ok: ok && (!takesSigns || isDetermined(code, llrs)), data, iterations };
    },
    decodeLikelihoods(likelihoods) {
      const { graph, fieldSize } = checkNonBinary(code);
      if (settings.decoder !== 'fft-sum-product')
        throw new RangeError(`likelihoods need the decoder fft-sum-product, got ${settings.decoder}`);
      checkArray('likelihoods', likelihoods, Float32Array, graph.n * fieldSize);
      return withoutWord(decodeOne(parts.engine, onlyLikelihoods(likelihoods)));
    },
  };
}
