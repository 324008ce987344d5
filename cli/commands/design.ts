import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { checkNumber } from '../../src/algebra/checks.ts';
import { SearchBudget } from '../../src/algebra/search-budget.ts';
import { DEFAULT_SHEET_SECONDS, dataSheet } from '../../src/design/page/data-sheet.ts';
import { DEFAULT_DESIGN_SECONDS, designForPage } from '../../src/design/page/design.ts';
import { DEFAULT_METADATA_BYTES } from '../../src/design/page/shape.ts';
import type { PageGeometry } from '../../src/flash/index.ts';
import type { Code } from '../../src/index.ts';
import { latinCommand } from '../design/latin.ts';
import { liftCommand } from '../design/lift.ts';
import type { ResultFlags } from '../design/result.ts';
import { columnsCommand, rowsCommand } from '../design/separable.ts';
import { FLOOR_AT_FLAG, sheetCommand, sheetRows } from '../design/sheet.ts';
import { openCodeFile } from '../io/code-file.ts';
import { printResult } from '../io/print.ts';
import { pageGeometry, wholeNumber } from '../options.ts';
import { addSearchFlags, runSearch, type SearchFlags } from '../search.ts';
import { coupledCommand } from '../topics/coupled/design.ts';
import { relocateCommand } from '../topics/coupled/relocate.ts';
import { weightsCommand } from '../topics/nonbinary/weights.ts';
import { assignmentCommand } from '../topics/page-assignment/design.ts';

const DEFAULT_SECTOR_BYTES = 4096;
const DEFAULT_SECONDS = DEFAULT_DESIGN_SECONDS + DEFAULT_SHEET_SECONDS;

interface DesignFlags extends SearchFlags, ResultFlags {
  page?: PageGeometry;
  sector?: number;
  metadata?: number;
  floorAt?: number;
  sheet: boolean;
}

/** The default for --out, which never overwrites an earlier search's result. */
function unusedName({ dataBytes, spareBytes }: PageGeometry, sectorBytes: number): string {
  const stem = `code-${dataBytes}+${spareBytes}-${sectorBytes}`;
  for (let copy = 1; ; copy++) {
    const name = `${stem}${copy > 1 ? `-${copy}` : ''}.ldpc`;
    if (!existsSync(name)) return name;
  }
}

/** A format can refuse a code, as .qc does a shortened one. The search's result then goes into a descriptor. */
function save(code: Code, file: ReturnType<typeof openCodeFile>, spareName: () => string): string {
  try {
    return file.save(code);
  } catch (error) {
    throw new Error(
      `${(error as Error).message}; the code is kept in ${openCodeFile(spareName()).save(code)}`,
    );
  }
}

async function design(flags: DesignFlags): Promise<void> {
  const { page, metadata: metadataBytes, floorAt, seed } = flags;
  if (!page)
    throw new Error('design needs --page, such as --page 16384+1872, or a subcommand: see design --help');
  if (floorAt !== undefined) checkNumber('--floor-at', floorAt, 1e-9, 0.5);
  const sectorBytes = flags.sector ?? Math.min(DEFAULT_SECTOR_BYTES, page.dataBytes);
  const file = openCodeFile(flags.out ?? unusedName(page, sectorBytes));
  const { isSearched, ...result } = await runSearch(flags, async (limits) => {
    const budget = new SearchBudget(limits, DEFAULT_SECONDS);
    const forSearch = budget.share(flags.sheet ? DEFAULT_DESIGN_SECONDS / DEFAULT_SECONDS : 1);
    const { code, complete } = await designForPage({ page, sectorBytes, metadataBytes, seed, ...forSearch });
    const out = save(code, file, () => unusedName(page, sectorBytes));
    const sheet = await dataSheet(code, { floorAt, seed, ...budget.share(Number(flags.sheet)) });
    return { ...sheet, complete: complete && (sheet.complete || !flags.sheet), out, isSearched: complete };
  });
  const shortfall = isSearched
    ? 'ended, but the data sheet was cut short: "design sheet" can give it more --seconds'
    : 'cut short: more --seconds may find a better code';
  const search = result.complete ? 'complete' : shortfall;
  printResult(
    flags.json,
    result,
    [...sheetRows(result), ['search', search], ['written to', result.out]],
    file.output,
  );
}

export function designCommand(): Command {
  const command = new Command('design')
    .description('find the best code for a flash page, with its data sheet; or run a published search')
    .enablePositionalOptions()
    .option('--page <bytes>', 'data and spare bytes, such as 16384+1872', pageGeometry)
    .option('--sector <bytes>', `user bytes in a codeword (default: ${DEFAULT_SECTOR_BYTES})`, wholeNumber)
    .option(
      '--metadata <bytes>',
      `protected with each sector, out of the spare (default: ${DEFAULT_METADATA_BYTES})`,
      wholeNumber,
    )
    .option(...FLOOR_AT_FLAG)
    .option('--no-sheet', 'give all the time to the search')
    .option('--out <file>', 'the code, in the format of its extension (default: a new .ldpc file here)')
    .option('--json', 'print the result as JSON');
  for (const subcommand of [
    sheetCommand,
    coupledCommand,
    weightsCommand,
    relocateCommand,
    assignmentCommand,
    liftCommand,
    latinCommand,
    rowsCommand,
    columnsCommand,
  ])
    command.addCommand(subcommand());
  return addSearchFlags(command, DEFAULT_SECONDS).action(design);
}
