import { Command } from 'commander';
import { modifyCode } from '../../../src/construct/index.ts';
import { identifyPlugIns, type WithPlugIns } from '../../../src/simulate/plug-ins.ts';
import {
  comparePageSchemes,
  type PageScheme,
  pagesOfCell,
  type SchemeOptions,
  type SchemeResult,
} from '../../../src/topics/page-assignment/compare.ts';
import { PAGE_RULES } from '../../../src/topics/page-assignment/construct/assign.ts';
import { oneLine } from '../../io/errors.ts';
import { formatCount, formatTable, printLines } from '../../io/print.ts';
import { createStatusLine } from '../../io/status-line.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions } from '../../options.ts';
import { resolveCode } from '../../resolve-code.ts';
import { DECODER_FLAGS, FLASH_FLAGS } from '../../simulation/experiment-flags.ts';
import { addFlags, type FlagTexts, named, parseFlags, points, RUN_FLAGS } from '../../simulation/flags.ts';
import { describeProgress } from '../../simulation/progress.ts';

const FLAGS = [
  { usage: '--channel <name>', help: 'mlc, tlc or qlc' },
  { usage: '--at <points>', help: 'cycles or ages, such as 5000,6000 or 5000:500:7000', parse: points },
  ...FLASH_FLAGS.filter(({ key }) => key !== 'page'),
  ...DECODER_FLAGS,
  ...named(RUN_FLAGS, 'errors', 'frames', 'time', 'seed', 'workers'),
];

const PER_PAGE = 'per-page';

type Flags = CommonOptions & { assign?: string[]; spread?: string[]; pageCodes?: string[] };

async function schemesOf(name: string, flags: Flags, pages: number): Promise<PageScheme[]> {
  const { assign = [PER_PAGE, ...PAGE_RULES], spread = [], pageCodes } = flags;
  const code = await resolveCode(name, flags);
  const resolveAll = (names: string[]) => Promise.all(names.map((each) => resolveCode(each, flags)));
  return [
    ...assign.map((rule) =>
      rule === PER_PAGE
        ? { name: rule, perPage: new Array(pages).fill(code) }
        : { name: rule, spread: modifyCode(code, `pages=${pages},assign=${rule}`) },
    ),
    ...(await resolveAll(spread)).map((other, index) => ({ name: spread[index], spread: other })),
    ...(pageCodes ? [{ name: 'page codes', perPage: await resolveAll(pageCodes) }] : []),
  ];
}

function tableOf(results: readonly SchemeResult[]): string[] {
  const rate = (value: number) => value.toExponential(2);
  const rows = results[0].points.flatMap((_, index) =>
    results.map(({ name, dataBitsPerCell, points }) => {
      const { at, frames, frameErrors, lostShare, low, high } = points[index];
      const counts = [frames, frameErrors].map(formatCount);
      const loss = [rate(lostShare), `${rate(low)} to ${rate(high)}`];
      return [String(at), oneLine(name), dataBitsPerCell.toFixed(4), ...counts, ...loss];
    }),
  );
  return formatTable([
    ['at', 'scheme', 'data bits/cell', 'frames', 'errors', 'data lost', '95% interval'],
    ...rows,
  ]);
}

async function compare(name: string, flags: Flags & FlagTexts): Promise<void> {
  if ((flags.channel ?? flags.device) === undefined) throw new Error('pages compare needs --channel');
  if (flags.at === undefined) throw new Error('pages compare needs --at');
  const options = identifyPlugIns<SchemeOptions>(parseFlags<WithPlugIns<SchemeOptions>>(flags, FLAGS));
  const schemes = await schemesOf(name, flags, pagesOfCell(options.channel));
  const status = createStatusLine();
  const results = await comparePageSchemes(schemes, {
    ...options,
    onProgress: (progress, scheme) =>
      status.show(`${oneLine(scheme)}: ${describeProgress(progress, options.at)}`),
  }).finally(status.clear);
  printLines(flags.json, { schemes: results }, () => tableOf(results));
}

export function compareCommand(): Command {
  const command = new Command('compare')
    .description('simulate ways to store a code in the same mlc, tlc or qlc cells')
    .argument('<code>', CODE_HELP)
    .option(
      '--assign <ways...>',
      `${PER_PAGE}, ${PAGE_RULES.join(', ')} (default: these), or check types; ` +
        'further keys may follow, as in 1/5_5/1,unit=blocks',
    )
    .option('--spread <codes...>', 'also these codes, each with bit i on page i mod pages')
    .option('--page-codes <codes...>', 'also one code for each page, the lower page first');
  return addCommonOptions(addFlags(command, FLAGS)).action(compare);
}
