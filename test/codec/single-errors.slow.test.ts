import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { codeFromRecipe, listRecipes } from '../../src/construct/index.ts';
import { hasShared, sharedCode, sharedPath } from '../support/shared.ts';
import { trySingleErrors } from '../support/single-errors.ts';

const { families, modifiers } = listRecipes();
const cases = [
  ...[...families, ...modifiers].map(({ example }) => [example, codeFromRecipe]),
  ...(hasShared ? readdirSync(sharedPath('codes')) : []).map((file) => [file, sharedCode]),
];

test.each(cases)('decodeHard is as safe as min-sum on the single errors of %s', async (name, open) => {
  const code = open(name);
  const counts = await trySingleErrors(code, code.n > 20_000 ? 17 : 1);
  expect(counts.onlyByMinSum).toBe(0);
  expect(counts.undetected).toBeLessThanOrEqual(counts.undetectedByMinSum);
});
