import { setImmediate } from 'node:timers/promises';
import type { Command } from 'commander';
import { parseNumber } from '../../../src/algebra/options.ts';
import { checkErrorProbability } from '../../../src/topics/quantum/channel.ts';
import {
  DEFAULT_TOLERANCE,
  QUBIT_CHANNELS,
  type QuantumRateOptions,
  type QuantumRates,
  quantumErrorRates,
} from '../../../src/topics/quantum/short/rates.ts';
import { MAX_STATE_BITS } from '../../../src/topics/quantum/short/trellis.ts';
import { formatCount, formatTable, printLines } from '../../io/print.ts';
import { addCommonOptions, type CommonOptions } from '../../options.ts';
import { addFlags, type Flag, type FlagTexts, parseFlags } from '../../simulation/flags.ts';
import { sweepFlags } from './channel-flags.ts';
import { codeCommand, resolveQuantumCode } from './code.ts';

const FLAGS: Flag[] = [
  ...sweepFlags(QUBIT_CHANNELS),
  {
    usage: '--tolerance <share>',
    help: `decode only the likeliest errors, for rates within this share (default: exact up to n + k = ${MAX_STATE_BITS}, then ${DEFAULT_TOLERANCE})`,
    parse: parseNumber,
  },
];

type Point = QuantumRates & { at: number };

function describePoints(results: readonly Point[], tolerance: number): string[] {
  const worstBounds = results.map(({ truncation }) =>
    Math.max(0, ...Object.values(truncation?.bounds ?? {})),
  );
  const rows = results.map(({ at, map, se, seo, truncation }, index) => {
    const bound = Number.isFinite(worstBounds[index]) ? worstBounds[index].toExponential(1) : 'none';
    const rates = [map, se, seo].map((rate) => rate.toExponential(6));
    return [`${at}`, ...rates, ...(truncation ? [formatCount(truncation.errors), bound] : [])];
  });
  const isTruncated = results.some(({ truncation }) => truncation);
  const loose = results.filter((_, index) => worstBounds[index] > tolerance).map(({ at }) => at);
  return [
    isTruncated ? 'upper bounds, from the likeliest errors' : 'exact',
    '',
    ...formatTable([
      ['p', 'MAP', 'SE', 'SEO', ...(isTruncated ? ['errors', 'relative bound'] : [])],
      ...rows,
    ]),
    ...(loose.length > 0
      ? ['', `A bound of ${tolerance} needs too many errors at ${loose.join(', ')}; simulate there.`]
      : []),
  ];
}

async function printRates(name: string, flags: CommonOptions & FlagTexts): Promise<void> {
  const { at: list, ...options } = parseFlags<Omit<QuantumRateOptions, 'at'> & { at?: number[] }>(
    flags,
    FLAGS,
  );
  if (!list) throw new Error('rates needs --at, such as --at 0.01');
  const code = await resolveQuantumCode(name, flags);
  const results: Point[] = [];
  for (const at of list.map(checkErrorProbability)) {
    results.push({ at, ...quantumErrorRates(code, { ...options, at }) });
    // Lets Ctrl-C through.
    await setImmediate();
  }
  const { n, k } = code;
  const [heading, ...table] = describePoints(results, options.tolerance ?? DEFAULT_TOLERANCE);
  const lines = [`Frame error rates of [[${n},${k}]]: ${heading}`, ...table];
  printLines(flags.json, { n, k, ...options, points: results }, () => lines);
}

export function quantumRatesCommand(): Command {
  const command = codeCommand('rates', "calculate a short code's error rates under ideal decoders");
  return addCommonOptions(addFlags(command, FLAGS)).action(printRates);
}
