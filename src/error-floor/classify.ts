/** Classifies a failed frame by the trapping set that its decoder ends in. */

import { differingBits } from '../algebra/bits.ts';
import { rowOf, rowWeight, type SparseMatrix, transpose } from '../algebra/sparse-matrix.ts';
import { sumOf } from '../algebra/sum.ts';
import { Code } from '../code/code.ts';
import { graphOf, hasSymbols } from '../code/symbol-code.ts';
import { createCodec } from '../codec/codec.ts';
import type { Codec } from '../codec/types.ts';
import { openWordDecoder, type WordDecoder } from '../simulate/decoders/decoder.ts';
import { type DecoderSettings, specOf, takesSymbols } from '../simulate/decoders/settings.ts';
import type { DecoderSpec } from '../simulate/decoders/spec.ts';
import { findTurboStructure } from '../simulate/decoders/turbo-structure.ts';
import { canonicalForm } from './structures/canonical-form.ts';
import { components, inducedSubgraph } from './structures/subgraph.ts';

const SMALL_LIMITS = { least: 12, most: 48 };
const MAX_FORM_SIZE = 24;

/** The first of these that fits. `large` is a failure of the waterfall. */
export type EndingKind =
  'codeword' | 'large' | 'fully-absorbing' | 'absorbing' | 'leafless' | 'elementary' | 'other';

export interface Ending {
  readonly kind: EndingKind;
  /** The (a, b) of the trapping set: its variable nodes, and its odd-degree check nodes. For a decoder of
   * symbols, its symbols and unsatisfied checks. */
  readonly size: number;
  readonly odd: number;
  /** Whether it is elementary, with two or more shared checks on each bit. An absorbing set need not be. */
  readonly isLeafless: boolean;
  /** Whether the word was still changing in the last iteration. */
  readonly oscillates: boolean;
  /** Whether the decoder held this small set at an earlier iteration, and ended in a large one. */
  readonly bursts: boolean;
  /** Ascending; null for a large set. */
  readonly bits: readonly number[] | null;
  /** The canonical form of a set of up to 24 bits. */
  readonly form: string | null;
}

/** The wrong bits of a failure, which is all that importance sampling needs of most frames. */
export interface ErrorSupport {
  /** Undefined if the decoder does not tell it. `bits` are then only the wrong information bits. */
  readonly finalWord: Uint8Array | undefined;
  readonly bits: number[];
  readonly isSmall: boolean;
  readonly bursts: boolean;
}

function countEach(lists: Iterable<Uint32Array>): Map<number, number> {
  const counts = new Map<number, number>();
  for (const list of lists) for (const item of list) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** The decoder, and copies of it that stop sooner. */
interface StoppedDecoders {
  readonly last: WordDecoder;
  readonly lastButOne: WordDecoder;
  readonly earlier: readonly WordDecoder[];
}

/** The code whose graph a decoder works on: an outer code, or the binary image of a code of symbols. */
function decodedCode(code: Code, { decoder }: DecoderSettings): Code {
  if (decoder === 'turbo') return findTurboStructure(code).outer;
  const isImage = hasSymbols(code) && !takesSymbols({ decoder });
  return isImage ? Code.of(code.circulants, { punctured: code.punctured }) : code;
}

export class FailureClassifier {
  /** The most bits of a small set: the square root of the number of checks, from 12 to 48. */
  readonly smallLimit: number;
  /** The code whose word the decoder gives. */
  readonly code: Code;
  readonly #graph: Code;
  readonly #columns: SparseMatrix;
  readonly #encoder: Codec;
  readonly #decoders: StoppedDecoders;
  readonly #classifySymbols: DecoderSpec['classifySymbols'];
  /** False once a failure has shown that the decoder does not give its final word. */
  seesWords = true;

  private constructor(code: Code, encoder: Codec, decoders: StoppedDecoders, spec: DecoderSpec) {
    this.code = code;
    this.#graph = graphOf(code);
    const root = Math.round(Math.sqrt(this.#graph.m));
    this.smallLimit = Math.min(Math.max(root, SMALL_LIMITS.least), SMALL_LIMITS.most);
    this.#columns = transpose(this.#graph.matrix);
    this.#encoder = encoder;
    this.#decoders = decoders;
    this.#classifySymbols = spec.classifySymbols;
  }

  static async create(code: Code, settings: DecoderSettings): Promise<FailureClassifier> {
    const { iterations, lastResort, decoderModule } = settings;
    const last = await openWordDecoder(code, settings);
    // A user's decoder cannot be stopped early.
    const stoppingAt = (limit: number) =>
      decoderModule ? last : openWordDecoder(code, { ...settings, iterations: limit, lastResort: 0 });
    const sooner = decoderModule ? [] : [lastResort ? iterations : 0, iterations >> 1, iterations >> 2];
    const lastButOne = await (lastResort
      ? openWordDecoder(code, { ...settings, lastResort: lastResort - 1 })
      : stoppingAt(Math.max(iterations - 1, 1)));
    const earlier = await Promise.all(sooner.filter((limit) => limit > 1).map(stoppingAt));
    const decoders = { last, lastButOne, earlier };
    const encoder = await createCodec(code);
    return new FailureClassifier(decodedCode(code, settings), encoder, decoders, specOf(settings));
  }

  /** The wrong bits at the end or, if those are many, a small set of them that the decoder passed through. */
  locate(sentWord: Uint8Array, llrs: Float32Array, likelihoods?: Float32Array): ErrorSupport {
    const { ok, data, word: given } = this.#decoders.last(llrs, likelihoods);
    const word = given ?? (ok ? this.#encoder.encode(data) : undefined);
    const { n, k } = this.code;
    this.seesWords &&= word !== undefined;
    const bits = word
      ? differingBits(word, sentWord, n)
      : differingBits(data, this.#encoder.extractData(sentWord), k).map(
          (bit) => this.code.informationPositions[bit],
        );
    const isSmall = this.isSmall(bits);
    for (const decoder of isSmall || ok ? [] : this.#decoders.earlier) {
      const earlier = differingBits(decoder(llrs, likelihoods).word as Uint8Array, sentWord, n);
      if (this.isSmall(earlier) && 4 * earlier.length <= bits.length)
        return { finalWord: word, bits: earlier, isSmall: true, bursts: true };
    }
    return { finalWord: word, bits, isSmall, bursts: false };
  }

  /** For a frame that is in error. Null without the decoder's final word. */
  classify(data: Uint8Array, llrs: Float32Array, likelihoods?: Float32Array): Ending | null {
    const { finalWord, bits, isSmall, bursts } = this.locate(this.#encoder.encode(data), llrs, likelihoods);
    if (!finalWord) return null;
    const before = this.#decoders.lastButOne(llrs, likelihoods).word ?? finalWord;
    const shape = this.shapeOf(bits);
    return {
      ...shape,
      oscillates: shape.odd > 0 && differingBits(before, finalWord, this.code.n).length > 0,
      bursts,
      bits: isSmall ? bits : null,
      form: isSmall ? this.formOf(bits) : null,
    };
  }

  /** The variable nodes that hold these bits. */
  #nodesOf(bits: readonly number[]): readonly number[] {
    const width = this.code.n / this.#graph.n;
    return width === 1 ? bits : [...new Set(bits.map((bit) => Math.floor(bit / width)))];
  }

  sizeOf(bits: readonly number[]): number {
    return this.#nodesOf(bits).length;
  }

  isSmall(bits: readonly number[]): boolean {
    return this.sizeOf(bits) <= this.smallLimit;
  }

  formOf(bits: readonly number[]): string | null {
    return this.sizeOf(bits) <= MAX_FORM_SIZE ? canonicalForm(this.#graph, this.#nodesOf(bits)) : null;
  }

  countOdd(bits: readonly number[]): number {
    if (this.#classifySymbols) return this.#classifySymbols(this.code, bits).unsatisfied;
    const degrees = countEach(bits.map((bit) => rowOf(this.#columns, bit)));
    return [...degrees.values()].filter((degree) => degree % 2 === 1).length;
  }

  /** The share of a set's edges that its odd checks take. It is high where a decoder is merely slow. */
  oddShare(bits: readonly number[]): number {
    return this.countOdd(bits) / sumOf(bits.map((bit) => rowWeight(this.#columns, bit)));
  }

  /** The connected components of an ascending set with few enough unsatisfied checks to trap a decoder. */
  trappingComponentsOf(bits: readonly number[]): number[][] {
    const parts = components(inducedSubgraph(this.code, bits)).map((part) =>
      part.map((index) => bits[index]),
    );
    return parts.filter((part) => this.oddShare(part) < 1 / 2);
  }

  shapeOf(wrongBits: readonly number[]): Pick<Ending, 'kind' | 'size' | 'odd' | 'isLeafless'> {
    const nodes = this.#nodesOf(wrongBits);
    const labelled = this.#classifySymbols?.(this.code, wrongBits);
    const checksOf = (node: number) => rowOf(this.#columns, node);
    const degrees = countEach(nodes.map(checksOf));
    const oddChecks = [...degrees].filter(([, degree]) => degree % 2 === 1).map(([check]) => check);
    const isElementary = [...degrees.values()].every((degree) => degree <= 2);
    const isLeafless =
      isElementary &&
      nodes.every((node) => checksOf(node).filter((check) => degrees.get(check) === 2).length > 1);
    const odd = labelled?.unsatisfied ?? oddChecks.length;
    const kindOf = (): EndingKind => {
      if (odd === 0) return 'codeword';
      if (nodes.length > this.smallLimit) return 'large';
      if (labelled?.kind === 'absorbing') return 'absorbing';
      const oddCounts = countEach(oddChecks.map((check) => rowOf(this.#graph.matrix, check)));
      const hasMoreEvenChecks = (node: number) => 2 * (oddCounts.get(node) ?? 0) < checksOf(node).length;
      if (!labelled && nodes.every(hasMoreEvenChecks))
        return [...oddCounts.keys()].every(hasMoreEvenChecks) ? 'fully-absorbing' : 'absorbing';
      if (isLeafless) return 'leafless';
      return isElementary ? 'elementary' : 'other';
    };
    return { kind: kindOf(), size: nodes.length, odd, isLeafless };
  }
}
