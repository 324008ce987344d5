/** The standard normal distribution. Tails keep their relative accuracy until they underflow. */

import { checkNumber } from './checks.ts';

const SQRT_TWO_PI = Math.sqrt(2 * Math.PI);
/** Below this many deviations the series is used. Beyond it, subtracting from 1/2 would lose digits. */
const SERIES_LIMIT = 1.5;
/** exp(-x²/2) is zero in double precision from here on. */
const UNDERFLOW_LIMIT = 40;

/** P(Z > z) / density(z), for z from 0. */
function millsRatio(z: number): number {
  const square = z * z;
  if (z < SERIES_LIMIT) {
    // P(0 < Z < z) / density(z) = z + z³/3 + z⁵/(3·5) + ...
    let sum = 0;
    for (let term = z, odd = 3; sum + term !== sum; term *= square / odd, odd += 2) sum += term;
    return (SQRT_TWO_PI / 2) * Math.exp(square / 2) - sum;
  }
  // Laplace's continued fraction, evaluated from a depth at which it has converged.
  let denominator = z;
  for (let depth = Math.ceil(12 + 450 / square); depth > 0; depth--) denominator = z + depth / denominator;
  return 1 / denominator;
}

export function normalDensity(z: number): number {
  if (Math.abs(z) > UNDERFLOW_LIMIT) return 0;
  // Splitting z makes the large part of the square exact, whose rounding exp would magnify.
  const head = Math.round(z * 16) / 16;
  return (Math.exp(-0.5 * head * head) * Math.exp(-0.5 * (z - head) * (z + head))) / SQRT_TWO_PI;
}

/** P(Z <= z). For an upper tail use `normalCdf(-z)`, as `1 - normalCdf(z)` loses it. */
export function normalCdf(z: number): number {
  const tail = normalDensity(z) * millsRatio(Math.abs(z));
  return z < 0 ? tail : 1 - tail;
}

/** The z with `normalCdf(z)` equal to `probability`: infinite at 0 and 1. */
export function normalQuantile(probability: number): number {
  checkNumber('probability', probability, 0, 1);
  if (probability > 0.5) return -normalQuantile(1 - probability);
  if (probability === 0.5) return 0;
  if (probability === 0) return Number.NEGATIVE_INFINITY;
  // Newton's method on the tail's logarithm, which is concave: from a start above the root it cannot overshoot.
  const logTarget = Math.log(probability) + Math.log(SQRT_TWO_PI);
  let z = Math.sqrt(-2 * Math.log(2 * probability));
  for (;;) {
    const ratio = millsRatio(z);
    const step = (Math.log(ratio) - (z * z) / 2 - logTarget) * ratio;
    z += step;
    if (Math.abs(step) < 1e-9) return -z;
  }
}
