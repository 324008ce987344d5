import { checkArray, checkInteger, describeValue } from '../algebra/checks.ts';
import { Code, checkHoldsData } from '../code/code.ts';
import { presetCode } from '../code/presets/index.ts';
import { type BatchViews, Core, chooseCore, OUTCOME } from '../wasm/core.ts';
import type { MinSumSettings } from '../wasm/core-spec.ts';
import { ErasedPages } from './erased-pages.ts';
import { checkLlrs, quantizeFloats } from './float-llrs.ts';
import { type CodecOptions, resolveBitFlip, resolveMinSum } from './options.ts';
import type { BatchResult, Codec, DecodeResult, DecoderName, Llrs } from './types.ts';

/** In the order of the core's DECODER constants. */
const DECODER_NAMES: readonly DecoderName[] = ['syndrome', 'bit-flip', 'min-sum', 'last-resort'];
const MAX_UINT32 = 2 ** 32 - 1;

function lastByteMask(bitCount: number): number {
  return 0xff << (-bitCount & 7);
}

/** Copies `bitCount` bits out of the core into `out`, or into a new array. */
function copyOut(
  view: Uint8Array,
  bitCount: number,
  out: Uint8Array = new Uint8Array(view.length),
): Uint8Array {
  checkArray('out', out, Uint8Array, view.length);
  out.set(view);
  if (bitCount & 7) out[view.length - 1] &= lastByteMask(bitCount);
  return out;
}

export class CoreCodec implements Codec {
  readonly code: Code;
  readonly dataBytes: number;
  readonly wordBytes: number;
  readonly simd: boolean;
  readonly #core: Core;
  readonly #dataBits: number;
  readonly #minSum: MinSumSettings;
  readonly #erasedPages: ErasedPages;

  constructor(code: Code, core: Core, minSum: MinSumSettings) {
    this.code = code;
    this.dataBytes = core.data.length;
    this.wordBytes = core.word.length;
    this.simd = core.simd;
    this.#core = core;
    this.#dataBits = code.k;
    this.#minSum = minSum;
    this.#erasedPages = new ErasedPages(code);
  }

  get prefersBatches(): boolean {
    return this.#core.batch !== undefined;
  }

  get memoryBytes(): number {
    return this.#core.memoryBytes;
  }

  encode(data: Uint8Array, out?: Uint8Array): Uint8Array {
    checkArray('data', data, Uint8Array, this.dataBytes);
    this.#core.data.set(data);
    this.#core.encode();
    return this.decodedWord(out);
  }

  syndrome(word: Uint8Array, out?: Uint8Array): Uint8Array {
    this.#loadWord(word);
    return copyOut(this.#core.syndrome(), this.code.m, out);
  }

  syndromeWeight(word: Uint8Array): number {
    this.#loadWord(word);
    return this.#core.syndromeWeight();
  }

  extractData(word: Uint8Array, out?: Uint8Array): Uint8Array {
    this.#loadWord(word);
    this.#core.extractData();
    return copyOut(this.#core.data, this.#dataBits, out);
  }

  decodeHard(word: Uint8Array, out?: Uint8Array | DecodeResult): DecodeResult {
    return this.#decodeWord(word, false, out);
  }

  decodeBitFlip(word: Uint8Array, out?: Uint8Array | DecodeResult): DecodeResult {
    return this.#decodeWord(word, true, out);
  }

  decodeSoft(llrs: Llrs, out?: Uint8Array | DecodeResult): DecodeResult {
    this.#decodeLlrs(llrs, checkLlrs(llrs, this.code.n));
    return this.#report(out);
  }

  decodeSoftBatch(llrs: Llrs, out?: BatchResult): BatchResult {
    const isFloat = checkLlrs(llrs);
    const { n } = this.code;
    const frames = llrs.length / n;
    if (!Number.isInteger(frames)) {
      throw new RangeError(`llrs must have a multiple of n = ${n} as its length, got ${llrs.length}`);
    }
    const result = out ?? {
      ok: new Uint8Array(frames),
      data: new Uint8Array(frames * this.dataBytes),
      iterations: new Uint16Array(frames),
    };
    checkArray('out.ok', result.ok, Uint8Array, frames);
    checkArray('out.data', result.data, Uint8Array, frames * this.dataBytes);
    checkArray('out.iterations', result.iterations, Uint16Array, frames);
    if (this.#core.batch) this.#decodeInLanes(this.#core.batch, llrs, isFloat, result);
    else for (let frame = 0; frame < frames; frame++) this.#decodeFrame(llrs, isFloat, result, frame);
    for (let frame = 1; frame <= frames; frame++)
      result.data[frame * this.dataBytes - 1] &= lastByteMask(this.#dataBits);
    return result;
  }

  decodedWord(out?: Uint8Array): Uint8Array {
    return copyOut(this.#core.word, this.code.n, out);
  }

  /** For the simulator: those of the last `decodeSoft`. */
  static posteriorsOf(codec: Codec): Int8Array {
    return (codec as CoreCodec).#core.posteriors(new Int8Array(codec.code.n));
  }

  crc32c(bytes: Uint8Array, previous = 0): number {
    checkArray('bytes', bytes, Uint8Array);
    return this.#core.crc32c(bytes, checkInteger('previous', previous, 0, MAX_UINT32));
  }

  scramble(bytes: Uint8Array, seed: number): void {
    checkArray('bytes', bytes, Uint8Array);
    this.#core.scramble(bytes, checkInteger('seed', seed, 0, MAX_UINT32));
  }

  #loadWord(word: Uint8Array): void {
    checkArray('word', word, Uint8Array, this.wordBytes);
    this.#core.word.set(word);
  }

  #decodeWord(
    word: Uint8Array,
    bitFlipOnly: boolean,
    out: Uint8Array | DecodeResult | undefined,
  ): DecodeResult {
    this.#loadWord(word);
    let zeros = this.#erasedPages.zerosIfCertain(word);
    if (zeros < 0) this.#core.decodeHard(bitFlipOnly);
    const result = this.#report(out);
    if (zeros < 0 && !result.ok) zeros = this.#erasedPages.zerosIfUndecodable(word);
    else if (zeros >= 0) [result.iterations, result.decoder] = [0, 'syndrome'];
    if (zeros < 0) return result;
    this.#core.word.fill(0xff);
    copyOut(this.#core.data.fill(0xff), this.#dataBits, result.data);
    return Object.assign(result, { ok: false, corrected: zeros, erased: true });
  }

  #decodeLlrs(llrs: Llrs, isFloat: boolean): void {
    if (isFloat) quantizeFloats(llrs, this.code, this.#minSum, this.#core.llrs);
    else this.#core.llrs.set(llrs);
    this.#core.decodeSoft(isFloat);
  }

  #report(out: Uint8Array | DecodeResult | undefined): DecodeResult {
    const { plan, data } = this.#core;
    const result = out && 'ok' in Object(out) ? (out as DecodeResult) : this.#emptyResult(out as Uint8Array);
    copyOut(data, this.#dataBits, result.data);
    result.ok = plan[OUTCOME.ok] === 1;
    result.iterations = plan[OUTCOME.iterations];
    result.decoder = DECODER_NAMES[plan[OUTCOME.decoder]];
    result.corrected = plan[OUTCOME.corrected];
    result.erased = false;
    return result;
  }

  #emptyResult(data: Uint8Array = new Uint8Array(this.dataBytes)): DecodeResult {
    return { ok: false, data, iterations: 0, decoder: 'syndrome', corrected: 0, erased: false };
  }

  #decodeInLanes(batch: BatchViews, llrs: Llrs, isFloat: boolean, result: BatchResult): void {
    const { n } = this.code;
    const frames = result.ok.length;
    // Equal parts, so that the last one does not leave most lanes idle.
    const framesPerPart = Math.ceil(frames / Math.ceil(frames / batch.ok.length));
    for (let first = 0; first < frames; first += framesPerPart) {
      const count = Math.min(framesPerPart, frames - first);
      const part = llrs.subarray(first * n, (first + count) * n);
      if (!isFloat) batch.llrs.set(part);
      for (let at = 0; isFloat && at < part.length; at += n)
        quantizeFloats(part.subarray(at, at + n), this.code, this.#minSum, batch.llrs.subarray(at));
      this.#core.decodeBatch(count, isFloat);
      result.ok.set(batch.ok.subarray(0, count), first);
      result.data.set(batch.data.subarray(0, count * this.dataBytes), first * this.dataBytes);
      result.iterations.set(batch.iterations.subarray(0, count), first);
    }
    // The lanes have no last resort.
    for (let frame = 0; this.#core.hasLastResort && frame < frames; frame++) {
      if (!result.ok[frame]) this.#decodeFrame(llrs, isFloat, result, frame);
    }
  }

  #decodeFrame(llrs: Llrs, isFloat: boolean, result: BatchResult, frame: number): void {
    const core = this.#core;
    const { n } = this.code;
    this.#decodeLlrs(llrs.subarray(frame * n, (frame + 1) * n), isFloat);
    result.ok[frame] = core.plan[OUTCOME.ok];
    result.data.set(core.data, frame * this.dataBytes);
    result.iterations[frame] = core.plan[OUTCOME.iterations];
  }
}

/** Creates a codec for a `Code`, or for a preset such as `flash-4k`. */
export async function createCodec(codeOrPreset: Code | string, options: CodecOptions = {}): Promise<Codec> {
  const code = typeof codeOrPreset === 'string' ? presetCode(codeOrPreset) : codeOrPreset;
  if (!(code instanceof Code)) {
    throw new TypeError(`code must be a Code or the name of a preset, got ${describeValue(code)}`);
  }
  const minSum = resolveMinSum(options, code);
  const bitFlip = resolveBitFlip(options.bitFlip);
  // The engine compiles on another thread while the elimination runs on this one.
  const [module] = await Promise.all([chooseCore(options), Promise.resolve(code).then(checkHoldsData)]);
  return new CoreCodec(code, new Core(module, code, minSum, bitFlip), minSum);
}
