import { Command } from 'commander';
import { girth } from '../../src/analysis/index.ts';
import {
  DEFAULT_LIFT_SECONDS,
  designLift,
  type LiftDesign,
  type LiftOptions,
} from '../../src/design/lift/design-lift.ts';
import type { Forbidden } from '../../src/design/lift/screen.ts';
import { formatCount, type Row } from '../io/print.ts';
import { wholeNumber } from '../options.ts';
import { setRange } from '../ranges.ts';
import { addSearchFlags, runSearch } from '../search.ts';
import { addResultFlags, openResult, type ResultFlags } from './result.ts';

type LiftFlags = Omit<LiftOptions, 'blockRows' | 'blockColumns' | 'liftSize'> &
  ResultFlags & { rows: number; cols: number; z?: number };

function forbiddenList(text: string): Forbidden[] {
  return text.split('/').map((item) => (item.includes(':') ? item : setRange(item)));
}

function verdict({ best, complete, lowerBound }: LiftDesign, { z, widenOdd }: LiftFlags): string {
  if (z === undefined) {
    return complete
      ? 'no smaller lift size is possible'
      : `cut short: only lift sizes below ${lowerBound} are ruled out`;
  }
  if (!best) return complete ? 'no such matrix exists' : 'cut short: there may be such a matrix';
  if (widenOdd === undefined) return '';
  return complete ? 'no larger range is possible' : 'cut short: a larger range may be possible';
}

async function lift(flags: LiftFlags): Promise<void> {
  const { rows: blockRows, cols: blockColumns, z: liftSize, out, json, ...options } = flags;
  const finish = openResult({ out, json });
  const design = await runSearch(options, (limits) =>
    designLift({ ...options, ...limits, blockRows, blockColumns, liftSize }),
  );
  const { best, ...outcome } = design;
  const closing: Row[] = [
    ['search', verdict(design, flags)],
    ['columns tested', formatCount(design.tests)],
  ];
  if (!best) return finish({ found: false, ...outcome }, [['code', 'none found'], ...closing]);

  const { code, ...matrix } = best;
  const { n, k } = code;
  const shortest = girth(code);
  const widened = best.maxSize === undefined ? [] : [{ maxSize: best.maxSize, maxOdd: flags.widenOdd }];
  const avoided = [...(flags.avoid ?? []), ...widened].map((item) =>
    typeof item === 'string' ? item : `a ≤ ${item.maxSize}, b ≤ ${item.maxOdd}`,
  );
  const rows: Row[] = [
    ['code', `(${n},${k}), rate ${code.rate.toFixed(4)}`],
    ['lift size', best.liftSize],
    ['girth', shortest],
    ['free of', avoided.join('; ')],
    ...closing,
  ];
  finish({ found: true, ...matrix, n, k, girth: shortest, ...outcome }, rows, best);
}

export function liftCommand(): Command {
  const command = new Command('lift')
    .description(
      'find the smallest full array of circulants without chosen leafless elementary trapping sets',
    )
    .requiredOption('--rows <count>', 'block rows, which is the column weight', wholeNumber)
    .requiredOption('--cols <count>', 'block columns', wholeNumber)
    .option('--girth <length>', 'at least: 6, 8, 10 or 12 (default: 6)', wholeNumber)
    .option(
      '--avoid <list>',
      'sets of up to A bits and B odd checks as A,B, or forms from "structures", joined by /',
      forbiddenList,
    )
    .option('--z <size>', 'this lift size only (default: the least that it can find)', wholeNumber)
    .option(
      '--widen-odd <count>',
      'with --z: avoid sets with up to this many odd checks, to as large a size as it can',
      wholeNumber,
    )
    .option('--exhaustive', 'spend all the time on backtracking through every matrix, for a proof');
  return addResultFlags(addSearchFlags(command, DEFAULT_LIFT_SECONDS)).action(lift);
}
