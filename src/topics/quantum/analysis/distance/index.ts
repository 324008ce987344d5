import { checkInteger } from '../../../../algebra/checks.ts';
import { Random } from '../../../../algebra/random.ts';
import { checkSearchOptions, SearchBudget } from '../../../../algebra/search-budget.ts';
import {
  DEFAULT_DISTANCE_SECONDS,
  type Distance,
  type DistanceOptions,
} from '../../../../analysis/distance/minimum-distance.ts';
import { takeTurns } from '../../../../analysis/distance/turns.ts';
import { checkQuantumCode, type QuantumCode } from '../../code/code.ts';
import { LightestLogical, type ViewBounds } from './lightest.ts';
import { searchesOf } from './searches.ts';
import { cssViews, errorView, partsView } from './views.ts';

/** Telling stabilizers from logical operators takes a dense elimination. */
export const MAX_DISTANCE_QUBITS = 2 ** 15;

/** Of the logical operators, whose weights count qubits. Both bounds are Infinity if k is 0. */
export interface QuantumDistance extends Omit<Distance, 'witness'> {
  /** The lightest logical operator found. Undefined if k is 0, or if time ran out before the first; `upper` is then n. */
  witness: Uint8Array | undefined;
}

/** The searches for the distance of a code with k > 0, for a caller that decides when to stop. */
export class DistanceSearch {
  readonly #lightest: LightestLogical;
  readonly #views: { bounds: ViewBounds; step: () => void }[];
  /** Each view of a CSS code holds some of its logical operators; those of another code each hold all. */
  readonly #isCss: boolean;
  #turnCount = 0;

  constructor(code: QuantumCode, seed: number) {
    const { hx, hz } = code;
    const views = hx && hz ? cssViews(hx, hz) : [errorView(code), partsView(code)];
    const bitPairQubits = (hx && code.options.bitPairQubits) ?? 0;
    this.#isCss = Boolean(hx);
    this.#lightest = new LightestLogical(code);
    this.#views = views.map((view, index) => {
      const bounds = this.#lightest.boundsOf(view);
      const searches = searchesOf(bounds, bitPairQubits, (stream) => new Random(seed, index, stream));
      return { bounds, step: takeTurns(searches, bounds) };
    });
  }

  get distance(): QuantumDistance {
    const lowers = this.#views.map(({ bounds }) => bounds.lowerInQubits);
    const lower = this.#isCss ? Math.min(...lowers) : Math.max(...lowers);
    const { weight: upper, operator: witness } = this.#lightest;
    return { lower, upper, exact: lower === upper, witness };
  }

  /** A few milliseconds of work, the same on every machine. */
  advance(): void {
    const open = this.#views.filter(({ bounds }) => !bounds.isSettled);
    open[this.#turnCount++ % open.length]?.step();
    const { lower } = this.distance;
    for (const { bounds } of open) bounds.prove(lower * bounds.view.onesPerQubit);
  }
}

/** Narrows the bounds of a code with k > 0 until they are enough, or time is up. */
export async function searchDistance(
  code: QuantumCode,
  seed: number,
  budget: SearchBudget,
  isEnough: (distance: QuantumDistance) => boolean,
): Promise<QuantumDistance> {
  const search = budget.attempt(() => new DistanceSearch(code, seed));
  if (!search) return { lower: 1, upper: code.n, exact: false, witness: undefined };
  let { distance } = search;
  const step = () => {
    search.advance();
    distance = search.distance;
  };
  const status = () => `distance from ${distance.lower} to ${distance.upper} so far`;
  await budget.repeat(step, () => isEnough(distance), status);
  return distance;
}

/**
 * The least weight of an operator that commutes with the checks and is not a stabilizer, or bounds on it if time
 * runs out. It takes no account of a distance that the code was given.
 */
export async function quantumDistance(
  code: QuantumCode,
  options: DistanceOptions = {},
): Promise<QuantumDistance> {
  checkInteger(
    'the number of qubits in a search for the distance',
    checkQuantumCode(code).n,
    1,
    MAX_DISTANCE_QUBITS,
  );
  checkSearchOptions(options, ['seed']);
  const budget = new SearchBudget(options, DEFAULT_DISTANCE_SECONDS);
  const seed = new Random(options.seed ?? 1).uint32();
  const none = Number.POSITIVE_INFINITY;
  if (code.k === 0) return { lower: none, upper: none, exact: true, witness: undefined };
  return searchDistance(code, seed, budget, ({ exact }) => exact);
}
