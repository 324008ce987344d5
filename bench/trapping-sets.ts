/** Exhaustive searches for trapping sets, each with the classes that it finds. */

import { codeFromRecipe } from '../src/construct/index.ts';
import { findTrappingSets, type TrappingSetOptions } from '../src/error-floor/trapping-sets/find-sets.ts';
import { presetCode } from '../src/index.ts';
import type { Settings } from './settings.ts';
import { startTable } from './table.ts';

/** The limit for the Tanner code's search, and the most that any other may take. */
const LIMIT_SECONDS = 60;

const SEARCHES: [code: string, options: TrappingSetOptions][] = [
  ['tanner:p=31,rows=3,cols=5', { maxSize: 12, maxOdd: 3 }],
  ['karimi:name=C4', { maxSize: 8, maxOdd: 6 }],
  ['array:p=47,rows=5,cols=47', { maxSize: 6, maxOdd: 8, kind: 'absorbing' }],
  ['flash-4k', { maxSize: 6, maxOdd: 4 }],
  ['flash-4k', { maxSize: 8, maxOdd: 4 }],
];

export async function benchTrappingSets({ rounds, filter }: Settings): Promise<void> {
  const printRow = startTable('Trapping sets', [
    'code',
    'kind of set',
    'bits',
    'odd checks',
    'sets found',
    'seconds',
    `within ${LIMIT_SECONDS} s`,
  ]);
  for (const [name, options] of SEARCHES.filter(([name]) => name.includes(filter))) {
    const code = name.includes(':') ? codeFromRecipe(name) : presetCode(name);
    const search = () => findTrappingSets(code, { ...options, seconds: LIMIT_SECONDS });
    const startMs = performance.now();
    const results = [];
    for (let round = 0; round < rounds; round++) results.push(await search());
    printRow([
      name,
      options.kind ?? 'leafless',
      String(options.maxSize),
      String(options.maxOdd),
      String(Object.values(results[0].counts).reduce((sum, count) => sum + count, 0)),
      ((performance.now() - startMs) / 1000 / rounds).toFixed(2),
      results.every(({ complete }) => complete) ? 'yes' : 'NO',
    ]);
  }
}
