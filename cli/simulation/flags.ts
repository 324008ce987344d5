/** The flags that describe a simulation. They stay text until they are used, so that a job script can repeat them. */

import { type Command, Option } from 'commander';
import { type Kinds, kebabCase, keysOf, parseNumber } from '../../src/algebra/options.ts';
import { parseAge } from '../../src/flash/index.ts';
import type { Shard } from '../../src/simulate/index.ts';

export const RESULTS_GROUP = 'Results and clusters:';
const MAX_RANGE_POINTS = 10_000;
const SECONDS_PER_UNIT: Record<string, number> = { '': 1, s: 1, m: 60, min: 60, h: 3600, d: 86_400 };

export type FlagTexts = Record<string, string | undefined>;

export interface Flag {
  readonly usage: string;
  readonly help: string;
  /** The library's option, where its name differs. */
  readonly key?: string;
  /** Its heading in help. */
  readonly group?: string;
  readonly parse?: (text: string, all: FlagTexts) => unknown;
}

function range(start: number, step: number, end: number): number[] {
  const count = Math.floor((end - start) / step + 1e-9) + 1;
  if (!(count >= 1 && count <= MAX_RANGE_POINTS)) {
    throw new Error(
      `START:STEP:END must give 1 to ${MAX_RANGE_POINTS} points, and ${start}:${step}:${end} does not`,
    );
  }
  // Rounded, so that 0.1:0.1:0.3 ends at the same point as a typed 0.3.
  return Array.from({ length: count }, (_, i) =>
    Number((start + i * step).toFixed(14 - Math.ceil(Math.log10(Math.abs(start) + Math.abs(end) + 1)))),
  );
}

export function points(text: string, { sweep }: FlagTexts): number[] {
  return text.split(',').flatMap((item) => {
    const values = item.split(':').map((value) => (sweep === 'age' ? parseAge(value) : parseNumber(value)));
    if (values.length === 3) return range(values[0], values[1], values[2]);
    if (values.length !== 1) throw new Error(`"${item}" is neither a point nor START:STEP:END`);
    return values;
  });
}

function seconds(text: string): number {
  const [, digits, unit] = /^([\d.]+) *([a-z]*)$/.exec(text) ?? [];
  if (!Object.hasOwn(SECONDS_PER_UNIT, unit))
    throw new Error(`"${text}" is not a time such as 30s, 10m, 2h or 1d`);
  return parseNumber(digits) * SECONDS_PER_UNIT[unit];
}

function shard(text: string): Shard {
  const match = /^(\d+)\/(\d+)$/.exec(text);
  if (!match) throw new Error(`"${text}" is not of the form 3/8`);
  return { index: Number(match[1]), count: Number(match[2]) };
}

export function grouped(group: string, flags: readonly Flag[]): Flag[] {
  return flags.map((flag) => ({ ...flag, group }));
}

export function named(flags: readonly Flag[], ...names: string[]): Flag[] {
  return flags.filter(({ usage }) => names.includes(usage.split(' ')[0].slice(2)));
}

/** A flag for each option that these kinds declare. Its help names those that take it, unless all do. */
export function flagsOfKinds(kinds: Kinds): Flag[] {
  return keysOf(kinds).flatMap((key) => {
    const takers = Object.keys(kinds).filter((name) => key in kinds[name].options);
    const meanings = [...new Set(takers.map((name) => kinds[name].options[key]))];
    const helps = meanings.map((option) => {
      const names = takers.filter((name) => kinds[name].options[key] === option);
      const fallback = option.fallback === undefined ? '' : ` (default: ${option.fallback})`;
      return `${names.length < Object.keys(kinds).length ? `${names.join(', ')}: ` : ''}${option.help}${fallback}`;
    });
    const [{ form, name = kebabCase(key), parse }] = meanings;
    const flag = { usage: `--${name} <${form}>`, help: helps.join('\n'), key };
    return form ? { ...flag, parse: parse && ((text: string) => parse(text, key)) } : [];
  });
}

export const RUN_FLAGS = grouped('Length of the run:', [
  { usage: '--errors <count>', help: 'stop a point at this many frame errors', parse: parseNumber },
  {
    usage: '--frames <count>',
    help: 'or frames (with no limit given: 100 errors or 1e6 frames)',
    parse: parseNumber,
  },
  {
    usage: '--time <duration>',
    help: 'or after this long, such as 30s, 10m or 2h',
    key: 'seconds',
    parse: seconds,
  },
  { usage: '--seed <number>', help: 'for data and noise (default: 1)', parse: parseNumber },
  { usage: '--workers <count>', help: 'threads (default: one for each core)', parse: parseNumber },
]).concat(
  grouped(RESULTS_GROUP, [
    { usage: '--label <text>', help: "the curve's name in plots" },
    { usage: '--shard <i/N>', help: 'do only part i of N, to be merged later', parse: shard },
  ]),
);

export function addFlags(command: Command, flags: readonly Flag[]): Command {
  for (const { usage, help, group } of flags) {
    const option = new Option(usage, help);
    command.addOption(group ? option.helpGroup(group) : option);
  }
  return command;
}

function givenFlags(texts: FlagTexts, flags: readonly Flag[]) {
  return flags.flatMap((flag) => {
    const option = new Option(flag.usage);
    const text = texts[option.attributeName()];
    return text === undefined
      ? []
      : [{ ...flag, key: flag.key ?? option.attributeName(), name: option.long, text }];
  });
}

/** The library's options for the flags that were given. The library checks their values. */
export function parseFlags<Options>(texts: FlagTexts, flags: readonly Flag[]): Options {
  const entries = givenFlags(texts, flags).map(({ key, name, text, parse }) => {
    try {
      return [key, parse ? parse(text, texts) : text];
    } catch (error) {
      throw new Error(`${name}: ${(error as Error).message}`);
    }
  });
  return Object.fromEntries(entries);
}

/** Arguments that give another process the same flags. */
export function repeatFlags(texts: FlagTexts, flags: readonly Flag[]): string[] {
  return givenFlags(texts, flags).map(({ name, text }) => `${name}=${text}`);
}
