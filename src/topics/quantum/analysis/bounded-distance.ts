import { binomialUpperTail } from '../../../algebra/binomial.ts';
import { checkInteger, checkList, checkNumber } from '../../../algebra/checks.ts';
import { checkErrorProbability } from '../channel.ts';

/**
 * The error rate of a decoder on `n` qubits or qudits that corrects every error up to a radius and no other. A list
 * instead gives the share that it corrects of each weight from 0: Lai and Kuo's (30).
 */
export function boundedDistanceRate(n: number, at: number, corrected: number | readonly number[]): number {
  checkInteger('n', n, 1, Number.MAX_SAFE_INTEGER);
  const atLeast = (weight: number) => binomialUpperTail(weight, n, checkErrorProbability(at));
  if (typeof corrected === 'number') return atLeast(checkInteger('the radius', corrected, 0, n) + 1);
  checkInteger('the number of shares', checkList('the shares', corrected).length, 1, n + 1);
  return corrected.reduce(
    (rate, share, weight) =>
      rate + (1 - checkNumber('a share', share, 0, 1)) * (atLeast(weight) - atLeast(weight + 1)),
    atLeast(corrected.length),
  );
}
