/** The error patterns of a set of symbols: the non-zero values on them that make it absorbing. */

import { sumOf } from '../../../algebra/sum.ts';
import { underHalf } from '../../../error-floor/trapping-sets/kinds.ts';
import { type LabelledSet, loneChecks, syndromeAt } from '../../nonbinary/absorbing/labelled-set.ts';

/** An order in which each symbol closes as many checks as it can, with those checks. */
function planOrder({ weights, sharedChecks }: LabelledSet): { symbol: number; closes: number[] }[] {
  const placed = new Set<number>();
  return weights.map(() => {
    const options = [...weights.keys()]
      .filter((symbol) => !placed.has(symbol))
      .map((symbol) => ({
        symbol,
        closes: [...sharedChecks.keys()].filter((check) => {
          const members = sharedChecks[check];
          return members.includes(symbol) && members.every((other) => other === symbol || placed.has(other));
        }),
      }));
    const best = options.reduce((most, each) => (each.closes.length > most.closes.length ? each : most));
    placed.add(best.symbol);
    return best;
  });
}

/**
 * Visits those with at most `maxUnsatisfied` checks, for as long as `visit` returns true and there are `tries`
 * left. Returns whether it reached them all.
 */
export function visitAbsorbingValues(
  set: LabelledSet,
  maxUnsatisfied: number,
  work: { tries: number },
  visit: (values: readonly number[], unsatisfied: number) => boolean,
): boolean {
  const { field, weights, sharedChecks } = set;
  const lone = loneChecks(set);
  const spare = weights.map((weight, symbol) => underHalf(weight) - lone[symbol]);
  const order = planOrder(set);
  const values = weights.map(() => 0);
  const fails = (check: number) => syndromeAt(set, check, values) !== 0;

  const visitMultiples = (unsatisfied: number) => {
    for (let factor = 1; factor < field.size; factor++) {
      const multiple = values.map((value) => field.multiply(factor, value));
      if (!visit(multiple, unsatisfied)) return false;
    }
    return true;
  };
  const extend = (depth: number, unsatisfied: number): boolean => {
    if (unsatisfied > maxUnsatisfied || spare.some((left) => left < 0)) return true;
    if (depth === order.length) return visitMultiples(unsatisfied);
    const { symbol, closes } = order[depth];
    // A multiple of a pattern satisfies the same checks, so the first value need only be 1.
    for (let value = 1; value < (depth === 0 ? 2 : field.size); value++) {
      values[symbol] = value;
      const failing = closes.filter(fails);
      for (const check of failing) for (const member of sharedChecks[check]) spare[member]--;
      if (--work.tries < 0 || !extend(depth + 1, unsatisfied + failing.length)) return false;
      for (const check of failing) for (const member of sharedChecks[check]) spare[member]++;
    }
    return true;
  };
  return extend(0, sumOf(lone));
}
