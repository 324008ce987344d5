import { checkArray } from '../../algebra/checks.ts';
import { rankByTriangle } from '../../algebra/rank.ts';
import { selectColumns } from '../../algebra/sparse-matrix.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { hasSymbols } from '../../code/symbol-code.ts';
import { createCodec } from '../../codec/codec.ts';
import type { Codec } from '../../codec/types.ts';
import type { Decoding, UserDecoder, UserDecoding } from '../../codec/user-decoder.ts';
import { openLab } from '../../wasm/lab.ts';
import { LabFrame } from '../../wasm/lab-frames.ts';
import { identifyPlugIns, type WithPlugIns } from '../plug-ins.ts';
import type { Engine, Received } from './engine.ts';
import {
  checkUsesMatrix,
  codecOptionsOf,
  type DecoderOptions,
  type DecoderSettings,
  resolveDecoder,
  specOf,
  takesSymbols,
} from './settings.ts';

/** Any of the simulator's decoders. */
export interface Decoder extends UserDecoder {
  readonly code: Code;
  readonly settings: DecoderSettings;
  /** Takes n LLRs. Hard-decision decoders use their signs. NaN counts as 0, and infinity as certainty. */
  decode(llrs: Float32Array): Decoding;
  /**
   * For a decoder of symbols. Takes q likelihoods for each symbol, by its value, each symbol on a scale of its own.
   * A symbol whose likelihoods are all 0, or include NaN or a negative one, counts as erased.
   */
  decodeLikelihoods(likelihoods: Float32Array): Decoding;
}

/** The parts of a decoder, as the Monte Carlo loop uses them. */
export async function openDecoder(
  code: Code,
  settings: DecoderSettings,
  { allowsOwnCode = false } = {},
): Promise<{ codec: Codec; engine: Engine; frame: LabFrame }> {
  if (!allowsOwnCode) checkUsesMatrix(settings);
  const codec = await createCodec(code, settings.precision === 'int8' ? codecOptionsOf(settings) : {});
  const engine = await specOf(settings).open(codec, { ...settings });
  return { codec, engine, frame: new LabFrame(await openLab(), code) };
}

/** Also gives the final `word`, if the decoder tells it; for `turbo`, that of the outer code. */
export type WordDecoder = (llrs: Float32Array, likelihoods?: Float32Array) => UserDecoding;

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

export async function createDecoder(code: Code, options: WithPlugIns<DecoderOptions> = {}): Promise<Decoder> {
  const settings = resolveDecoder(identifyPlugIns(options), checkCode(code));
  const parts = await openDecoder(code, settings);
  const decodeWord = wordDecoderOf(parts);
  const takesSigns = specOf(settings).input === 'known';
  const withoutWord = ({ ok, data, iterations }: Decoding) => ({ ok, data, iterations });
  return {
    code,
    settings,
    decode(llrs) {
      const { ok, data, iterations } = decodeWord(llrs);
      return { ok: ok && (!takesSigns || isDetermined(code, llrs)), data, iterations };
    },
    decodeLikelihoods(likelihoods) {
      if (!hasSymbols(code) || !takesSymbols(settings))
        throw new RangeError(`likelihoods need a non-binary code and its decoder, got ${settings.decoder}`);
      checkArray('likelihoods', likelihoods, Float32Array, code.graph.n * code.fieldSize);
      return withoutWord(decodeOne(parts.engine, onlyLikelihoods(likelihoods)));
    },
  };
}
