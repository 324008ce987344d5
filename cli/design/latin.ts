import { Command, Option } from 'commander';
import { girth } from '../../src/analysis/index.ts';
import { FIELD_GROUPS } from '../../src/construct/latin/field-arrays.ts';
import {
  CANDIDATE_ORDERS,
  DEFAULT_LATIN_SECONDS,
  designLatinCode,
  type LatinDesignOptions,
} from '../../src/design/latin.ts';
import { describeGirth, type Row } from '../io/print.ts';
import { wholeNumber } from '../options.ts';
import { addSearchFlags, runSearch } from '../search.ts';
import { dimensionsOf } from './dimensions.ts';
import { addResultFlags, openResult, type ResultFlags } from './result.ts';

type LatinFlags = Omit<LatinDesignOptions, 'fieldSize' | 'columns' | 'avoid'> &
  ResultFlags & { q: number; cols?: number; avoid?: string };

async function designLatin({ q, cols, avoid, out, json, ...options }: LatinFlags): Promise<void> {
  const finish = openResult({ out, json });
  const { code, ...design } = await runSearch(options, (limits) =>
    designLatinCode({ ...options, ...limits, fieldSize: q, columns: cols, avoid: avoid?.split('/') }),
  );
  const { recipe, elements, columns, attempts, complete } = design;
  const { n, k, rate } = dimensionsOf(code);
  const shortest = girth(code);
  const shortfall = cols !== undefined && columns < cols ? `, short of the ${cols} columns wanted` : '';
  const rows: Row[] = [
    ['code', `(${n},${k}), rate ${rate}`],
    ['blocks', `${elements.length} x ${columns}${shortfall}`],
    ['girth', describeGirth(shortest)],
    ['free of', avoid?.replaceAll('/', ' ')],
    ['attempts', `${attempts}${complete ? '' : ', cut short: this is the widest array so far'}`],
  ];
  finish({ ...design, n, k, girth: shortest }, rows, { code, recipe });
}

export function latinCommand(): Command {
  const command = new Command('latin')
    .description('grow an array over GF(q) column by column, free of chosen trapping sets')
    .requiredOption('--q <size>', 'the field size, a prime power', wholeNumber)
    .addOption(new Option('--group <name>', 'additive by default').choices(FIELD_GROUPS))
    .option('--rows <count>', 'block rows, which is the column weight (default: 3)', wholeNumber)
    .option('--cols <count>', 'stop at this many block columns (default: as many as fit)', wholeNumber)
    .option('--girth <length>', 'at least: 6, 8, 10 or 12 (default: 8)', wholeNumber)
    .option('--avoid <list>', 'classes, names such as (5,3)#1, or forms, joined by /, such as 6,2/8,2')
    .option('--attempts <count>', 'fresh starts (default: 1, or until --cols is reached)', wholeNumber)
    .addOption(
      new Option('--order <order>', 'of the candidates; random by default').choices(CANDIDATE_ORDERS),
    );
  return addResultFlags(addSearchFlags(command, DEFAULT_LATIN_SECONDS)).action(designLatin);
}
