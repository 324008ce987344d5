/** The mixture weights of classes of trapping sets, of their orbits and of tilt strengths, adapted to the failures. */
import type { Random } from '../../algebra/random.ts';
import type { Catalogue } from './catalogue.ts';
import { Categorical, defensiveShares } from './mixtures.ts';

const EVEN_SHARE = 0.2;
const EVEN_ORBIT_SHARE = 0.6;

/** The orbits of a class that have had failures, which get more than an even share. */
interface FailingOrbits {
  readonly orbits: number[];
  readonly choice: Categorical;
  readonly shares: Map<number, number>;
}

export class SetAllocation {
  readonly #catalogue: Catalogue;
  readonly #levels: number;
  /** Of the failures' weights. These and the shares are indexed by class, then level of strength. */
  readonly #secondMoments: number[] = [];
  readonly #orbitMoments: Map<number, number>[] = [];
  #shares: number[] = [];
  #choice = new Categorical([]);
  #failing: FailingOrbits[] = [];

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
    const failing = this.#failing[index];
    const orbit =
      failing.orbits.length === 0 || random.uniform() < EVEN_ORBIT_SHARE
        ? orbits[random.below(orbits.length)]
        : failing.orbits[failing.choice.draw(random)];
    return { orbit, level: drawn % this.#levels };
  }

  ofLevel(classIndex: number, level: number): number {
    return this.#shares[classIndex * this.#levels + level];
  }

  /** Within its class. */
  ofOrbit(orbit: number): number {
    const index = this.#catalogue.classOfOrbit[orbit];
    return this.leastOfOrbit(index) + (1 - EVEN_ORBIT_SHARE) * (this.#failing[index].shares.get(orbit) ?? 0);
  }

  leastOfOrbit(classIndex: number): number {
    const evenShare = this.#failing[classIndex].orbits.length === 0 ? 1 : EVEN_ORBIT_SHARE;
    return evenShare / this.#catalogue.classes[classIndex].orbits.length;
  }

  /** `chances` are the posterior probabilities that each class and level drew the failure. */
  addSecondMoment(weight: number, chances: Float64Array, likeliestOrbit: number): void {
    for (const [index, chance] of chances.entries())
      this.#secondMoments[index] += weight ** 2 * this.#shares[index] * chance;
    const secondMoments = this.#orbitMoments[this.#catalogue.classOfOrbit[likeliestOrbit]];
    const added = weight ** 2 * this.ofOrbit(likeliestOrbit);
    secondMoments.set(likeliestOrbit, (secondMoments.get(likeliestOrbit) ?? 0) + added);
  }

  /**
   * Neyman allocation. A strength also inherits half the share of the next stronger one, since its own rarer failures
   * may be yet unseen. `worstCaseShare` goes to the strongest tilt, divided among the classes by `worstCaseWeights`.
   */
  adapt(worstCaseShare: number, worstCaseWeights: readonly number[]): void {
    const levels = this.#levels;
    while (this.#orbitMoments.length < this.#catalogue.classes.length) {
      this.#orbitMoments.push(new Map());
      this.#secondMoments.push(...new Array<number>(levels).fill(0));
    }
    const isStrongest = (index: number) => (index + 1) % levels === 0;
    const roots = this.#secondMoments.map(Math.sqrt);
    const optima = roots.map((root, index) => root + (isStrongest(index) ? 0 : roots[index + 1] / 2));
    const worstCases = defensiveShares(worstCaseWeights, 0);
    this.#shares = defensiveShares(optima, EVEN_SHARE).map(
      (share, index) =>
        (1 - worstCaseShare) * share +
        (isStrongest(index) ? worstCaseShare * worstCases[Math.floor(index / levels)] : 0),
    );
    this.#choice = new Categorical(this.#shares);
    this.#failing = this.#orbitMoments.map((secondMoments) => {
      const orbits = [...secondMoments.keys()];
      const shares = defensiveShares([...secondMoments.values()].map(Math.sqrt), 0);
      return {
        orbits,
        choice: new Categorical(shares),
        shares: new Map(orbits.map((orbit, i) => [orbit, shares[i]])),
      };
    });
  }
}
