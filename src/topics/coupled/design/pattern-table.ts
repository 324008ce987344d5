/** The weight of the patterns that the powers close, and what every change of one power would make of it. */
import { modulo } from '../../../algebra/primes.ts';
import { sumOf } from '../../../algebra/sum.ts';
import { alternatingSum } from '../analysis/base-cycles.ts';

const MOST_WALKS = 3;

/** It counts when the powers close all of its walks, of which it has one to three. */
export interface Pattern {
  readonly walks: readonly (readonly number[])[];
  readonly weight: number;
}

/** For each movable entry, how often each walk passes it: forwards less backwards. */
function netPasses({ walks }: Pattern, isMovable: readonly boolean[]): Map<number, number[]> {
  const passes = new Map<number, number[]>();
  walks.forEach((entries, walk) => {
    entries.forEach((entry, at) => {
      if (!isMovable[entry]) return;
      passes.getOrInsert(entry, [0, 0, 0])[walk] += at % 2 === 0 ? 1 : -1;
    });
  });
  for (const [entry, net] of passes) if (!net.some(Boolean)) passes.delete(entry);
  return passes;
}

export class PatternTable {
  /** Of the patterns that are closed. */
  total = 0;
  /** At entry * size + step: the weight of the entry's patterns that are closed if its power rises by the step. */
  readonly closed: Float64Array;
  /** Cells that the raising of every entry once would touch. */
  readonly workPerSweep: number = 0;

  readonly #size: number;
  readonly #weights: Float64Array;
  /** MOST_WALKS for each pattern, modulo the size. */
  readonly #sums: Int32Array;
  /** One walk that passes each of its members once: by far the most common kind. */
  readonly #isPlain: Uint8Array;
  /** A member is a movable entry in a pattern. It has its first cell of `closed`, and MOST_WALKS net passes. */
  readonly #firstMember: Uint32Array;
  readonly #cells: Uint32Array;
  readonly #passes: Int8Array;
  /** Pairs of a pattern and the member that the entry is in it. */
  readonly #placesOf: Uint32Array[];

  constructor(
    patterns: readonly Pattern[],
    powers: readonly number[],
    size: number,
    isMovable: readonly boolean[],
  ) {
    const mostMembers = sumOf(patterns.map(({ walks }) => sumOf(walks.map(({ length }) => length))));
    this.#size = size;
    this.closed = new Float64Array(powers.length * size);
    this.#weights = Float64Array.from(patterns, ({ weight }) => weight);
    this.#sums = new Int32Array(MOST_WALKS * patterns.length);
    this.#isPlain = new Uint8Array(patterns.length);
    this.#firstMember = new Uint32Array(patterns.length + 1);
    this.#cells = new Uint32Array(mostMembers);
    this.#passes = new Int8Array(MOST_WALKS * mostMembers);
    const places = powers.map((): number[] => []);
    let member = 0;
    for (const [index, pattern] of patterns.entries()) {
      const sums = pattern.walks.map((entries) => modulo(alternatingSum(entries, powers), size));
      const passes = netPasses(pattern, isMovable);
      this.#sums.set(sums, MOST_WALKS * index);
      this.#isPlain[index] = Number(
        sums.length === 1 && [...passes.values()].every(([net]) => net * net === 1),
      );
      for (const [entry, net] of passes) {
        places[entry].push(index, member);
        this.#cells[member] = entry * size;
        this.#passes.set(net, MOST_WALKS * member++);
      }
      this.#firstMember[index + 1] = member;
      this.#credit(index, pattern.weight);
      if (!sums.some(Boolean)) this.total += pattern.weight;
      this.workPerSweep += passes.size ** 2 * sums.length;
    }
    this.#placesOf = places.map((pairs) => Uint32Array.from(pairs));
  }

  raise(entry: number, step: number): void {
    const [size, sums, passes, places] = [this.#size, this.#sums, this.#passes, this.#placesOf[entry]];
    this.total += this.closed[entry * size + step] - this.closed[entry * size];
    for (let place = 0; place < places.length; place += 2) {
      const pattern = places[place];
      const member = places[place + 1];
      const weight = this.#weights[pattern];
      this.#credit(pattern, -weight);
      for (let walk = 0; walk < (this.#isPlain[pattern] ? 1 : MOST_WALKS); walk++) {
        const sum = (sums[MOST_WALKS * pattern + walk] + passes[MOST_WALKS * member + walk] * step) % size;
        sums[MOST_WALKS * pattern + walk] = sum < 0 ? sum + size : sum;
      }
      this.#credit(pattern, weight);
    }
  }

  /** Adds a weight wherever a step of one member would close the pattern. */
  #credit(pattern: number, weight: number): void {
    const size = this.#size;
    const end = this.#firstMember[pattern + 1];
    const sum = this.#sums[MOST_WALKS * pattern];
    const negated = sum === 0 ? 0 : size - sum;
    for (let member = this.#firstMember[pattern]; member < end; member++) {
      if (!this.#isPlain[pattern]) this.#creditMember(pattern, member, weight);
      else
        this.closed[this.#cells[member] + (this.#passes[MOST_WALKS * member] > 0 ? negated : sum)] += weight;
    }
  }

  #creditMember(pattern: number, member: number, weight: number): void {
    const size = this.#size;
    const sums = this.#sums;
    const passes = this.#passes;
    const firstSum = MOST_WALKS * pattern;
    const firstPass = MOST_WALKS * member;
    let lead = 0;
    for (let walk = MOST_WALKS - 1; walk >= 0; walk--) {
      if (passes[firstPass + walk] !== 0) lead = walk;
      else if (sums[firstSum + walk] !== 0) return;
    }
    // The steps that close the leading walk solve net * step = -sum, modulo the size.
    const net = Math.abs(passes[firstPass + lead]);
    const sum = sums[firstSum + lead];
    const least = passes[firstPass + lead] < 0 || sum === 0 ? sum : size - sum;
    for (let product = least; product < net * size; product += size) {
      if (product % net !== 0) continue;
      const step = (product / net) | 0;
      let walk = lead + 1;
      while (walk < MOST_WALKS && (sums[firstSum + walk] + passes[firstPass + walk] * step) % size === 0)
        walk++;
      if (walk === MOST_WALKS) this.closed[this.#cells[member] + step] += weight;
    }
  }
}
