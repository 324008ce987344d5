/** Options that several commands share. */
import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { isNonBinaryAlist } from '../src/code/formats/detect.ts';
import { textBytesOf } from '../src/code/formats/encoding.ts';
import { formatOfFileName } from '../src/code/formats/index.ts';
import { parsePolynomial } from '../src/code/formats/labels.ts';
import { isDescriptorName } from '../src/codec/descriptor.ts';
import { codeFromRecipe, modifyCode } from '../src/construct/index.ts';
import {
  type Code,
  CodeFormatError,
  LIMITS,
  type Orientation,
  parseCode,
  parseDescriptor,
  presetCode,
  presetNames,
} from '../src/index.ts';
import { type NonBinaryParseOptions, parseNonBinaryCode } from '../src/nonbinary/index.ts';
import { readWhole } from './io/input.ts';

export const CODE_HELP = 'a preset, a matrix file, or a recipe such as eg:m=2,q=16 (see "families")';

export interface CommonOptions {
  orientation?: Orientation;
  json?: boolean;
}

export function addCommonOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--orientation <order>', 'which half of an alist file comes first').choices([
        'columns-first',
        'rows-first',
      ]),
    )
    .option('--json', 'print the result as JSON');
}

export function addCodeOptions(command: Command): Command {
  return addCommonOptions(command.option('--code <code>', CODE_HELP, 'flash-4k'));
}

export const DECIMAL = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

export function decimalNumber(text: string): number {
  if (!DECIMAL.test(text)) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

/** Takes 3000 and 3e3, but not 3,000, 0x10 or an empty string. */
export function wholeNumber(text: string): number {
  const value = /^\d+(\.\d+)?(e\+?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError('It must be a whole number from 0.');
  return value;
}

/** Parts `labels=` and `polynomial=`, which say how to read a non-binary file, from the modifiers. */
function splitReading(keys: string): { reading: NonBinaryParseOptions; modifiers: string } {
  const reading: Record<string, unknown> = {};
  const modifiers = keys.split(',').filter((pair) => {
    const [, key, value] = /^\s*(labels|polynomial)\s*=\s*(.*?)\s*$/.exec(pair) ?? [];
    if (!key) return true;
    if (key in reading) throw new Error(`${key} is set twice`);
    reading[key] = key === 'labels' ? value : parsePolynomial(value);
    return false;
  });
  return { reading, modifiers: modifiers.join(',') };
}

async function readCode(
  name: string,
  orientation: Orientation | undefined,
  reading: NonBinaryParseOptions = {},
): Promise<Code> {
  // .txt and .csv say too little about what is inside.
  const format = (['alist', 'qc', 'mtx'] as const).find((known) => known === formatOfFileName(name));
  const bytes = await readWhole(name, LIMITS.fileBytes);
  const isLabelled = Object.keys(reading).length > 0;
  if (isDescriptorName(name) && !isLabelled) return parseDescriptor(bytes, { name }).code;
  try {
    return isLabelled || isNonBinaryAlist(textBytesOf(bytes))
      ? parseNonBinaryCode(bytes, { ...reading, orientation, name })
      : parseCode(bytes, { format, orientation, name });
  } catch (error) {
    throw error instanceof CodeFormatError ? new Error(`${name}: ${error.message}`) : error;
  }
}

/** The code that one string names: a preset, else a file that exists, else a recipe, else a file with modifiers. */
export async function resolveCode(name: string, { orientation }: CommonOptions): Promise<Code> {
  if (presetNames().includes(name)) return presetCode(name);
  if (name === '-' || existsSync(name)) return readCode(name, orientation);
  if (/^[\w-]{2,}:/.test(name)) return codeFromRecipe(name);
  const [, file, keys] = /^(.+):([\w-]+=.*)$/.exec(name) ?? [];
  if (!file) {
    throw new Error(
      `${name} is not a file, a preset (${presetNames().join(', ')}) or a recipe (family:key=value,...)`,
    );
  }
  const { reading, modifiers } = splitReading(keys);
  if (modifiers === keys) return modifyCode(await resolveCode(file, { orientation }), modifiers);
  return modifyCode(await readCode(file, orientation, reading), modifiers).named(name);
}
