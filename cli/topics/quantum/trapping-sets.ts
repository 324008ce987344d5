import type { Command } from 'commander';
import { checkInteger } from '../../../src/algebra/checks.ts';
import { MAX_SET_SIZE } from '../../../src/error-floor/trapping-sets/searcher.ts';
import { LIMITS } from '../../../src/index.ts';
import {
  type ClassicalRange,
  DEFAULT_GENERATORS,
  findProductTrappingSets,
  MAX_GENERATORS,
  type ProductSetClass,
  type ProductSets,
} from '../../../src/topics/quantum/analysis/trapping/product-sets.ts';
import { formatCount, formatTable, printLines } from '../../io/print.ts';
import { addCommonOptions, type CommonOptions, wholeNumber } from '../../options.ts';
import { addTimeLimit, runSearch, type SearchFlags } from '../../search.ts';
import { codeCommand, resolveQuantumCode } from './code.ts';

interface SetFlags extends CommonOptions, SearchFlags, Partial<ClassicalRange> {
  maxGenerators?: number;
  list?: boolean;
}

export const MAX_SIZE_FLAG = ['--max-size <bits>', 'the most bits in a set of a classical code'] as const;
export const MAX_ODD_FLAG = ['--max-odd <checks>', 'the most checks that it leaves unsatisfied'] as const;

export function checkRangeFlags({ maxSize, maxOdd }: Partial<ClassicalRange>): void {
  if (maxSize === undefined && maxOdd === undefined) return;
  if (maxSize === undefined || maxOdd === undefined)
    throw new Error('--max-size and --max-odd need each other');
  checkInteger('--max-size', maxSize, 1, MAX_SET_SIZE);
  checkInteger('--max-odd', maxOdd, 0, LIMITS.rows);
}

const nameOf = ({ origin, form }: ProductSetClass) => (origin === 'stabilizer' ? form : `(${form})`);

function report({ classes, complete }: ProductSets): string[] {
  const table = formatTable([
    ['errors', 'origin', 'qubits', 'sets', 'trapping', 'confined', 'escaped'],
    ...classes.map(({ errors, origin, size, sets, trapping, confined, escaped }) => [
      errors,
      origin,
      ...[size, sets, trapping, confined, escaped].map(formatCount),
    ]),
  ]).map((line, row) => `${line}  ${row === 0 ? 'form' : nameOf(classes[row - 1])}`);
  const listed = classes.flatMap((each) =>
    (each.orbits ?? []).map(({ qubits, error, spill, multiplicity }) => {
      const marked = qubits.map((qubit) => (error.includes(qubit) ? `${qubit}*` : qubit));
      const spilled = spill.length > 0 ? `, spills to ${spill.join(' ')}` : '';
      return `${each.errors} ${nameOf(each)} x${multiplicity}: ${marked.join(' ')}${spilled}`;
    }),
  );
  return [
    ...(classes.length > 0 ? table : ['none found']),
    ...(complete ? [] : ['', 'Cut short: the counts are lower bounds.']),
    ...(listed.length > 0
      ? ['', 'One set of each orbit. An error on the starred qubits traps bit-flip.']
      : []),
    ...listed,
  ];
}

async function trappingSets(name: string, flags: SetFlags): Promise<void> {
  const { maxGenerators = DEFAULT_GENERATORS, maxSize, maxOdd, list } = flags;
  checkInteger('--max-generators', maxGenerators, 0, MAX_GENERATORS);
  checkRangeFlags(flags);
  const code = await resolveQuantumCode(name, flags);
  const query = { maxGenerators, maxSize, maxOdd };
  const result = await runSearch(flags, (limits) =>
    findProductTrappingSets(code, { ...query, ...limits, list }),
  );
  printLines(flags.json, { ...query, ...result }, () => report(result));
}

export function quantumTrappingSetsCommand(): Command {
  const command = codeCommand(
    'trapping-sets',
    "count a product code's trapping sets, and confirm them by decoding",
  )
    .option(
      '--max-generators <count>',
      `the most in a stabilizer-induced set (default: ${DEFAULT_GENERATORS})`,
      wholeNumber,
    )
    .option(...MAX_SIZE_FLAG, wholeNumber)
    .option(...MAX_ODD_FLAG, wholeNumber)
    .option('--list', 'print one set of each orbit of cyclic shifts, with an error that traps');
  return addCommonOptions(addTimeLimit(command, 'none')).action(trappingSets);
}
