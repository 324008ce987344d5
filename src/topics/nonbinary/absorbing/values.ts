/**
 * The symbol values that make a labelled set an object. The search walks the tree of checks that may be
 * unsatisfied together. A kept check of degree 2 ties two values to each other, so a branch ends as soon as a
 * cycle of them disagrees, and only the checks of higher degree need elimination.
 */

import { checkInteger } from '../../../algebra/checks.ts';
import type { Subgraph } from '../../../error-floor/structures/subgraph.ts';
import { fullNullVectors } from './full-vectors.ts';
import { type LabelledSet, syndromeAt } from './labelled-set.ts';
import type { Slack } from './rules.ts';

/** The walk is exponential in a set's checks. */
export const MAX_SYMBOLS = 16;
const MAX_SHARED_EDGES = 96;

export function checkWalkable<Part extends Subgraph>(set: Part): Part {
  checkInteger('the number of symbols in a set', set.weights.length, 1, MAX_SYMBOLS);
  const sharedEdges = set.sharedChecks.flat().length;
  checkInteger("the number of edges on a set's shared checks", sharedEdges, 0, MAX_SHARED_EDGES);
  return set;
}

export interface SetValues {
  readonly values: number[];
  /** The unsatisfied checks of degree 2 or more. */
  readonly failing: number;
}

/** A symbol's value is its ratio times the value of its class. A class is named by one of its symbols. */
interface Ties {
  readonly classes: readonly number[];
  readonly ratios: readonly number[];
}

/**
 * Visits values up to a common factor, each once. `visit` returns the most failing checks that are still of
 * interest, or -1 to stop.
 */
export function visitValues(set: LabelledSet, slack: Slack, visit: (found: SetValues) => number): void {
  const { field, sharedChecks, labels, weights } = set;
  const order = [...sharedChecks.keys()].sort((a, b) => sharedChecks[a].length - sharedChecks[b].length);
  const spare = [...slack.bySymbol];
  const dropped: number[] = [];
  let mostDropped = slack.total;

  function solve({ classes, ratios }: Ties): void {
    const leaders = classes.filter((leader, symbol) => leader === symbol);
    const columns = classes.map((leader) => leaders.indexOf(leader));
    const rowOf = (check: number) => {
      const row = leaders.map(() => 0);
      sharedChecks[check].forEach((symbol, place) => {
        row[columns[symbol]] ^= field.multiply(labels[check][place], ratios[symbol]);
      });
      return row;
    };
    // Values that satisfy a dropped check belong to the branch that keeps it.
    if (dropped.some((check) => rowOf(check).every((entry) => entry === 0))) return;
    const rows = order
      .filter((check) => sharedChecks[check].length > 2 && !dropped.includes(check))
      .map(rowOf);
    for (const vector of fullNullVectors(field, rows, leaders.length)) {
      const values = ratios.map((ratio, symbol) => field.multiply(ratio, vector[columns[symbol]]));
      if (dropped.every((check) => syndromeAt(set, check, values) !== 0))
        mostDropped = Math.min(mostDropped, visit({ values, failing: dropped.length }));
      if (dropped.length > mostDropped) return;
    }
  }

  function drop(step: number, ties: Ties): void {
    const members = sharedChecks[order[step]];
    if (dropped.length >= mostDropped || members.some((symbol) => spare[symbol] === 0)) return;
    for (const symbol of members) spare[symbol]--;
    dropped.push(order[step]);
    walk(step + 1, ties);
    dropped.pop();
    for (const symbol of members) spare[symbol]++;
  }

  function walk(step: number, ties: Ties): void {
    if (step === order.length) {
      solve(ties);
      return;
    }
    const check = order[step];
    if (sharedChecks[check].length > 2) {
      walk(step + 1, ties);
      if (!slack.isTypeTwo) drop(step, ties);
      return;
    }
    const { classes, ratios } = ties;
    const [first, second] = sharedChecks[check];
    const firstTerm = field.multiply(labels[check][0], ratios[first]);
    const secondTerm = field.multiply(labels[check][1], ratios[second]);
    if (classes[first] === classes[second]) {
      if (firstTerm === secondTerm) walk(step + 1, ties);
      else drop(step, ties);
      return;
    }
    const factor = field.power(field.log(firstTerm) - field.log(secondTerm));
    const moves = (symbol: number) => classes[symbol] === classes[second];
    walk(step + 1, {
      classes: classes.map((leader, symbol) => (moves(symbol) ? classes[first] : leader)),
      ratios: ratios.map((ratio, symbol) => (moves(symbol) ? field.multiply(ratio, factor) : ratio)),
    });
    drop(step, ties);
  }

  walk(0, { classes: [...weights.keys()], ratios: weights.map(() => 1) });
}

/** Values with the fewest unsatisfied checks. There are none exactly when the object is removed. */
export function bestValues(set: LabelledSet, slack: Slack | undefined): SetValues | undefined {
  let best: SetValues | undefined;
  if (slack) {
    visitValues(set, slack, (found) => {
      best = found;
      return found.failing - 1;
    });
  }
  return best;
}
