import { Command } from 'commander';
import { SearchBudget } from '../../src/algebra/search-budget.ts';
import {
  DEFAULT_PATTERN_SECONDS,
  decodeEveryPattern,
  type PatternCheck,
} from '../../src/error-floor/patterns/every-pattern.ts';
import {
  type Guarantee,
  gallagerGuarantee,
  hasColumnWeight3,
} from '../../src/error-floor/patterns/guarantee.ts';
import { describeDecoder } from '../../src/simulate/decoders/settings.ts';
import type { DecoderOptions } from '../../src/simulate/index.ts';
import { formatCount, printResult, type Row } from '../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, decimalNumber, wholeNumber } from '../options.ts';
import { resolveCode } from '../resolve-code.ts';
import { addSearchFlags, runSearch, type SearchFlags } from '../search.ts';
import { DECODER_FLAGS } from '../simulation/experiment-flags.ts';
import { addFlags, type FlagTexts, grouped, parseFlags } from '../simulation/flags.ts';

type GuaranteeFlags = CommonOptions & SearchFlags & { weight?: number; at?: number };

const SHOWN_ORBITS = 5;

const errors = (count: number) => `${count} error${count === 1 ? '' : 's'}`;

function guaranteeRows({ girth, byConditions, corrects, failsAt, obstacles, complete }: Guarantee): Row[] {
  const promise = corrects > 0 ? `corrects every pattern of ${errors(corrects)}` : 'has no guarantee';
  return [
    ['girth', girth],
    ['Gallager A/B', `${promise}, and fails on some of ${failsAt}`],
    [
      'conditions',
      byConditions > corrects &&
        `promise ${errors(byConditions)} if decisions are unanimous; ours go by majority`,
    ],
    ...obstacles.map(
      ({ name, count, example }): Row => [
        'in the way',
        `${name}: ${complete ? '' : 'at least '}${formatCount(count)}, such as bits ${example.join(' ')}`,
      ],
    ),
    ['cut short', !complete && 'the search did not finish, so the guarantee and the counts are lower bounds'],
  ];
}

function checkRows({ decoder, weight, patterns, checked, failures, failed, complete }: PatternCheck): Row[] {
  const covered = complete ? 'all' : `${formatCount(checked)} of`;
  return [
    ['decoder', describeDecoder(decoder)],
    ['checked', `${covered} ${formatCount(patterns)} patterns of ${errors(weight)}`],
    [
      'failures',
      complete ? formatCount(failures) : `${formatCount(failures)}, a lower bound: the check was cut short`,
    ],
    ...failed
      .slice(0, SHOWN_ORBITS)
      .map(
        ({ bits, multiplicity }, index): Row => [
          index === 0 ? 'such as bits' : '',
          `${bits.join(' ')}${multiplicity > 1 ? `, in ${multiplicity} shifts` : ''}`,
        ],
      ),
  ];
}

async function guarantee(name: string, flags: GuaranteeFlags & FlagTexts): Promise<void> {
  const { weight, at, seed }: GuaranteeFlags = flags;
  const decoder = parseFlags<DecoderOptions>(flags, DECODER_FLAGS);
  if (weight === undefined && (Object.keys(decoder).length > 0 || (at ?? seed) !== undefined))
    throw new Error('decoder options, --at and --seed need --weight, which is not set');
  const code = await resolveCode(name, flags);
  const [conditions, check] = await runSearch(flags, async (limits) => {
    const budget = new SearchBudget(limits, DEFAULT_PATTERN_SECONDS);
    if (weight === undefined) return [await gallagerGuarantee(code, budget.share())] as const;
    const proven = hasColumnWeight3(code) ? await gallagerGuarantee(code, budget.share(0.5)) : undefined;
    const decoded = await decodeEveryPattern(code, { ...decoder, ...budget.share(), weight, at, seed });
    return [proven, decoded] as const;
  });
  printResult(flags.json, { ...conditions, check }, [
    ...(conditions ? guaranteeRows(conditions) : []),
    ...(check ? checkRows(check) : []),
  ]);
}

export function guaranteeCommand(): Command {
  const command = new Command('guarantee')
    .description(
      'how many errors Gallager A/B always corrects at column weight 3, and what stands in the way',
    )
    .argument('<code>', CODE_HELP)
    .option('--weight <errors>', 'also decode every pattern of this many errors, on any code', wholeNumber)
    .option(
      '--at <probability>',
      'the error rate that a soft decoder assumes (default: weight / n)',
      decimalNumber,
    );
  addCommonOptions(addSearchFlags(command, DEFAULT_PATTERN_SECONDS));
  return addFlags(command, grouped('Decoder for --weight (default: gallager-a):', DECODER_FLAGS)).action(
    guarantee,
  );
}
