import { bchGenerator } from '../algebra/bch-generator.ts';
import { bytesForBits } from '../algebra/bits.ts';
import { checkArray, checkBoolean, checkInteger, checkOptions } from '../algebra/checks.ts';
import { GaloisField } from '../algebra/galois-field.ts';
import { degree } from '../algebra/polynomial.ts';
import { BchKernels, chooseBch } from '../wasm/bch.ts';
import type { BuildOptions } from '../wasm/load.ts';

export interface BchOptions extends BuildOptions {
  /** The field is GF(2^m), for m from 5 to 16. Data and parity together have at most 2^m - 1 bits. */
  m: number;
  /** The errors to correct, at most 1024. */
  t: number;
  /** The field's primitive polynomial, with x^m as its top bit. By default that of Linux's lib/bch.c. */
  polynomial?: number;
  /** Whether each byte's least significant bit comes first, in data and parity. Linux calls it `swap_bits`. */
  swapBits?: boolean;
  /** Fixes the data's length, which may then end inside a byte. By default, data is any number of bytes. */
  dataBits?: number;
}

export interface BchResult {
  /** Whether a codeword lies within t errors. Beyond t errors, that may be another one than was written. */
  ok: boolean;
  /** As it was read, if `ok` is false. */
  data: Uint8Array;
  /** Wrong bits, in data and parity. */
  corrected: number;
}

/** Every method is synchronous. Unused bits at the end of an input are ignored, and are 0 in an output. */
export interface Bch {
  readonly m: number;
  readonly t: number;
  readonly polynomial: number;
  /** The generator's degree: m·t, or less if t is large for the field. */
  readonly parityBits: number;
  /** ceil(m·t / 8), as in Linux. */
  readonly parityBytes: number;
  /** 2^m - 1 - parityBits */
  readonly maxDataBits: number;
  readonly simd: boolean;
  /** The size of this codec's WebAssembly memory, which never changes. */
  readonly memoryBytes: number;

  /** The parity of `data`, in `out` if that is given. */
  encode(data: Uint8Array, out?: Uint8Array): Uint8Array;
  /** `out` is a buffer for the data, which may be `data` itself, or an earlier result to fill again. */
  decode(data: Uint8Array, parity: Uint8Array, out?: Uint8Array | BchResult): BchResult;
}

export const FIELD_BITS = { min: 5, max: 16 };
/** The tables then take about 100 MB. */
export const MAX_T = 1024;
/** Linux's, by m, and after them the least primitive polynomial of degree 16. */
const DEFAULT_POLYNOMIALS = [
  0x25, 0x43, 0x83, 0x11d, 0x211, 0x409, 0x805, 0x1053, 0x201b, 0x402b, 0x8003, 0x1002d,
];

export function defaultPolynomial(m: number): number {
  return DEFAULT_POLYNOMIALS[m - FIELD_BITS.min];
}

class KernelBch implements Bch {
  readonly m: number;
  readonly t: number;
  readonly polynomial: number;
  readonly parityBits: number;
  readonly parityBytes: number;
  readonly maxDataBits: number;
  readonly simd: boolean;
  readonly memoryBytes: number;
  readonly #kernels: BchKernels;
  readonly #dataBits: number | undefined;
  readonly #lastByteMask: number;
  /** The part of the kernels' message that the last call used. */
  #message: Uint8Array;

  constructor(module: WebAssembly.Module, { m, t, polynomial, swapBits = false, dataBits }: BchOptions) {
    this.m = checkInteger('m', m, FIELD_BITS.min, FIELD_BITS.max);
    this.t = checkInteger(`t for m = ${m}`, t, 1, Math.min(MAX_T, 2 ** (m - 1) - 1));
    this.polynomial = polynomial ?? defaultPolynomial(m);
    const field = new GaloisField(2 ** m, { polynomial: this.polynomial });
    const generator = bchGenerator(field, t);
    this.parityBits = degree(generator);
    this.parityBytes = bytesForBits(m * t);
    this.maxDataBits = field.size - 1 - this.parityBits;
    if (dataBits !== undefined)
      checkInteger(`dataBits for m = ${m} and t = ${t}`, dataBits, 0, this.maxDataBits);
    this.#dataBits = dataBits;
    const unusedBits = -(dataBits ?? 0) & 7;
    this.#lastByteMask = checkBoolean('swapBits', swapBits) ? 0xff >> unusedBits : 0xff << unusedBits;
    this.#kernels = new BchKernels(module, { field, t, generator, swapBits, parityBytes: this.parityBytes });
    this.#message = this.#kernels.message;
    this.simd = this.#kernels.simd;
    this.memoryBytes = this.#kernels.memoryBytes;
  }

  encode(data: Uint8Array, out: Uint8Array = new Uint8Array(this.parityBytes)): Uint8Array {
    checkArray('out', out, Uint8Array, this.parityBytes);
    this.#kernels.encode(this.#load(data));
    out.set(this.#kernels.remainder);
    return out;
  }

  decode(data: Uint8Array, parity: Uint8Array, out?: Uint8Array | BchResult): BchResult {
    const dataBits = this.#load(data);
    checkArray('parity', parity, Uint8Array, this.parityBytes);
    const result =
      out && 'ok' in Object(out)
        ? (out as BchResult)
        : { ok: false, data: (out as Uint8Array) ?? new Uint8Array(data.length), corrected: 0 };
    checkArray('out', result.data, Uint8Array, data.length);
    this.#kernels.parity.set(parity);
    const errorCount = this.#kernels.decode(dataBits);
    if (errorCount > 0 || result.data !== data) result.data.set(this.#message);
    if (dataBits & 7) result.data[data.length - 1] &= this.#lastByteMask;
    result.ok = errorCount >= 0;
    result.corrected = Math.max(errorCount, 0);
    return result;
  }

  /** Returns the data's length in bits. */
  #load(data: Uint8Array): number {
    checkArray('data', data, Uint8Array, this.#dataBits && bytesForBits(this.#dataBits));
    const dataBits = this.#dataBits ?? 8 * data.length;
    if (dataBits > this.maxDataBits) {
      throw new RangeError(
        `data must have at most ${this.maxDataBits >> 3} bytes for m = ${this.m} and t = ${this.t}, got ${data.length}`,
      );
    }
    if (this.#message.length !== data.length) this.#message = this.#kernels.message.subarray(0, data.length);
    this.#message.set(data);
    return dataBits;
  }
}

/** A narrow-sense BCH code, shortened to the length of its data. */
export async function createBch(options: BchOptions): Promise<Bch> {
  checkOptions('options', options, ['m', 't', 'polynomial', 'swapBits', 'dataBits', 'simd', 'wasm']);
  return new KernelBch(await chooseBch(options), options);
}
