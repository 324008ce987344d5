import { Command } from 'commander';
import { checkNonBinary } from '../../../src/topics/nonbinary/code.ts';
import { DEFAULT_WEIGHT_SECONDS, optimizeWeights } from '../../../src/topics/nonbinary/weights/optimize.ts';
import { dimensionsOf } from '../../design/dimensions.ts';
import { openCodeFile } from '../../io/code-file.ts';
import { formatCount, printResult } from '../../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, wholeNumber } from '../../options.ts';
import { resolveCode } from '../../resolve-code.ts';
import { addSearchFlags, runSearch, type SearchFlags } from '../../search.ts';
import {
  addObjectFlags,
  beforeAndAfter,
  coverageRows,
  type ObjectFlags,
  objectLines,
  objectOptions,
  printParagraphs,
} from './set-flags.ts';

interface WeightFlags extends ObjectFlags, CommonOptions, SearchFlags {
  sweeps?: number;
  out?: string;
}

async function designWeights(name: string, flags: WeightFlags): Promise<void> {
  const { sweeps, seed, json } = flags;
  const original = checkNonBinary(await resolveCode(name, flags));
  const options = await objectOptions(flags, original);
  const file = flags.out === undefined ? undefined : openCodeFile(flags.out, { isNonBinary: true });
  const { code, ...design } = await runSearch(flags, (limits) =>
    optimizeWeights(original, { ...options, ...limits, sweeps, seed }),
  );
  const { remaining, changedEdges, complete, objects } = design;
  const { n, k, rate } = dimensionsOf(code);
  const { fieldSize } = code;
  const out = file?.save(code);
  printResult(
    json,
    { ...design, n, k, fieldSize, out },
    [
      ['code', `(${n},${k}) over GF(${fieldSize}), rate ${rate}`],
      ...coverageRows(design),
      ['changed labels', `${formatCount(changedEdges)} of ${formatCount(code.graph.edges)}`],
      [
        'objects left',
        `${formatCount(remaining)}${complete ? '' : '; cut short: these are the best labels so far'}`,
      ],
      ['written to', out],
    ],
    file?.output,
  );
  if (!json) printParagraphs([...beforeAndAfter(design), objectLines(objects)], file?.output);
}

export function weightsCommand(): Command {
  const command = new Command('weights')
    .description("remove a non-binary code's absorbing sets by changing its labels; the graph stays")
    .argument('<code>', CODE_HELP);
  addObjectFlags(command, 'the objects that stay').option(
    '--sweeps <count>',
    'of annealing, which trades objects that stay for lesser ones; 0 undoes no removal (default: 20 to 1000)',
    wholeNumber,
  );
  addSearchFlags(command, DEFAULT_WEIGHT_SECONDS).option(
    '--out <file>',
    'write the code, as a non-binary .alist file',
  );
  return addCommonOptions(command).action(designWeights);
}
