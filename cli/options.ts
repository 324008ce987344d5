/** Options that several commands share. */

import { type Command, InvalidArgumentError, Option } from 'commander';
import { DECIMAL } from '../src/algebra/options.ts';
import type { PageGeometry } from '../src/flash/page-layout.ts';
import type { Orientation } from '../src/index.ts';

export const CODE_HELP = 'a preset, a matrix file, or a recipe such as eg:m=2,q=16 (see "families")';

export interface CommonOptions {
  orientation?: Orientation;
  json?: boolean;
}

export function addCommonOptions(command: Command): Command {
  return command
    .optionsGroup('Options:')
    .addOption(
      new Option('--orientation <order>', 'what an alist, lists or pairs give first').choices([
        'columns-first',
        'rows-first',
      ]),
    )
    .option('--json', 'print the result as JSON');
}

export function addCodeOptions(command: Command): Command {
  return addCommonOptions(command.option('--code <code>', CODE_HELP, 'flash-4k'));
}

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

export function pageGeometry(text: string): PageGeometry {
  const match = /^\s*(\d+)\s*\+\s*(\d+)\s*$/.exec(text);
  if (!match) throw new InvalidArgumentError('It must be data and spare bytes, such as 16384+1872.');
  return { dataBytes: Number(match[1]), spareBytes: Number(match[2]) };
}
