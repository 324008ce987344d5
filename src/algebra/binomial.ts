/** The binomial distribution's tail, and the exact (Clopper-Pearson) confidence limits that invert it. */

import { bisect } from './bisect.ts';
import { checkInteger, checkNumber } from './checks.ts';

/** The share of experiments whose limits may miss the true probability. */
const MISS_RATE = 0.05;
/** From here on five terms of Stirling's series reach double precision. */
const STIRLING_SERIES_START = 16;

/** The binomial coefficient. */
export function choose(count: number, chosen: number): number {
  let ways = 1;
  for (let step = 1; step <= chosen; step++) ways = (ways * (count - chosen + step)) / step;
  return ways;
}

/** ln(n!) less Stirling's approximation of it. */
function stirlingError(n: number): number {
  if (n < STIRLING_SERIES_START) return stirlingError(n + 1) + (n + 0.5) * Math.log1p(1 / n) - 1;
  const square = n * n;
  return (1 / 12 - (1 / 360 - (1 / 1260 - (1 / 1680 - 1 / 1188 / square) / square) / square) / square) / n;
}

/** count ln(count / mean) + mean - count, by a series where those terms would cancel. */
function deviance(count: number, mean: number): number {
  const ratio = (count - mean) / (count + mean);
  if (Math.abs(ratio) > 0.1) return count * Math.log(count / mean) + mean - count;
  let sum = (count - mean) * ratio;
  let power = 2 * count * ratio ** 3;
  for (let odd = 3; sum + power / odd !== sum; power *= ratio * ratio, odd += 2) sum += power / odd;
  return sum;
}

/**
 * P(X = count) for a count from 1, in Loader's saddle-point form: a difference of log-factorials would keep
 * only one digit at 1e13 trials. `q` is 1 - p, passed on its own because either may be tiny.
 */
function mass(count: number, trials: number, p: number, q: number): number {
  const rest = trials - count;
  if (rest === 0) return Math.exp(trials * (p < 0.5 ? Math.log(p) : Math.log1p(-q)));
  const correction = stirlingError(trials) - stirlingError(count) - stirlingError(rest);
  const exponent = correction - deviance(count, trials * p) - deviance(rest, trials * q);
  return Math.exp(exponent) * Math.sqrt(trials / (2 * Math.PI * count * rest));
}

/**
 * P(X >= count) for a count above the mean: the incomplete beta function I_p(a, b) by DiDonato and Morris's
 * continued fraction, whose terms are all positive there, evaluated by Lentz's method.
 */
function tailAboveMean(count: number, trials: number, p: number, q: number): number {
  const a = count;
  const b = trials - count + 1;
  const excess = a * q - b * p + 1;
  let fraction = (a * excess) / (a + 1);
  let numeratorRatio = fraction;
  let denominatorRatio = 0;
  for (let depth = 1; depth <= b; depth++) {
    const width = a + 2 * depth - 1;
    const weight = (depth * (b - depth) * p) / width;
    const numerator = (weight * (a + depth - 1) * (trials + depth) * p) / width;
    const denominator = depth + weight + ((a + depth) * (excess + depth * (1 + q))) / (width + 2);
    numeratorRatio = denominator + numerator / numeratorRatio;
    denominatorRatio = 1 / (denominator + numerator * denominatorRatio);
    const change = numeratorRatio * denominatorRatio;
    fraction *= change;
    if (Math.abs(change - 1) <= 2 * Number.EPSILON) break;
  }
  return mass(count, trials, p, q) * ((a * q) / fraction);
}

/** P(X >= count), which keeps its relative accuracy until it underflows. */
export function binomialUpperTail(count: number, trials: number, probability: number): number {
  checkInteger('count', count, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  checkInteger('trials', trials, 0, Number.MAX_SAFE_INTEGER);
  checkNumber('probability', probability, 0, 1);
  if (count <= 0) return 1;
  if (count > trials || probability === 0) return 0;
  if (probability === 1) return 1;
  if (count >= (trials + 1) * probability) return tailAboveMean(count, trials, probability, 1 - probability);
  return 1 - tailAboveMean(trials - count + 1, trials, 1 - probability, probability);
}

function checkCounts(events: number, trials: number): void {
  checkInteger('trials', trials, 0, Number.MAX_SAFE_INTEGER);
  checkInteger('events', events, 0, trials);
}

function lowerLimit(events: number, trials: number, missRate: number): number {
  if (events === 0) return 0;
  return bisect(
    0,
    events / trials,
    (probability) => binomialUpperTail(events, trials, probability) < missRate,
  );
}

function upperLimit(events: number, trials: number, missRate: number): number {
  if (events === trials) return 1;
  // A range in proportion to the answer keeps its relative accuracy. The widest case, no events, needs 3.69.
  const ceiling = Math.min(1, (4 * (events + 1)) / trials);
  return bisect(
    events / trials,
    ceiling,
    (probability) => binomialUpperTail(events + 1, trials, probability) < 1 - missRate,
  );
}

/** The two-sided 95% interval for the probability of an event. */
export function exactInterval(events: number, trials: number): [low: number, high: number] {
  checkCounts(events, trials);
  return [lowerLimit(events, trials, MISS_RATE / 2), upperLimit(events, trials, MISS_RATE / 2)];
}

/** The one-sided 95% bound on the probability of an event: about 3 / trials if none was seen. */
export function exactUpperBound(events: number, trials: number): number {
  checkCounts(events, trials);
  return upperLimit(events, trials, MISS_RATE);
}
