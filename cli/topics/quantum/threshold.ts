import { Command } from 'commander';
import { readResults } from '../../../src/simulate/index.ts';
import { isQuantum } from '../../../src/simulate/results/results.ts';
import { fitThreshold } from '../../../src/topics/quantum/simulate/threshold.ts';
import { type ResultFile, thresholdPoints } from '../../../src/topics/quantum/simulate/threshold-points.ts';
import { printResult } from '../../io/print.ts';
import { wholeNumber } from '../../options.ts';

/** A fit whose chi-square is this many standard deviations too high gets a warning. */
const POOR_FIT = 3;

function readResultFile(file: string, given: number | undefined): ResultFile {
  const results = readResults(file);
  const { experiment } = results;
  if (!isQuantum(experiment)) throw new Error(`${file} has the results of a classical code`);
  const distance = given ?? experiment.code.distance;
  if (distance === undefined)
    throw new Error(
      `${file}: the distance of ${experiment.code.name} is not known; give each file's with --distances`,
    );
  return { file, distance, results: { ...results, experiment } };
}

function printThreshold(
  names: string[],
  flags: { degree?: number; distances?: number[]; json?: boolean },
): void {
  if (flags.distances && flags.distances.length !== names.length)
    throw new Error(`there are ${flags.distances.length} distances for ${names.length} result files`);
  const files = names.map((name, index) => readResultFile(name, flags.distances?.[index]));
  const points = thresholdPoints(files);
  const distances = [...new Set(points.map(({ distance }) => distance))];
  const fit = fitThreshold(points, { degree: flags.degree });
  const { chiSquare, degreesOfFreedom } = fit;
  const isPoor = chiSquare > degreesOfFreedom + POOR_FIT * Math.sqrt(2 * degreesOfFreedom);
  const percent = (share: number, digits: number) => `${(100 * share).toPrecision(digits)}%`;
  printResult(flags.json, { ...fit, distances }, [
    ['threshold', `${percent(fit.threshold, 4)} ± ${percent(fit.thresholdError, 2)} (one standard error)`],
    ['exponent', `${fit.exponent.toFixed(2)} ± ${fit.exponentError.toFixed(2)}`],
    ['error rate there', fit.coefficients[0].toPrecision(3)],
    ['fitted to', `${points.length} points at distances ${distances.join(', ')}`],
    ['chi-square', `${chiSquare.toFixed(1)} on ${degreesOfFreedom} degrees of freedom`],
    [
      'warning',
      isPoor && 'a poor fit: leave out the smallest codes or the farthest points, or raise --degree',
    ],
  ]);
}

export function quantumThresholdCommand(): Command {
  return new Command('threshold')
    .description("fit a code family's threshold by finite-size scaling")
    .argument('<results...>', 'files that quantum simulate wrote, for two or more distances')
    .option('--degree <number>', 'of the polynomial (default: 2)', wholeNumber)
    .option('--distances <list>', "each file's, in place of its recipe's", (list) =>
      list.split(',').map((text) => wholeNumber(text)),
    )
    .option('--json', 'print the result as JSON')
    .action(printThreshold);
}
