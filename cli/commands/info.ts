import { Command, Option } from 'commander';
import { countCycles, girth } from '../../src/analysis/index.ts';
import { printResult } from '../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, resolveCode } from '../options.ts';

async function info(name: string, options: CommonOptions & { cycles?: string }): Promise<void> {
  const code = await resolveCode(name, options);
  const { n, k, m, rank, edges, sentBits, rate, circulantSize } = code;
  const shortest = girth(code);
  const cycles6 = options.cycles ? countCycles(code, 6) : undefined;
  const cycles8 = options.cycles === '8' ? countCycles(code, 8) : undefined;
  printResult(
    options.json,
    { n, k, m, rank, edges, girth: shortest, cycles6, cycles8, sentBits, rate, circulantSize },
    [
      ['n', n],
      ['k', k],
      ['m', m],
      ['rank', rank],
      ['edges', edges],
      ['bits sent', sentBits < n && sentBits],
      ['rate', rate.toFixed(4)],
      ['circulant', circulantSize > 1 ? circulantSize : 'none'],
      ['girth', Number.isFinite(shortest) ? shortest : 'no cycles'],
      ['6-cycles', cycles6],
      ['8-cycles', cycles8],
    ],
  );
}

export function infoCommand(): Command {
  return addCommonOptions(
    new Command('info')
      .description("print a code's dimensions, structure and girth")
      .argument('<code>', CODE_HELP)
      .addOption(
        new Option('--cycles <length>', 'also count the cycles from length 6 up to this').choices(['6', '8']),
      ),
  ).action(info);
}
