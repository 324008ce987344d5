/**
 * How many errors Gallager's A and B, which are one decoder at column weight 3, always correct: Nguyen et al.,
 * "LDPC Codes from Latin Squares Free of Small Trapping Sets", VII.
 */
import { checkInteger } from '../../algebra/checks.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import { rowOf } from '../../algebra/sparse-matrix.ts';
import { girth } from '../../analysis/girth.ts';
import { tannerGraph } from '../../analysis/tanner-graph.ts';
import { weightProfiles } from '../../analysis/weights.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { choiceOfForm, type SetShape, visitChosenSets } from '../trapping-sets/set-choice.ts';
import { DEFAULT_PATTERN_SECONDS, decodeSelectedPatterns } from './every-pattern.ts';

/** A structure on which some pattern of one more error is not corrected. */
export interface Obstacle {
  name: string;
  /** A lower bound unless the guarantee is `complete`. */
  count: number;
  /** The bits of one of them. */
  example: number[];
}

export interface Guarantee {
  girth: number;
  /** The errors that the paper's conditions promise. */
  byConditions: number;
  /**
   * The simulator's decoder corrects every pattern of up to this many. It can be one less at girth 6, where the
   * condition holds if a bit is decided against its read by all three checks, but not if by a majority.
   */
  corrects: number;
  /** Some pattern of this many is not. */
  failsAt: number;
  /** What makes `failsAt` errors fail. */
  obstacles: Obstacle[];
  /** If false, the search was cut short, and more may be corrected than was proven. */
  complete: boolean;
}

/** By girth: the structures that take one error off the girth / 2 - 1 that is otherwise corrected. */
const EXCEPTIONS: Record<number, Record<string, string>> = {
  6: { 'codeword of weight 4': '4x3:01.02.03.12.13.23' },
  8: {
    '(5,3) set, the graph K(2,3)': '5x3:02.03.04.12.13.14',
    'codeword of weight 8, the cube': '8x3:01.02.04.13.15.23.26.37.45.46.57.67',
  },
};

/** Whether the guarantees apply. */
export function hasColumnWeight3(code: Code): boolean {
  return weightProfiles(code).columnWeights[3] === code.n && code.punctured.length === 0;
}

/** Without 4-cycles, two errors that reach no bit together are corrected in the first iteration. */
function closePairs(code: Code): (pair: number[]) => boolean {
  const { adjacency } = tannerGraph(code);
  let centre = -1;
  let near = new Set<number>();
  return ([first, second]) => {
    if (first !== centre) {
      centre = first;
      near = new Set([first]);
      for (let step = 0; step < 4; step++)
        near = new Set([...near].flatMap((node) => [...rowOf(adjacency, node)]));
    }
    return near.has(second);
  };
}

/** Takes up to `seconds`, 60 by default. With 4-cycles the conditions promise nothing. */
export async function gallagerGuarantee(code: Code, limits: SearchLimits = {}): Promise<Guarantee> {
  checkSearchOptions(limits);
  if (!hasColumnWeight3(checkCode(code))) {
    const weights = Object.keys(weightProfiles(code).columnWeights).join(', ');
    const actual = weights === '3' ? 'punctured bits' : `column weight ${weights}`;
    throw new RangeError(`the guarantees need column weight 3 and every bit sent, got ${actual}`);
  }
  checkInteger('the information bits of the code', code.k, 1, code.n);
  const budget = new SearchBudget(limits, DEFAULT_PATTERN_SECONDS);
  const shortest = girth(code);
  const cycleBits = shortest / 2;
  const obstacles: Obstacle[] = [];
  const look = (name: string, choice: SetShape) => {
    let obstacle: Obstacle | undefined;
    return visitChosenSets(code, [choice], budget, ({ bits, multiplicity }) => {
      if (!obstacle) {
        obstacle = { name, count: 0, example: [...bits] };
        obstacles.push(obstacle);
      }
      obstacle.count += multiplicity;
    });
  };

  let complete = true;
  for (const [name, form] of Object.entries(EXCEPTIONS[shortest] ?? {}))
    complete &&= await look(name, choiceOfForm(form));
  const isClear = () => complete && obstacles.length === 0;
  const byConditions = isClear() && shortest > 4 ? cycleBits - 1 : cycleBits - 2;
  if (isClear() && shortest === 6) {
    const pairs = await decodeSelectedPatterns(code, { weight: 2, ...budget.share() }, closePairs(code));
    const name = 'pair of errors that decisions by majority leave uncorrected';
    if (pairs.failures > 0) obstacles.push({ name, count: pairs.failures, example: pairs.failed[0].bits });
    complete = pairs.complete;
  }
  const corrects = isClear() ? byConditions : cycleBits - 2;
  const failsAt = obstacles.length > 0 ? cycleBits - 1 : cycleBits;
  if (isClear()) {
    complete = await look(`cycle of length ${shortest}`, { size: cycleBits, odd: cycleBits });
    if (shortest === 4) complete &&= await look('pair of equal columns', { size: 2, odd: 0 });
  }
  return { girth: shortest, byConditions, corrects, failsAt, obstacles, complete };
}
