import { Command, Option } from 'commander';
import { readKeys, required, tableKey, wholeKey } from '../../../src/construct/recipes/keys.ts';
import { publishedRates } from '../../../src/topics/rewriting/constructions.ts';
import {
  bchCosetCode,
  constructionOne,
  constructionTwo,
  cosetCode,
  geometryCode,
  golayCosetCode,
  levelCode,
  measureWrites,
  repeatedCode,
  twoPointCode,
  type WomCode,
} from '../../../src/topics/rewriting/index.ts';
import { DEFAULT_MEASURE_SECONDS } from '../../../src/topics/rewriting/measure.ts';
import { log2 } from '../../../src/topics/rewriting/wom-code.ts';
import { formatCount, printResult } from '../../io/print.ts';
import { addCommonOptions, type CommonOptions, wholeNumber } from '../../options.ts';
import { resolveCode } from '../../resolve-code.ts';
import { addSearchFlags, runSearch, type SearchFlags } from '../../search.ts';

interface RewritingFlags extends CommonOptions, SearchFlags {
  inner?: string;
  construction?: '1' | '2';
  trials?: number;
  repeats?: boolean;
}

const DIMENSION = { m: required(wholeKey('m', 'dimension')) };
const LEVEL_KEYS = {
  cells: required(wholeKey('n', 'cells')),
  levels: required(wholeKey('q', 'levels')),
  writes: required(wholeKey('t', 'writes')),
  messages: wholeKey('messages', 'in each write'),
  spaced: tableKey('spaced', { yes: true, no: false }),
};

const FAMILIES: Record<string, (keys: string) => WomCode> = {
  golay: () => golayCosetCode(),
  bch: (keys) => bchCosetCode(readKeys({ bits: required(wholeKey('bits', 'of the field')) }, keys).bits),
  geometry: (keys) => geometryCode(readKeys(DIMENSION, keys).m),
  'two-point': (keys) => twoPointCode(readKeys(DIMENSION, keys).m),
  levels: (keys) => levelCode(readKeys(LEVEL_KEYS, keys)),
};

async function resolveWomCode(name: string, flags: CommonOptions): Promise<WomCode> {
  const [, single = name, copies] = /^(.+)[:,]copies=(\d+)$/.exec(name) ?? [];
  const [familyName, ...text] = single.split(':');
  if (familyName === 'golay' && text.length > 0)
    throw new Error(`golay takes no key but copies, got ${text.join(':')}`);
  const code = Object.hasOwn(FAMILIES, familyName)
    ? FAMILIES[familyName](text.join(':'))
    : cosetCode(await resolveCode(single, flags));
  return copies === undefined ? code : repeatedCode(code, Number(copies));
}

async function chooseCode(name: string, flags: RewritingFlags) {
  if (flags.inner === undefined && flags.construction)
    throw new Error('--construction needs --inner, which is not set');
  const outer = await resolveWomCode(name, flags);
  if (flags.inner === undefined) return { code: outer };
  const inner = await resolveWomCode(flags.inner, flags);
  const construction = flags.construction === '2' ? 2 : 1;
  const code = (construction === 1 ? constructionOne : constructionTwo)(outer, inner);
  return { code, theoremRates: publishedRates(construction, outer, inner) };
}

const formatRate = (rate: number) => rate.toFixed(3);
const formatMessages = (count: bigint) =>
  count < 1e9 ? formatCount(Number(count)) : `2^${log2(count).toFixed(1)}`;

async function rewriting(name: string, flags: RewritingFlags): Promise<void> {
  const { code, theoremRates } = await chooseCode(name, flags);
  const { trials, repeats, seed } = flags;
  const measured = await runSearch(flags, (limits) =>
    measureWrites(code, { ...limits, trials, repeats, seed }),
  );
  const { cellCount: cells, levelCount: levels, writes, messages, rate, corrects } = code;
  const counts = new Set(messages).size === 1 ? messages.slice(0, 1) : messages;
  const result = {
    cells,
    levels,
    writes,
    messages: messages.map(String),
    rate,
    theoremRates,
    corrects,
    measured,
  };
  printResult(flags.json, result, [
    ['cells', `${formatCount(cells)}, of ${levels} levels`],
    ['guaranteed writes', `${writes}, of ${counts.map(formatMessages).join(' / ')} messages`],
    ['rate', `${formatRate(rate)} bits a cell over those writes`],
    ['by the theorem', theoremRates?.map(formatRate).join(' to ')],
    ['errors corrected', corrects],
    [
      'random messages',
      `${measured.mean.toFixed(3)} ± ${measured.standardError.toFixed(3)} writes, from ${measured.least} to ${measured.most} in ${formatCount(measured.trials)} trial${measured.trials === 1 ? '' : 's'}`,
    ],
    ['cut short', !measured.complete && 'the time ran out before all trials'],
  ]);
}

export function rewritingCommand(): Command {
  const command = new Command('rewriting')
    .description("a write-once-memory code's guarantee and rate, and its mean number of writes")
    .argument(
      '<code>',
      'golay, bch:bits=6, geometry:m=2, two-point:m=2, levels:n=2,q=10,t=3, or any small code for its cosets, such as hamming:n=7,k=4; each may end in copies=3',
    )
    .option('--inner <code>', 'make <code> the outer code of a construction over this one')
    .addOption(new Option('--construction <number>', '(default: 1)').choices(['1', '2']))
    .option('--trials <count>', 'runs from erased cells to the first refusal (default: 10000)', wholeNumber)
    .option('--repeats', 'let a message be the one that the cells already hold');
  return addCommonOptions(addSearchFlags(command, DEFAULT_MEASURE_SECONDS)).action(rewriting);
}
