/** The proposal: a mixture over the thesis's objects, which are absorbing sets with an error pattern each. */

import type { Random } from '../../../algebra/random.ts';
import { sumOf } from '../../../algebra/sum.ts';
import { Categorical, defensiveShares, logSumOfExps } from '../../../error-floor/sampling/mixtures.ts';
import type { Readback } from '../kernels/track.ts';
import { type NoiseBias, STRENGTHS } from './noise-bias.ts';
import type { ObjectList } from './objects.ts';

/** Within a group of this size, an object is drawn by its pairwise error probability on the frame's data. */
const GROUP_SIZE = 256;
const EVEN_SHARES = { classes: 0.2, strengths: 0.4 };

/** Objects of one (a, b) that flip equally many bits. */
interface ObjectClass {
  readonly groups: number[][];
  count: number;
  /** Of one of its objects, in random data. */
  readonly pairwiseError: number;
  /** The weight of the failures that are attributed to it. */
  failureMass: number;
}

export class ObjectMixture {
  readonly #list: ObjectList;
  readonly #bias: NoiseBias;
  readonly #placeOfBit: Int32Array;
  readonly #classes: ObjectClass[] = [];
  readonly #classByName = new Map<string, number>();
  /** For each object: where its written bits are, its class and its group. */
  readonly #entries: { places: number[]; classIndex: number; group: number[] }[] = [];
  readonly #strengthMasses = STRENGTHS.map(() => 0);
  #classShares: number[] = [];
  #strengthShares: number[] = [];
  #classChoice = new Categorical([]);

  /** `placeOfBit` is -1 for a bit that is not written. */
  constructor(list: ObjectList, bias: NoiseBias, placeOfBit: Int32Array) {
    this.#list = list;
    this.#bias = bias;
    this.#placeOfBit = placeOfBit;
    this.adapt();
  }

  get isEmpty(): boolean {
    return this.#entries.length === 0;
  }

  /** The largest weight, over the classes, of a failure on the decision boundary between the word and an object. */
  get halfwayWeight(): number {
    const weights = this.#classes.map(
      ({ count, pairwiseError }, at) => (count * pairwiseError) / this.#classShares[at],
    );
    return Math.max(0, ...weights);
  }

  /** Takes in new objects. Two thirds of the mixture weights follow the failures, and one third the union bound. */
  adapt(): void {
    for (const { bits, shape } of this.#list.objects.slice(this.#entries.length)) {
      const places = bits.map((bit) => this.#placeOfBit[bit]).filter((place) => place >= 0);
      places.sort((a, b) => a - b);
      this.#enter(`${shape},${places.length}`, places);
    }
    const sharesBy = (weigh: (each: ObjectClass) => number) =>
      defensiveShares(this.#classes.map(weigh), EVEN_SHARES.classes);
    const byBound = sharesBy((each) => each.count * each.pairwiseError);
    const byFailures = sharesBy((each) => each.failureMass);
    this.#classShares = byBound.map((share, at) => (share + 2 * byFailures[at]) / 3);
    this.#classChoice = new Categorical(this.#classShares);
    this.#strengthShares = defensiveShares(this.#strengthMasses, EVEN_SHARES.strengths);
  }

  /** Draws an object and a strength, biases the noise towards the object, and returns it. */
  draw(random: Random, readback: Readback): number {
    const { groups, count } = this.#classes[this.#classChoice.draw(random)];
    const group = groups[Math.floor(random.below(count) / GROUP_SIZE)];
    const pairwiseErrorAt = this.#bias.pairwiseErrorsOn(readback.levels);
    const object =
      group[new Categorical(group.map((each) => pairwiseErrorAt(this.#entries[each].places))).draw(random)];
    const strength = STRENGTHS[new Categorical(this.#strengthShares).draw(random)];
    this.#bias.apply(this.#entries[object].places, strength, readback, random);
    return object;
  }

  /**
   * The importance weight: the noise's true density over its density under these objects' proposals. `attribute`
   * divides a failure's weight among their classes and the strengths, by the posterior probability of each.
   */
  weigh(objects: readonly number[], readback: Readback): { weight: number; attribute(amount: number): void } {
    const pairwiseErrorAt = this.#bias.pairwiseErrorsOn(readback.levels);
    const logRatiosAt = this.#bias.logRatiosOn(readback);
    const pairwiseErrorOf = (object: number) => pairwiseErrorAt(this.#entries[object].places);
    const groupSums = new Map<number[], number>();
    const logRatios = objects.map((object) => {
      const { places, classIndex, group } = this.#entries[object];
      const groupSum = groupSums.getOrInsertComputed(group, () => sumOf(group.map(pairwiseErrorOf)));
      const groupShare = (this.#classShares[classIndex] * group.length) / this.#classes[classIndex].count;
      const share = groupShare * (pairwiseErrorAt(places) / groupSum);
      return logRatiosAt(places).map((logRatio, at) => Math.log(share * this.#strengthShares[at]) + logRatio);
    });
    const logTotal = logSumOfExps(logRatios.flat());
    const attribute = (amount: number) => {
      for (const [index, object] of objects.entries()) {
        for (const [strength, logRatio] of logRatios[index].entries()) {
          const part = amount * Math.exp(logRatio - logTotal);
          this.#classes[this.#entries[object].classIndex].failureMass += part;
          this.#strengthMasses[strength] += part;
        }
      }
    };
    return { weight: Math.exp(-logTotal), attribute };
  }

  #enter(className: string, places: number[]): void {
    const classIndex = this.#classByName.getOrInsert(className, this.#classes.length);
    const pairwiseError = this.#bias.meanPairwiseError ** places.length;
    this.#classes[classIndex] ??= { groups: [], count: 0, pairwiseError, failureMass: 0 };
    const own = this.#classes[classIndex];
    if (own.count++ % GROUP_SIZE === 0) own.groups.push([]);
    const group = own.groups[own.groups.length - 1];
    group.push(this.#entries.length);
    this.#entries.push({ places, classIndex, group });
  }
}
