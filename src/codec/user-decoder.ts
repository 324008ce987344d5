/** A decoder of the user's own, as the simulator and the emulated controller take it. */

import { bytesForBits } from '../algebra/bits.ts';
import { checkArray, checkBoolean, checkInteger, checkObject, describeValue } from '../algebra/checks.ts';
import type { Code } from '../code/code.ts';

export interface Decoding {
  /** Whether the decoder reached a codeword that the input determines. */
  readonly ok: boolean;
  /** The k bits at `code.informationPositions`, in ceil(k/8) bytes, most significant bit first. */
  readonly data: Uint8Array;
  readonly iterations: number;
}

export interface UserDecoding extends Decoding {
  /** All n final hard decisions, packed alike. With them, a failure's trapping set can be named. */
  readonly word?: Uint8Array;
}

export interface UserDecoder {
  /** Takes n LLRs, ln(P(0) / P(1)), with 0 at punctured bits. The result must depend on them alone. */
  decode(llrs: Float32Array): UserDecoding;
}

/** The default export of a decoder's module. Each thread calls it once. */
export type DecoderModule = (code: Code) => UserDecoder | Promise<UserDecoder>;

/** An error of the user's code, with its source named and the original as its cause. */
export function blame(name: string, cause: unknown): Error {
  return new Error(`${name}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
}

export function checkMethod<Value>(name: string, value: Value, method: keyof Value & string): Value {
  if (typeof value?.[method] === 'function') return value;
  throw new TypeError(`${name} must be an object with a ${method} method, got ${describeValue(value)}`);
}

export function refusePromise(method: string, result: unknown): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => undefined);
  throw new TypeError(
    `${method} must finish at once, got a Promise; only the function that creates it may be async`,
  );
}

function copyOfBits(name: string, bytes: Uint8Array, bitCount: number): Uint8Array {
  checkArray(name, bytes, Uint8Array, bytesForBits(bitCount));
  const copy = new Uint8Array(bytes);
  // Bits past the end would count as errors.
  copy[copy.length - 1] &= 0xff << (-bitCount & 7);
  return copy;
}

/** Checks every result. The decoder may overwrite its input, and reuse its output's buffers. */
export function checkedDecoder(name: string, decoder: UserDecoder, { n, k }: Code): UserDecoder['decode'] {
  checkMethod(name, decoder, 'decode');
  const input = new Float32Array(n);
  return (llrs) => {
    input.set(llrs);
    try {
      const result = decoder.decode(input);
      refusePromise('decode', result);
      const { ok, data, iterations, word } = checkObject('the result of decode', result);
      return {
        ok: checkBoolean('ok', ok),
        data: copyOfBits('data', data, k),
        iterations: checkInteger('iterations', iterations, 0, 2 ** 31),
        word: word === undefined ? word : copyOfBits('word', word, n),
      };
    } catch (error) {
      throw blame(name, error);
    }
  };
}
