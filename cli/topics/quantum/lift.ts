import { Command } from 'commander';
import { girth } from '../../../src/analysis/index.ts';
import { MAX_DISTANCE_QUBITS } from '../../../src/topics/quantum/analysis/distance/index.ts';
import { formatSparsePauli, pauliWeight } from '../../../src/topics/quantum/code/pauli.ts';
import {
  DEFAULT_LIFT_SECONDS,
  type LiftSearchOptions,
  searchLift,
} from '../../../src/topics/quantum/design/lift.ts';
import { printResult } from '../../io/print.ts';
import { wholeNumber } from '../../options.ts';
import { addSearchFlags, runSearch } from '../../search.ts';

async function findLift(
  base: string,
  { json, ...options }: LiftSearchOptions & { json?: boolean },
): Promise<void> {
  const { code, witness, ...found } = await runSearch(options, (limits) =>
    searchLift(base, { ...options, ...limits }),
  );
  // The rank of a much longer code may be out of reach, and the recipe must not be lost to that.
  const k = code && code.n <= MAX_DISTANCE_QUBITS ? code.k : undefined;
  const girths = code?.hx && code.hz && [girth(code.hx), girth(code.hz)];
  const [lower, upper] = [code && options.distance, witness && pauliWeight(witness)];
  const bounds = [lower && `at least ${lower}`, upper && `at most ${upper}`].filter(Boolean);
  const terms = witness && formatSparsePauli(witness);
  const { cycles, supports, distance } = found.rejected;
  printResult(json, { ...found, n: code?.n, k, girths, lower, upper, witness: terms }, [
    ['code', code ? `[[${code.n},${k ?? 'k'}]]` : 'none so far: the search was cut short'],
    ['girths', girths?.join(' and ')],
    ['supports', found.supports > 0 && `${found.supports}, excluded up to weight ${found.excludedWeight}`],
    ['distance', bounds.join(', ')],
    ['seeds rejected', `${cycles} for cycles, ${supports} for supports, ${distance} for distance`],
    ['recipe', found.recipe],
  ]);
}

export function quantumLiftCommand(): Command {
  const command = new Command('lift')
    .description('find orthogonal circulant labels for a two-branch base')
    .argument('<base>', 'a two-branch recipe without a lift')
    .requiredOption('--size <size>', 'of the circulants', wholeNumber)
    .option('--girth <length>', 'at least, in each half: 6 or 8 (default: 8)', wholeNumber)
    .option('--supports <sets>', 'columns of the base, as 1/2/3/4_5/6/7/8; each brings its orbit', (text) =>
      text.split('_').map((set) => set.split('/').map(wholeNumber)),
    )
    .option('--support-weight <weight>', "add the base's logical operators up to this weight", wholeNumber)
    .option(
      '--excluded-weight <weight>',
      'no support may lift to this or less (default: twice the largest)',
      wholeNumber,
    )
    .option('--distance <weight>', 'take only a lift that is proven to have at least this', wholeNumber);
  return addSearchFlags(command, DEFAULT_LIFT_SECONDS)
    .option('--json', 'print the result as JSON')
    .action(findLift);
}
