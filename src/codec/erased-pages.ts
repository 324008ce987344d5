/** Tells an erased page, which reads as ones but for a few flipped bits, from a codeword. */
import { countZeros, getBit } from '../algebra/bits.ts';
import type { Code } from '../code/code.ts';

/** An erased page has at most this share of zeros. */
const MAX_ZERO_SHARE = 0.01;
/** Noise could turn a short codeword into all ones, and that is for the decoder to correct. */
const MIN_SENT_BITS = 128;
/** How many more errors a codeword must need than an erased page, for decoding to be skipped. */
const MARGIN_BITS = 16;

export function maxErasedZeros({ sentBits }: Code): number {
  return sentBits < MIN_SENT_BITS ? -1 : Math.floor(MAX_ZERO_SHARE * sentBits);
}

/** Both tests take a word of n bits, and give its sent zeros if it is erased, or else -1. */
export class ErasedPages {
  readonly #code: Code;
  #certainZeros: number | undefined;

  constructor(code: Code) {
    this.#code = code;
  }

  /** Before decoding: whether the word is far nearer to all ones than to any codeword. */
  zerosIfCertain(word: Uint8Array): number {
    // Turns away all but 1 in 100 scrambled words, at no cost to them.
    if (word[0] !== 0xff && word[1] !== 0xff && word[2] !== 0xff) return -1;
    if (this.#zerosUpTo(word, maxErasedZeros(this.#code)) < 0) return -1;
    this.#certainZeros ??= (this.#leastCodewordZeros() - MARGIN_BITS) / 2;
    return this.#zerosUpTo(word, this.#certainZeros);
  }

  zerosIfUndecodable(word: Uint8Array): number {
    return this.#zerosUpTo(word, maxErasedZeros(this.#code));
  }

  #zerosUpTo(word: Uint8Array, limit: number): number {
    const { n, punctured } = this.#code;
    let zeros = 0;
    for (const bit of punctured) zeros -= 1 - getBit(word, bit);
    zeros += countZeros(word, 0, n, limit - zeros);
    return zeros <= limit ? zeros : -1;
  }

  /** A codeword has a zero in every check of odd weight, and one zero serves only so many of those. */
  #leastCodewordZeros(): number {
    const code = this.#code;
    const oddChecksOfBit = new Uint32Array(code.n);
    let oddChecks = 0;
    for (let check = 0; check < code.m; check++) {
      const bits = code.row(check);
      oddChecks += bits.length & 1;
      for (const bit of bits) oddChecksOfBit[bit] += bits.length & 1;
    }
    return (
      oddChecks / oddChecksOfBit.reduce((most, count) => Math.max(most, count), 1) - code.punctured.length
    );
  }
}
