/** One frame in the lab's memory: drawn, sent through a channel, and handed out in the form a decoder wants. */
import { bytesForBits, flipBit, getBit } from '../algebra/bits.ts';
import type { Lab, LabExports } from './lab.ts';

export const RANDOM_STATE_BYTES = 64;
const MAX_OUTPUTS = 256;
const BOUNDARY_FIELDS = 3;
const HIGHEST_DRAW = 2 ** 32 - 1;

/** A received frame. Each form is a view that the next frame overwrites; punctured bits may hold anything. */
export interface Reception {
  /** Finite, with +0 at the punctured positions. */
  floats(): Float32Array;
  /** The floats, scaled to a mean non-zero magnitude of `level` and rounded. */
  bytes(level: number): Int8Array;
  /** Their signs, packed. */
  bits(): Uint8Array;
}

export interface FrameShape {
  readonly n: number;
  readonly k: number;
  readonly punctured: Uint32Array;
}

/** The distribution function in 32 bits: for each output, the highest uniform draw that gives it. */
export function drawLimits(probabilities: readonly number[]): number[] {
  let cumulative = 0;
  const limits = probabilities.map((probability) => {
    cumulative += probability;
    return Math.min(2 * Math.round(cumulative * 2 ** 31), HIGHEST_DRAW);
  });
  return limits.with(-1, HIGHEST_DRAW);
}

/** Those of all outputs but the last, for a kernel that compares signed draws. */
function signedLimits(probabilities: readonly number[]): number[] {
  return drawLimits(probabilities)
    .slice(0, -1)
    .map((limit) => limit - 2 ** 31);
}

export class LabFrame implements Reception {
  readonly #kernels: LabExports;
  readonly #shape: FrameShape;
  readonly #state: number;
  readonly #data: Uint8Array;
  readonly #otherData: Uint8Array;
  readonly #word: Uint8Array;
  readonly #floats: Float32Array;
  readonly #bytes: Int8Array;
  readonly #table: Int32Array;
  #outputCount = 0;
  /** Above 0 while the frame is only the bits of `#word`, each with an LLR of this magnitude. */
  #hardMagnitude = 0;

  constructor({ kernels, arena }: Lab, shape: FrameShape) {
    const { n, k } = shape;
    const tableLength = 1 + BOUNDARY_FIELDS * MAX_OUTPUTS;
    const [state, data, otherData, word, floats, bytes, table] = [
      ...[RANDOM_STATE_BYTES, bytesForBits(k), bytesForBits(k), bytesForBits(n)],
      ...[4 * n, n, 4 * tableLength],
    ].map((byteCount) => arena.reserve(byteCount));
    const buffer = arena.commit(kernels.memory);
    this.#kernels = kernels;
    this.#shape = shape;
    this.#state = state;
    this.#data = new Uint8Array(buffer, data, bytesForBits(k));
    this.#otherData = new Uint8Array(buffer, otherData, bytesForBits(k));
    this.#word = new Uint8Array(buffer, word, bytesForBits(n));
    this.#floats = new Float32Array(buffer, floats, n);
    this.#bytes = new Int8Array(buffer, bytes, n);
    this.#table = new Int32Array(buffer, table, tableLength);
  }

  /** Starts the random numbers of a frame, and returns its data. Noise drawn next continues them. */
  drawData(keyHigh: number, keyLow: number, frame: number): Uint8Array {
    this.#kernels.seedFrame(this.#state, keyHigh, keyLow, frame);
    this.#kernels.drawBits(this.#state, this.#data.byteOffset, this.#shape.k);
    return this.#data;
  }

  /** The bits in which `data` differs from the data drawn last. */
  countWrongBits(data: Uint8Array): number {
    this.#otherData.set(data);
    return this.#kernels.countDifferences(this.#data.byteOffset, this.#otherData.byteOffset, data.length);
  }

  /** Where the codeword goes before one of the `send` methods. */
  get word(): Uint8Array {
    return this.#word;
  }

  sendFlipping(errorRate: number, llrMagnitude: number): void {
    this.#kernels.flipRandomBits(this.#state, this.#word.byteOffset, this.#shape.n, errorRate);
    this.#hardMagnitude = llrMagnitude;
  }

  sendGaussian(deviation: number): void {
    this.#kernels.addGaussianNoise(
      this.#state,
      this.#word.byteOffset,
      this.#shape.n,
      deviation,
      this.#floats.byteOffset,
    );
    this.#finishFloats();
  }

  /** Sets the channel of `sendDiscrete`: two or more outputs, their probabilities and their LLRs. */
  setOutputs(given0: readonly number[], given1: readonly number[], llrs: readonly number[]): void {
    const llrBits = new Int32Array(Float32Array.from(llrs).buffer);
    const limitsFor1 = signedLimits(given1);
    const boundaries = signedLimits(given0).flatMap((limit, i) => [
      limit,
      limit ^ limitsFor1[i],
      llrBits[i] ^ llrBits[i + 1],
    ]);
    this.#table.set([llrBits[0], ...boundaries]);
    this.#outputCount = llrs.length;
  }

  sendDiscrete(): void {
    const [word, table, floats] = [this.#word.byteOffset, this.#table.byteOffset, this.#floats.byteOffset];
    this.#kernels.drawOutputs(this.#state, word, this.#shape.n, table, this.#outputCount, floats);
    this.#finishFloats();
  }

  /** Takes LLRs from outside, which may hold anything. */
  receive(llrs: Float32Array): void {
    this.#floats.set(llrs);
    this.#kernels.sanitize(this.#floats.byteOffset, llrs.length);
    this.#finishFloats();
  }

  /** Replaces what arrived for one bit that is not punctured. After `sendFlipping` only the sign counts. */
  overwrite(bit: number, llr: number): void {
    if (this.#hardMagnitude === 0) this.#floats[bit] = llr;
    else if (getBit(this.#word, bit) !== Number(llr < 0)) flipBit(this.#word, bit);
  }

  floats(): Float32Array {
    if (this.#hardMagnitude > 0) {
      this.#kernels.bitsToFloats(
        this.#word.byteOffset,
        this.#shape.n,
        this.#hardMagnitude,
        this.#floats.byteOffset,
      );
      this.#finishFloats();
    }
    return this.#floats;
  }

  bytes(level: number): Int8Array {
    const { n } = this.#shape;
    if (this.#hardMagnitude > 0)
      this.#kernels.bitsToBytes(this.#word.byteOffset, n, level, this.#bytes.byteOffset);
    else this.#kernels.floatsToBytes(this.#floats.byteOffset, n, level, this.#bytes.byteOffset);
    return this.#bytes;
  }

  bits(): Uint8Array {
    if (this.#hardMagnitude === 0)
      this.#kernels.floatsToBits(this.#floats.byteOffset, this.#shape.n, this.#word.byteOffset);
    return this.#word;
  }

  #finishFloats(): void {
    this.#hardMagnitude = 0;
    const { punctured } = this.#shape;
    for (let i = 0; i < punctured.length; i++) this.#floats[punctured[i]] = 0;
  }
}
