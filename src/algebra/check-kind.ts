import { checkInteger } from './checks.ts';
import { isPrime } from './primes.ts';

type Range = readonly [min: number, max: number];

/** Checks a whole number that must be of a kind, such as "a prime". The error names the nearest that are. */
export function checkKind(
  name: string,
  value: unknown,
  [min, max]: Range,
  kind: string,
  isOfKind: (candidate: number) => boolean,
): number {
  const whole = checkInteger(name, value, min, max);
  if (isOfKind(whole)) return whole;
  const nearest = [-1, 1].flatMap((step) => {
    for (let other = whole + step; other >= min && other <= max; other += step) {
      if (isOfKind(other)) return [other];
    }
    return [];
  });
  const advice = nearest.length > 0 ? `, such as ${nearest.join(' or ')}` : '';
  throw new RangeError(`${name} must be ${kind}${advice}, got ${whole}`);
}

export function checkEven(name: string, value: unknown, range: Range): number {
  return checkKind(name, value, range, 'even', (other) => other % 2 === 0);
}

export function checkPrime(name: string, value: unknown, range: Range): number {
  return checkKind(name, value, range, 'a prime', isPrime);
}
