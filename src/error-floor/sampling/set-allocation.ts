/** How frames are shared among classes of sets, their orbits and the levels of bias, as learnt from failures. */
import type { Random } from '../../algebra/random.ts';
import type { Catalogue } from './catalogue.ts';
import { blend, Choice } from './mixtures.ts';

const EVEN_SHARE = 0.2;
const EVEN_ORBIT_SHARE = 0.6;

/** The orbits of a class that have had failures, which get more than an even share. */
interface Favourites {
  readonly orbits: number[];
  readonly choice: Choice;
  readonly shares: Map<number, number>;
}

export class SetShares {
  readonly #catalogue: Catalogue;
  readonly #levels: number;
  /** Each is a second moment of the weights. These and the shares are by class, then level. */
  readonly #credits: number[] = [];
  readonly #orbitCredits: Map<number, number>[] = [];
  #shares: number[] = [];
  #choice = new Choice([]);
  #favourites: Favourites[] = [];

  constructor(catalogue: Catalogue, levels: number) {
    this.#catalogue = catalogue;
    this.#levels = levels;
  }

  /** Classes times levels. */
  get length(): number {
    return this.#shares.length;
  }

  pick(random: Random): { orbit: number; level: number } {
    const drawn = this.#choice.draw(random);
    const index = Math.floor(drawn / this.#levels);
    const { orbits } = this.#catalogue.classes[index];
    const favourites = this.#favourites[index];
    const orbit =
      favourites.orbits.length === 0 || random.uniform() < EVEN_ORBIT_SHARE
        ? orbits[random.below(orbits.length)]
        : favourites.orbits[favourites.choice.draw(random)];
    return { orbit, level: drawn % this.#levels };
  }

  ofLevel(classIndex: number, level: number): number {
    return this.#shares[classIndex * this.#levels + level];
  }

  /** Within its class. */
  ofOrbit(orbit: number): number {
    const index = this.#catalogue.classOfOrbit[orbit];
    return (
      this.leastOfOrbit(index) + (1 - EVEN_ORBIT_SHARE) * (this.#favourites[index].shares.get(orbit) ?? 0)
    );
  }

  leastOfOrbit(classIndex: number): number {
    const evenShare = this.#favourites[classIndex].orbits.length === 0 ? 1 : EVEN_ORBIT_SHARE;
    return evenShare / this.#catalogue.classes[classIndex].orbits.length;
  }

  /** `chances` are those that the failure came from each class and level. */
  credit(weight: number, chances: Float64Array, likeliestOrbit: number): void {
    for (const [index, chance] of chances.entries())
      this.#credits[index] += weight ** 2 * this.#shares[index] * chance;
    const credits = this.#orbitCredits[this.#catalogue.classOfOrbit[likeliestOrbit]];
    credits.set(
      likeliestOrbit,
      (credits.get(likeliestOrbit) ?? 0) + weight ** 2 * this.ofOrbit(likeliestOrbit),
    );
  }

  /**
   * Neyman's allocation, leaning to the weaker bias below, whose rarer failures may be yet unseen. `guardShare` goes
   * to the strongest bias instead, by the `guardWeights` of the classes.
   */
  adapt(guardShare: number, guardWeights: readonly number[]): void {
    const levels = this.#levels;
    while (this.#orbitCredits.length < this.#catalogue.classes.length) {
      this.#orbitCredits.push(new Map());
      this.#credits.push(...new Array<number>(levels).fill(0));
    }
    const isStrongest = (index: number) => (index + 1) % levels === 0;
    const roots = this.#credits.map(Math.sqrt);
    const wishes = roots.map((root, index) => root + (isStrongest(index) ? 0 : roots[index + 1] / 2));
    const guards = blend(guardWeights, 0);
    this.#shares = blend(wishes, EVEN_SHARE).map(
      (share, index) =>
        (1 - guardShare) * share + (isStrongest(index) ? guardShare * guards[Math.floor(index / levels)] : 0),
    );
    this.#choice = new Choice(this.#shares);
    this.#favourites = this.#orbitCredits.map((credits) => {
      const orbits = [...credits.keys()];
      const shares = blend([...credits.values()].map(Math.sqrt), 0);
      return {
        orbits,
        choice: new Choice(shares),
        shares: new Map(orbits.map((orbit, i) => [orbit, shares[i]])),
      };
    });
  }
}
