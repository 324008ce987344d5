/**
 * A family's threshold by finite-size scaling: near it, the error rate at distance d is one polynomial in
 * (at - threshold) d^(1 / exponent). Kung, Kuo and Lai, "Efficient Approximate Degenerate Ordered Statistics Decoding", VI-F.
 */
import { checkInteger, checkList, checkNumber, checkObject, checkOptions } from '../../../algebra/checks.ts';
import { dot, leastSquaresWeights } from '../../../algebra/least-squares.ts';

export interface ThresholdPoint {
  readonly distance: number;
  /** The physical error probability. */
  readonly at: number;
  readonly frames: number;
  readonly frameErrors: number;
}

export interface ThresholdFit {
  readonly threshold: number;
  /** One standard error, widened if the points scatter more than their counts explain. */
  readonly thresholdError: number;
  /** The critical exponent. */
  readonly exponent: number;
  readonly exponentError: number;
  /** Of the polynomial, from the constant, which is the error rate at the threshold. */
  readonly coefficients: number[];
  /** Near `degreesOfFreedom` if the points follow the law. */
  readonly chiSquare: number;
  readonly degreesOfFreedom: number;
}

const MAX_DEGREE = 5;
/** Of 1 / exponent. Two-dimensional codes have about 0.65. */
const POWER_RANGE = [0.05, 3] as const;
const GRID_STEPS = 20;
const ZOOMS = 24;

type Range = readonly [low: number, high: number];

/** Each point's terms and rate, over its standard deviation. */
function weighted(points: readonly ThresholdPoint[], termsOf: (point: ThresholdPoint) => number[]) {
  const weights = points.map(({ frames, frameErrors }) => {
    // Half a frame each way keeps a variance for a point where none or all failed.
    const rate = (frameErrors + 0.5) / (frames + 1);
    return Math.sqrt(frames / (rate * (1 - rate)));
  });
  const rows = points.map(termsOf);
  const columns = rows[0].map((_, term) => rows.map((row, index) => row[term] * weights[index]));
  const rates = points.map(({ frames, frameErrors }, index) => (frameErrors / frames) * weights[index]);
  return { columns, rates, products: columns.map((first) => columns.map((second) => dot(first, second))) };
}

const powersOf = (x: number, degree: number) => Array.from({ length: degree + 1 }, (_, power) => x ** power);

function fitPolynomial(points: readonly ThresholdPoint[], degree: number, threshold: number, power: number) {
  const { columns, rates, products } = weighted(points, ({ at, distance }) =>
    powersOf((at - threshold) * distance ** power, degree),
  );
  const coefficients = leastSquaresWeights(
    products,
    columns.map((column) => dot(column, rates)),
  );
  const misses = rates.map(
    (rate, index) =>
      rate -
      dot(
        coefficients,
        columns.map((column) => column[index]),
      ),
  );
  return { threshold, power, coefficients, chiSquare: dot(misses, misses) };
}

type Trial = ReturnType<typeof fitPolynomial>;

/** The best of a grid, and then of ever closer neighbours. It is an end of the range only if nothing inside is better. */
function minimize([low, high]: Range, trialAt: (value: number) => Trial): Trial {
  let [centre, best] = [low, trialAt(low)];
  const consider = (value: number) => {
    const trial = value >= low && value <= high ? trialAt(value) : best;
    if (trial.chiSquare < best.chiSquare) [centre, best] = [value, trial];
  };
  let step = (high - low) / GRID_STEPS;
  for (let left = GRID_STEPS - 1; left >= 0; left--) consider(high - left * step);
  for (let zoom = 0; zoom < ZOOMS; zoom++) {
    step /= 2;
    for (const value of [centre - step, centre + step]) consider(value);
  }
  return best;
}

/** Of the threshold and the power, from the inverse of the information matrix of all the parameters. */
function variancesOf(points: readonly ThresholdPoint[], { threshold, power, coefficients }: Trial): number[] {
  const derivative = coefficients.slice(1).map((coefficient, index) => coefficient * (index + 1));
  const { products } = weighted(points, ({ at, distance }) => {
    const x = (at - threshold) * distance ** power;
    const powers = powersOf(x, derivative.length);
    const slope = dot(derivative, powers);
    return [-slope * distance ** power, slope * x * Math.log(distance), ...powers];
  });
  const unitOf = (parameter: number) => products.map((_, index) => Number(index === parameter));
  return [0, 1].map((parameter) => leastSquaresWeights(products, unitOf(parameter))[parameter]);
}

function checkPoint(point: ThresholdPoint): ThresholdPoint {
  checkObject('a point', point);
  checkInteger('a distance', point.distance, 1, Number.MAX_SAFE_INTEGER);
  checkNumber('an error probability', point.at, 0, 1);
  checkInteger('frames', point.frames, 1, Number.MAX_SAFE_INTEGER);
  checkInteger('frameErrors', point.frameErrors, 0, point.frames);
  return point;
}

/** Weighted least squares with a polynomial of `degree`, by default 2. Throws unless the curves cross among the points. */
export function fitThreshold(
  points: readonly ThresholdPoint[],
  options: { degree?: number } = {},
): ThresholdFit {
  checkOptions('options', options, ['degree']);
  const degree = checkInteger('the degree', options.degree ?? 2, 1, MAX_DEGREE);
  for (const point of checkList('the points', points)) checkPoint(point);
  const valuesOf = (key: 'distance' | 'at') =>
    [...new Set(points.map((point) => point[key]))].sort((a, b) => a - b);
  const [distances, ats] = [valuesOf('distance'), valuesOf('at')];
  if (distances.length < 2)
    throw new RangeError(`a threshold needs codes of 2 or more distances, got ${distances.length}`);
  if (ats.length < 2) throw new RangeError('a threshold needs 2 or more error probabilities, got 1');
  const parameterCount = degree + 3;
  const degreesOfFreedom = points.length - parameterCount;
  if (degreesOfFreedom < 1)
    throw new RangeError(
      `a fit of degree ${degree} needs ${parameterCount + 1} or more points, got ${points.length}`,
    );

  const range: Range = [ats[0], ats[ats.length - 1]];
  const best = minimize(range, (threshold) =>
    minimize(POWER_RANGE, (power) => fitPolynomial(points, degree, threshold, power)),
  );
  const { threshold, power, coefficients, chiSquare } = best;
  const scatter = Math.max(1, chiSquare / degreesOfFreedom);
  const [thresholdError, powerError] = variancesOf(points, best).map((variance) =>
    Math.sqrt(variance * scatter),
  );
  const isInside = (value: number, [low, high]: Range) =>
    Math.min(value - low, high - value) > 1e-6 * (high - low);
  if (!(isInside(threshold, range) && isInside(power, POWER_RANGE) && thresholdError < range[1] - range[0])) {
    throw new RangeError(
      `the curves show no crossing from ${range[0]} to ${range[1]}; simulate more frames, on both sides of the threshold`,
    );
  }
  const exponent = 1 / power;
  const exponentError = powerError * exponent ** 2;
  return { threshold, thresholdError, exponent, exponentError, coefficients, chiSquare, degreesOfFreedom };
}
