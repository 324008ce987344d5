/** An instance of the core, planned for one code. Callers fill its views and call its kernels. */
import { bytesForBits } from '../algebra/bits.ts';
import { compileScalarCore, compileSimdCore } from './core-modules.ts';
import { type CodeShape, type FlipSettings, type MinSumSettings, UNIT_GAIN } from './core-spec.ts';
import { PLAN_FIELDS } from './generated/plan.ts';
import { type BuildOptions, chooseBuild, instantiate } from './load.ts';
import { planCore } from './plan-core.ts';

interface CoreExports {
  readonly memory: WebAssembly.Memory;
  readonly FREE_MEMORY: WebAssembly.Global;
  readonly HAS_SIMD: WebAssembly.Global;
  encode(plan: number): void;
  syndromeWeight(plan: number): number;
  copySyndrome(plan: number, target: number): void;
  extractData(plan: number): void;
  decodeHard(plan: number, bitFlipOnly: number): void;
  decodeSoft(plan: number): void;
  decodeBatch(plan: number, frameCount: number): void;
  startMinSum(plan: number): void;
  advanceMinSum(
    plan: number,
    firstStep: number,
    stepCount: number,
    messages: number,
    isFirstIteration: number,
  ): number;
  prepareCrc(table: number): void;
  crc32c(table: number, previous: number, bytes: number, byteCount: number): number;
  seedScrambler(state: number, seed: number): void;
  scramble(state: number, bytes: number, byteCount: number): void;
}

const CRC_TABLE_BYTES = 8192;
const SCRAMBLER_STATE_BYTES = 16;
/** A multiple of the scrambler's 16 bytes, so that its stream runs on from piece to piece. */
const TRANSFER_BYTES = 8192;
const LLR_GAIN = PLAN_FIELDS.indexOf('llrGain');

export const chooseCore = (options: BuildOptions) => chooseBuild(options, compileSimdCore, compileScalarCore);

/** Where the fields of a decode's outcome are in `Core.plan`. */
export const OUTCOME = {
  ok: PLAN_FIELDS.indexOf('ok'),
  iterations: PLAN_FIELDS.indexOf('iterations'),
  decoder: PLAN_FIELDS.indexOf('decoder'),
  corrected: PLAN_FIELDS.indexOf('corrected'),
} as const;

export interface BatchViews {
  readonly llrs: Int8Array;
  readonly data: Uint8Array;
  readonly ok: Uint8Array;
  readonly iterations: Uint16Array;
}

export class Core {
  readonly simd: boolean;
  readonly hasLastResort: boolean;
  readonly plan: Int32Array;
  readonly word: Uint8Array;
  /** May be the start of `word`. The unused bits of either's last byte hold anything. */
  readonly data: Uint8Array;
  readonly llrs: Int8Array;
  /** Undefined where frames are best decoded one at a time. */
  readonly batch: BatchViews | undefined;

  readonly #kernels: CoreExports;
  readonly #planAddress: number;
  readonly #packedSyndrome: Uint8Array;
  readonly #transfer: Uint8Array;
  readonly #crcTable: number;
  readonly #scramblerState: number;
  readonly #llrGain: number;
  #isCrcReady = false;

  constructor(module: WebAssembly.Module, code: CodeShape, minSum: MinSumSettings, flip: FlipSettings) {
    const kernels = instantiate<CoreExports>(module);
    if (!kernels.HAS_SIMD || !kernels.decodeHard)
      throw new TypeError('the wasm module is not the flash-ldpc core');
    this.#kernels = kernels;
    this.simd = Boolean(kernels.HAS_SIMD.value);
    this.#llrGain = minSum.llrGain;
    this.hasLastResort = minSum.lastResortLimit > 0;

    const layout = planCore(code, minSum, flip, { simd: this.simd, firstAddress: kernels.FREE_MEMORY.value });
    const { arena, batch } = layout;
    this.#planAddress = layout.plan;
    const packedSyndrome = arena.reserve(bytesForBits(code.m));
    const transfer = arena.reserve(TRANSFER_BYTES);
    this.#crcTable = arena.reserve(CRC_TABLE_BYTES);
    this.#scramblerState = arena.reserve(SCRAMBLER_STATE_BYTES);

    const buffer = arena.commit(kernels.memory);
    this.plan = new Int32Array(buffer, this.#planAddress, PLAN_FIELDS.length);
    this.word = new Uint8Array(buffer, layout.word, bytesForBits(code.n));
    this.data = new Uint8Array(buffer, layout.data, bytesForBits(layout.dataBits));
    this.llrs = new Int8Array(buffer, layout.llrs, code.n);
    this.batch = batch && {
      llrs: new Int8Array(buffer, batch.fields.batchLlrs, batch.frames * code.n),
      data: new Uint8Array(buffer, batch.fields.batchData, batch.frames * this.data.length),
      ok: new Uint8Array(buffer, batch.fields.batchOk, batch.frames),
      iterations: new Uint16Array(buffer, batch.fields.batchIterations, batch.frames),
    };
    this.#packedSyndrome = new Uint8Array(buffer, packedSyndrome, bytesForBits(code.m));
    this.#transfer = new Uint8Array(buffer, transfer, TRANSFER_BYTES);
  }

  get memoryBytes(): number {
    return this.#kernels.memory.buffer.byteLength;
  }

  encode(): void {
    this.#kernels.encode(this.#planAddress);
  }

  syndromeWeight(): number {
    return this.#kernels.syndromeWeight(this.#planAddress);
  }

  /** A view that the next call overwrites. */
  syndrome(): Uint8Array {
    this.syndromeWeight();
    this.#kernels.copySyndrome(this.#planAddress, this.#packedSyndrome.byteOffset);
    return this.#packedSyndrome;
  }

  extractData(): void {
    this.#kernels.extractData(this.#planAddress);
  }

  decodeHard(bitFlipOnly: boolean): void {
    this.#kernels.decodeHard(this.#planAddress, bitFlipOnly ? 1 : 0);
  }

  /** `isScaled` if the caller has applied the gain already. */
  decodeSoft(isScaled = false): void {
    this.#setGain(isScaled);
    this.#kernels.decodeSoft(this.#planAddress);
  }

  decodeBatch(frameCount: number, isScaled = false): void {
    this.#setGain(isScaled);
    this.#kernels.decodeBatch(this.#planAddress, frameCount);
  }

  #setGain(isScaled: boolean): void {
    this.plan[LLR_GAIN] = isScaled ? UNIT_GAIN : this.#llrGain;
  }

  #field(name: (typeof PLAN_FIELDS)[number]): number {
    return this.plan[PLAN_FIELDS.indexOf(name)];
  }

  /** Copies the n posteriors that min-sum on one frame has reached. */
  posteriors(out: Int8Array): Int8Array {
    const memory = new Int8Array(this.plan.buffer, this.#field('posteriors'));
    const [lanes, stride] = [this.#field('columnLanes'), this.#field('columnStride')];
    for (let bit = 0, place = this.#field('skippedBits'); bit < out.length; bit++, place++)
      out[bit] = memory[lanes === 1 ? bit : Math.floor(place / lanes) * stride + (place % lanes)];
    return out;
  }

  /**
   * Min-sum on `llrs` without a stop test. Yields the n posteriors at the start, and after each of the `layers`
   * equal parts of every iteration; in an array that the next step overwrites.
   */
  *traceMinSum(layers: number): Generator<Int8Array> {
    const posteriors = new Int8Array(this.llrs.length);
    const steps = this.#field('stepCount') / layers;
    this.#kernels.startMinSum(this.#planAddress);
    yield this.posteriors(posteriors);
    for (let iteration = 0; ; iteration++) {
      for (let layer = 0, messages = this.#field('messages'); layer < layers; layer++) {
        messages = this.#kernels.advanceMinSum(
          this.#planAddress,
          layer * steps,
          steps,
          messages,
          Number(iteration === 0),
        );
        yield this.posteriors(posteriors);
      }
    }
  }

  crc32c(bytes: Uint8Array, previous: number): number {
    if (!this.#isCrcReady) this.#kernels.prepareCrc(this.#crcTable);
    this.#isCrcReady = true;
    let crc = previous;
    for (let start = 0; start < bytes.length; start += TRANSFER_BYTES) {
      crc = this.#kernels.crc32c(this.#crcTable, crc, this.#transfer.byteOffset, this.#copyIn(bytes, start));
    }
    return crc >>> 0;
  }

  scramble(bytes: Uint8Array, seed: number): void {
    this.#kernels.seedScrambler(this.#scramblerState, seed);
    for (let start = 0; start < bytes.length; start += TRANSFER_BYTES) {
      const byteCount = this.#copyIn(bytes, start);
      this.#kernels.scramble(this.#scramblerState, this.#transfer.byteOffset, byteCount);
      bytes.set(this.#transfer.subarray(0, byteCount), start);
    }
  }

  #copyIn(bytes: Uint8Array, start: number): number {
    const piece = bytes.length <= TRANSFER_BYTES ? bytes : bytes.subarray(start, start + TRANSFER_BYTES);
    this.#transfer.set(piece);
    return piece.length;
  }
}
