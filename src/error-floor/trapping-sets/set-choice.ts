/** Leafless elementary sets as a user names them: by class, by structure, or by canonical form. */

import { checkInteger, describeValue } from '../../algebra/checks.ts';
import type { SearchBudget } from '../../algebra/search-budget.ts';
import { sumOf } from '../../algebra/sum.ts';
import { weightProfiles } from '../../analysis/weights.ts';
import type { Code } from '../../code/code.ts';
import { canonicalForm, formOf, subgraphOf } from '../structures/canonical-form.ts';
import { trappingOntology } from '../structures/ontology.ts';
import { components, degreesOf } from '../structures/subgraph.ts';
import { findTrappingSets, type SetKind, type SetOrbit } from './find-sets.ts';
import { MAX_SET_SIZE } from './searcher.ts';

const CLASS_OR_NAME = /^(?:(\d+),(\d+)|\((\d+),(\d+)\)(#\d+)?)$/;
/** Up to 36 bits, so that a label is one digit. */
const ELEMENTARY_FORM = /^\d\d?x\d\d?(,\d\d?x\d\d?)*:[\da-z]{2}(\.[\da-z]{2})*$/;

export interface SetShape {
  readonly size: number;
  readonly odd: number;
  /** Without it, every structure of the class is meant. */
  readonly form?: string;
}

export interface SetChoice extends SetShape {
  readonly label: string;
}

/** The form may number its bits in any way. */
export function choiceOfForm(text: string, columnWeight?: number): SetChoice {
  const subgraph = subgraphOf(text);
  const { weights, sharedChecks } = subgraph;
  checkInteger(`the number of bits of ${text}`, weights.length, 2, 36);
  const degrees = degreesOf(weights.length, sharedChecks);
  const fits = (weight: number, bit: number) => degrees[bit] >= 2 && degrees[bit] <= weight;
  const isGraph = sharedChecks.every(([a, b]) => a !== b && Math.max(a, b) < weights.length);
  if (!isGraph || !weights.every(fits) || components(subgraph).length > 1) {
    throw new RangeError(
      `a form must be connected, with each bit on 2 shared checks or more and no more than its weight, got ${text}`,
    );
  }
  const other = weights.find((weight) => weight !== (columnWeight ?? weight));
  if (other) throw new RangeError(`the bits of ${text} must have weight ${columnWeight}, got ${other}`);
  const odd = sumOf(weights) - sumOf(degrees);
  return { label: text, size: weights.length, odd, form: formOf(subgraph) };
}

/** Takes `5,3`, `(5,3)#1` or `5x3:02.03.04.12.13.14`. A name needs a `columnWeight` that all bits have. */
export async function resolveChoice(
  text: string,
  columnWeight: number | undefined,
  budget: SearchBudget,
): Promise<SetChoice> {
  if (typeof text === 'string' && ELEMENTARY_FORM.test(text)) return choiceOfForm(text, columnWeight);
  const match = typeof text === 'string' && CLASS_OR_NAME.exec(text);
  if (!match) {
    throw new RangeError(
      `sets are chosen by a class such as 5,3, a name such as (5,3)#1 or the form of an elementary set, got ${describeValue(text)}`,
    );
  }
  const size = checkInteger('the size of a set', Number(match[1] ?? match[3]), 2, MAX_SET_SIZE);
  const odd = checkInteger('the odd checks of a set', Number(match[2] ?? match[4]), 0, MAX_SET_SIZE ** 2);
  if (!match[5]) return { label: `(${size},${odd})`, size, odd };
  if (columnWeight === undefined)
    throw new RangeError(`a name needs a code with one column weight, so give the form of ${text}`);
  const ranges = [{ maxSize: size, maxOdd: odd }];
  const ontology = await trappingOntology({ columnWeight, ranges, ...budget.share() });
  if (!ontology.complete)
    throw new RangeError(`the search ended before it found the name ${text}; give its form`);
  return { label: text, size, odd, form: ontology.get(text).form };
}

/** As `resolveChoice`, for sets of this code. */
export function resolveChoiceIn(code: Code, text: string, budget: SearchBudget): Promise<SetChoice> {
  const weights = Object.keys(weightProfiles(code).columnWeights).map(Number);
  return resolveChoice(text, weights.length === 1 ? weights[0] : undefined, budget);
}

export function isChosen(code: Code, { bits, size, odd }: SetOrbit, choice: SetShape): boolean {
  if (size !== choice.size || odd !== choice.odd) return false;
  return choice.form === undefined || choice.form === canonicalForm(code, bits);
}

/** Visits each orbit of the sets that have any of the shapes. False if the search was cut short. */
export async function visitChosenSets(
  code: Code,
  shapes: readonly SetShape[],
  budget: SearchBudget,
  visit: (orbit: SetOrbit) => void,
  kind?: SetKind,
): Promise<boolean> {
  const onOrbit = (orbit: SetOrbit) => {
    if (shapes.some((shape) => isChosen(code, orbit, shape))) visit(orbit);
  };
  const maxSize = Math.max(...shapes.map(({ size }) => size));
  const maxOdd = Math.max(...shapes.map(({ odd }) => odd));
  return (await findTrappingSets(code, { maxSize, maxOdd, kind, onOrbit, ...budget.share() })).complete;
}
