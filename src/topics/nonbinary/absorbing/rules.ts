/** What each kind of object asks of its unlabelled graph, and how many of its checks may be unsatisfied. */
import { sumOf } from '../../../algebra/sum.ts';
import type { Subgraph } from '../../../error-floor/structures/subgraph.ts';
import { underHalf, upToHalf } from '../../../error-floor/trapping-sets/kinds.ts';
import { checkDegrees, loneChecks } from './labelled-set.ts';

/** The objects that matter on flash, on partial-response channels and on Gaussian noise. */
export const OBJECT_KINDS = ['general', 'balanced', 'elementary'] as const;
export type ObjectKind = (typeof OBJECT_KINDS)[number];

/** `oscillating` is `general` with ties allowed, so every general set meets it too. */
export const OBJECT_RULES = [...OBJECT_KINDS, 'oscillating'] as const;
export type ObjectRule = (typeof OBJECT_RULES)[number];

/** How many checks may be unsatisfied beyond those of degree 1. */
export interface Slack {
  readonly bySymbol: readonly number[];
  readonly total: number;
  /** Whether they must be of degree 2. */
  readonly isTypeTwo: boolean;
}

/** The most unsatisfied checks of a balanced set: ⌊ag/2⌋, with each symbol held to its own g. */
export function balancedLimit(weights: readonly number[]): number {
  return Math.floor(sumOf(weights.map(underHalf)) / 2);
}

/** Undefined if no labels can make the subgraph such an object. */
export function slackOf(subgraph: Subgraph, rule: ObjectRule, isTypeTwo = true): Slack | undefined {
  const { weights } = subgraph;
  const { degree1, degree2, degree3 } = checkDegrees(subgraph);
  const allowed = rule === 'oscillating' ? upToHalf : underHalf;
  const bySymbol = loneChecks(subgraph).map((lone, symbol) => allowed(weights[symbol]) - lone);
  let total = Math.floor(sumOf(bySymbol) / 2);
  if (rule === 'balanced') total = Math.min(total, balancedLimit(weights) - degree1);
  if (rule === 'elementary') total = degree3 > 0 ? -1 : 0;
  const isPossible = total >= 0 && bySymbol.every((spare) => spare >= 0) && (!isTypeTwo || degree2 > degree3);
  return isPossible ? { bySymbol, total, isTypeTwo } : undefined;
}
