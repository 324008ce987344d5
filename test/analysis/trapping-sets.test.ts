import { expect, test } from 'vitest';
import { findTrappingSets } from '../../src/analysis/trapping/find-sets.ts';
import { tannerCode } from '../support/known-codes.ts';
import { compareWithReference } from '../support/set-comparison.ts';

const tanner = tannerCode();

test('every kind of set matches the definitions on small codes of every shape', async () => {
  const seen = await compareWithReference({ maxBits: 16, maxSize: 5, numRuns: 250 });
  expect(Object.values(seen).filter((count) => count > 20)).toHaveLength(8);
});

test('the Tanner code has its published leafless sets', async () => {
  expect(await findTrappingSets(tanner, { maxSize: 12, maxOdd: 3 })).toEqual({
    counts: { '5,3': 155, '7,3': 930, '8,2': 465, '9,3': 1860, '10,2': 1395, '11,3': 6200, '12,2': 930 },
    complete: true,
    completeSize: 12,
  });
  const { counts } = await findTrappingSets(tanner, { maxSize: 8, maxOdd: 5 });
  expect(counts).toMatchObject({ '4,4': 465, '5,5': 3720, '6,4': 930, '8,4': 5115 });
});
