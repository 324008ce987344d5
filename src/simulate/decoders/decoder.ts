import { checkArray } from '../../algebra/checks.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { createCodec } from '../../codec/codec.ts';
import type { Codec } from '../../codec/types.ts';
import { openLab } from '../../wasm/lab.ts';
import { LabFrame } from '../../wasm/lab-frames.ts';
import { coreEngine } from './core-engines.ts';
import type { Engine } from './engine.ts';
import { labEngine } from './lab-engine.ts';
import { codecOptionsOf, type DecoderOptions, type DecoderSettings, resolveDecoder } from './settings.ts';
import { turboEngine } from './turbo-engine.ts';

export interface Decoding {
  /** Whether the decoder reached a codeword. */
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
}

/** The parts of a decoder, as the Monte Carlo loop uses them. */
export async function openDecoder(
  code: Code,
  settings: DecoderSettings,
): Promise<{ codec: Codec; engine: Engine; frame: LabFrame }> {
  const isCore = settings.precision === 'int8';
  const codec = await createCodec(code, isCore ? codecOptionsOf(settings) : {});
  const openEngine = isCore ? coreEngine : settings.decoder === 'turbo' ? turboEngine : labEngine;
  const engine = await openEngine(codec, settings);
  return { codec, engine, frame: new LabFrame(await openLab(), code) };
}

/** Also gives all the bits that the decoder ended with, packed; for `turbo`, those of the outer code. */
export type WordDecoder = (llrs: Float32Array) => Decoding & { readonly word: Uint8Array };

export async function openWordDecoder(code: Code, settings: DecoderSettings): Promise<WordDecoder> {
  const { engine, frame } = await openDecoder(code, settings);
  return (llrs) => {
    checkArray('llrs', llrs, Float32Array, code.n);
    frame.receive(llrs);
    const results: ReturnType<WordDecoder>[] = [];
    engine(
      1,
      () => frame,
      (_, ok, data, iterations, copyWord) =>
        results.push({ ok, data: data.slice(), iterations, word: copyWord() }),
    );
    return results[0];
  };
}

export async function createDecoder(code: Code, options: DecoderOptions = {}): Promise<Decoder> {
  const settings = resolveDecoder(options, checkCode(code));
  const decodeWord = await openWordDecoder(code, settings);
  return {
    code,
    settings,
    decode(llrs) {
      const { ok, data, iterations } = decodeWord(llrs);
      return { ok, data, iterations };
    },
  };
}
