/** The objects that a floor on a recording channel is summed over: absorbing sets, each with its error pattern. */

import { SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import { weightProfiles } from '../../../analysis/weights.ts';
import type { Code } from '../../../code/code.ts';
import { graphOf } from '../../../code/symbol-code.ts';
import type { Coverage } from '../../../error-floor/sampling/types.ts';
import {
  findTrappingSets,
  type SetOrbit,
  setsOfOrbit,
} from '../../../error-floor/trapping-sets/find-sets.ts';
import { classifyErrorBits } from '../../nonbinary/absorbing/classify.ts';
import { labelSet } from '../../nonbinary/absorbing/labelled-set.ts';
import { balancedLimit } from '../../nonbinary/absorbing/rules.ts';
import { visitAbsorbingValues } from './values.ts';

/** Each failure is compared with every object that it touches, so more of them slow the sampling. */
const MAX_OBJECTS = { chosen: 2 ** 16, given: 2 ** 19, added: 2 ** 16 };
/** For one orbit. Each check that may be unsatisfied multiplies the work by about the field's size. */
const MAX_TRIES = { listed: 2 ** 22, added: 2 ** 16 };
const MAX_CHOSEN_SIZE = 12;

export interface ErrorObject {
  /** Those that the pattern flips, ascending. */
  readonly bits: readonly number[];
  /** Its (a, b), as "a,b". */
  readonly shape: string;
}

/** The code is the one whose graph the decoder works on. */
export class ObjectList {
  readonly objects: ErrorObject[] = [];
  /** Those that came from failures, and not from the search. */
  addedOrbits = 0;
  readonly #code: Code;
  readonly #graph: Code;
  readonly #known = new Set<string>();
  readonly #objectsOfBit: number[][];
  #listed = 0;

  constructor(code: Code) {
    this.#code = code;
    this.#graph = graphOf(code);
    this.#objectsOfBit = Array.from({ length: code.n }, () => []);
  }

  /** Lists sets of ever more symbols: the balanced ones, or all with up to `maxOdd` unsatisfied checks. */
  async search(
    { maxSize, maxOdd }: { maxSize?: number; maxOdd?: number },
    limits: SearchLimits,
  ): Promise<Coverage> {
    const budget = new SearchBudget(limits);
    const heaviest = Object.keys(weightProfiles(this.#graph).columnWeights).map(Number).at(-1) as number;
    const oddLimit = (size: number) => maxOdd ?? balancedLimit(new Array(size).fill(heaviest));
    const room = maxSize === undefined ? MAX_OBJECTS.chosen : MAX_OBJECTS.given;
    let [completeSize, orbits] = [0, 0];
    for (let size = 1; size <= (maxSize ?? MAX_CHOSEN_SIZE) && completeSize === size - 1; size++) {
      const range = { maxSize: size, maxOdd: oddLimit(size), kind: 'absorbing', maxListed: room } as const;
      const found = await findTrappingSets(this.#graph, { ...range, ...budget.share(), list: true });
      const sized = found.orbits.filter((orbit) => orbit.size === size);
      const fresh: ErrorObject[] = [];
      let [isComplete, freshOrbits] = [found.complete && sized.length < room, 0];
      for (const orbit of sized) {
        const before = fresh.length;
        const goesOn = await budget.allows(() => `size ${size}: ${fresh.length} error patterns`);
        const isWhole =
          goesOn && this.#expand(orbit, maxOdd, fresh, room - this.objects.length, MAX_TRIES.listed);
        freshOrbits += Number(fresh.length > before);
        isComplete &&= isWhole;
        if (!isWhole) break;
      }
      if (isComplete) completeSize = size;
      else if (maxSize === undefined) break;
      for (const object of fresh) this.#add(object);
      orbits += freshOrbits;
    }
    this.#listed = this.objects.length;

    const counts: Record<string, number> = {};
    for (const { shape } of this.objects) counts[shape] = (counts[shape] ?? 0) + 1;
    const byShape = new Intl.Collator('en', { numeric: true });
    const size = maxSize ?? completeSize;
    const kind = maxOdd === undefined ? 'balanced' : 'absorbing';
    return {
      ranges: size > 0 ? [{ maxSize: size, maxOdd: oddLimit(size), kind }] : [],
      counts: Object.fromEntries(Object.entries(counts).sort(([a], [b]) => byShape.compare(a, b))),
      orbits,
      complete: size > 0 && completeSize === size,
    };
  }

  has(bits: readonly number[]): boolean {
    return this.#known.has(bits.join());
  }

  /** If a failure's wrong bits are an absorbing set that is not listed, adds it and its shifts. */
  learn(bits: readonly number[]): void {
    if (this.has(bits)) return;
    const { kind, connected, symbols, size, unsatisfied } = classifyErrorBits(this.#code, bits);
    if (kind !== 'absorbing' || !connected) return;
    const orbit = { bits: symbols, size, odd: unsatisfied, multiplicity: this.#graph.circulantSize };
    const fresh = [{ bits, shape: `${size},${unsatisfied}` }];
    const room = this.#listed + MAX_OBJECTS.added - this.objects.length;
    this.#expand(orbit, unsatisfied, fresh, room, MAX_TRIES.added);
    for (const object of fresh) this.#add(object);
    this.addedOrbits++;
  }

  /** Those that have half or more of their bits among these. */
  overlapping(bits: readonly number[]): number[] {
    const shared = new Map<number, number>();
    for (const bit of bits)
      for (const object of this.#objectsOfBit[bit]) shared.set(object, (shared.get(object) ?? 0) + 1);
    return [...shared].flatMap(([object, count]) =>
      2 * count >= this.objects[object].bits.length ? object : [],
    );
  }

  /** Puts the objects of an orbit into `found`, and returns whether `room` and `tries` were enough. */
  #expand(
    orbit: SetOrbit,
    maxOdd: number | undefined,
    found: ErrorObject[],
    room: number,
    tries: number,
  ): boolean {
    const work = { tries };
    const width = this.#code.n / this.#graph.n;
    const places = Array.from({ length: width }, (_, place) => place);
    return setsOfOrbit(this.#graph, orbit).every((symbols) => {
      const set = labelSet(this.#code, symbols);
      return visitAbsorbingValues(set, maxOdd ?? balancedLimit(set.weights), work, (values, unsatisfied) => {
        const bits = symbols.flatMap((symbol, at) =>
          places
            .filter((place) => (values[at] >> (width - 1 - place)) & 1)
            .map((place) => width * symbol + place),
        );
        return found.length < room && found.push({ bits, shape: `${symbols.length},${unsatisfied}` }) > 0;
      });
    });
  }

  #add(object: ErrorObject): void {
    if (this.has(object.bits)) return;
    this.#known.add(object.bits.join());
    for (const bit of object.bits) this.#objectsOfBit[bit].push(this.objects.length);
    this.objects.push(object);
  }
}
