import { Command, InvalidArgumentError } from 'commander';
import {
  BICYCLE_DEFAULTS,
  type BicycleSearchOptions,
  searchBicycleCodes,
} from '../../../src/topics/quantum/design/bicycle.ts';
import { printResult } from '../../io/print.ts';
import { wholeNumber } from '../../options.ts';
import { addSearchFlags, runSearch } from '../../search.ts';
import { describeDistance } from './code.ts';

type BicycleFlags = Omit<BicycleSearchOptions, 'circulantSize'> & { size: number; json?: boolean };

function exponentList(text: string): number[] {
  if (/^\d+([/,]\d+)*$/.test(text)) return text.split(/[/,]/).map(Number);
  throw new InvalidArgumentError('Expected exponents such as 0/1/6.');
}

async function searchBicycle({ size, json, ...options }: BicycleFlags): Promise<void> {
  const { best, tried, complete } = await runSearch(options, (limits) =>
    searchBicycleCodes({ ...options, ...limits, circulantSize: size }),
  );
  if (!best)
    throw new Error(
      'found no such code before the search was cut short; try a higher --weight, a lower k or more --seconds',
    );
  const { code, a, b, factor, distance } = best;
  const { name: recipe, n, k } = code;
  const { lower, upper, exact } = distance;
  printResult(json, { recipe, n, k, a, b, factor, distance: { lower, upper, exact }, tried, complete }, [
    ['recipe', recipe],
    ['code', `[[${n},${k}]]`],
    ['factor', factor.join('/')],
    ['distance', describeDistance(distance)],
    ['tried', `${tried}${complete ? '' : ' (cut short)'}`],
  ]);
}

export function bicycleSearchCommand(): Command {
  const command = new Command('bicycle')
    .description('find a generalized bicycle code of high distance')
    .requiredOption('--size <l>', 'circulant size: half of the qubits', wholeNumber)
    .option('--k <count>', 'logical qubits', wholeNumber)
    .option(
      '--factor <exponents>',
      'in place of --k, the factor of x^l - 1 that both polynomials have',
      exponentList,
    )
    .option('--weight <terms>', `of each polynomial (default: ${BICYCLE_DEFAULTS.weight})`, wholeNumber)
    .option('--girth <length>', '6 rules out 4-cycles in H_X and H_Z (default: 4)', wholeNumber)
    .option('--tries <count>', `codes to compare (default: ${BICYCLE_DEFAULTS.tries})`, wholeNumber);
  return addSearchFlags(command, BICYCLE_DEFAULTS.seconds)
    .option('--json', 'print the result as JSON')
    .action(searchBicycle);
}
