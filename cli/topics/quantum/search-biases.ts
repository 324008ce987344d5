import type { Command } from 'commander';
import { pick } from '../../../src/algebra/options.ts';
import { sumOf } from '../../../src/algebra/sum.ts';
import { DIVERSITY_OPTIONS } from '../../../src/topics/quantum/decoders/product/index.ts';
import {
  BIAS_SEARCH_DEFAULTS,
  type BiasSearch,
  type BiasSearchOptions,
  searchBiases,
} from '../../../src/topics/quantum/design/biases.ts';
import { Output } from '../../io/output.ts';
import { describeProfile, printResult } from '../../io/print.ts';
import { addCommonOptions, type CommonOptions, decimalNumber, wholeNumber } from '../../options.ts';
import { addSearchFlags, runSearch } from '../../search.ts';
import { codeCommand, resolveQuantumCode } from './code.ts';
import { checkRangeFlags, MAX_ODD_FLAG, MAX_SIZE_FLAG } from './trapping-sets.ts';

interface BiasFlags extends CommonOptions, BiasSearchOptions {
  out: string;
}

function whyNone({ targets, complete }: BiasSearch): string {
  if (targets > 0)
    return `no bias set was found that corrects any of the ${targets} errors; search for longer`;
  return complete
    ? 'the default biases fail on no error within a trapping set of this range; raise --max-size or --max-odd'
    : 'the search ended before it found an error to correct';
}

async function tune(name: string, flags: BiasFlags): Promise<void> {
  checkRangeFlags(flags);
  const code = await resolveQuantumCode(name, flags);
  const output = new Output(flags.out);
  const options = pick(flags, ['maxSize', 'maxOdd', 'sets', 'steps', 'scale', 'iterations', 'seed']);
  const result = await runSearch(flags, (limits) => searchBiases(code, { ...options, ...limits }));
  const { edgeBiases, targets, corrected, left, complete } = result;
  if (corrected.length === 0) throw new Error(whyNone(result));
  output.write(new TextEncoder().encode(`${edgeBiases.join()}\n`));
  const out = output.finish();
  const total = sumOf(corrected);
  printResult(
    flags.json,
    { ...result, out },
    [
      ['errors', `${targets} that the default biases fail on`],
      ['corrected', corrected.length > 1 ? `${total} (${corrected.join(' + ')})` : total],
      ['left', describeProfile(left)],
      ['bias sets', `${corrected.length}, of ${edgeBiases.length / corrected.length} edges`],
      ['search', !complete && 'cut short'],
      ['written to', out],
    ],
    output,
  );
}

export function searchBiasesCommand(): Command {
  const { scale, iterations } = DIVERSITY_OPTIONS;
  const command = codeCommand(
    'biases',
    "tune the decoder diversity on the trapping sets of a product's classical codes",
  )
    .requiredOption(...MAX_SIZE_FLAG, wholeNumber)
    .requiredOption(...MAX_ODD_FLAG, wholeNumber)
    .requiredOption('--out <file>', 'gets the value for --edge-biases; - for standard output')
    .option('--sets <count>', `the most bias sets (default: ${BIAS_SEARCH_DEFAULTS.sets})`, wholeNumber)
    .option(
      '--steps <count>',
      `changes to try for each (default: ${BIAS_SEARCH_DEFAULTS.steps})`,
      wholeNumber,
    )
    .option('--scale <factor>', `as the decoder will have it (default: ${scale.fallback})`, decimalNumber)
    .option('--iterations <count>', `likewise (default: ${iterations.fallback})`, wholeNumber);
  return addCommonOptions(addSearchFlags(command, 'none')).action(tune);
}
