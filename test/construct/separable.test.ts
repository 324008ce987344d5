import { expect, test } from 'vitest';
import { girth } from '../../src/analysis/index.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';

test('tanner: alone is the (155, 64) code', () => {
  const code = codeFromRecipe('tanner:');
  expect([code.n, code.k]).toEqual([155, 64]);
  expect([0, 31, 62].map((row) => Array.from(code.row(row), (column) => column % 31))).toEqual([
    [1, 2, 4, 8, 16],
    [5, 10, 20, 9, 18],
    [25, 19, 7, 14, 28],
  ]);
});

test.each([
  ['array:p=47,rows=5,cols=47', 2209, 1978],
  ['separable:name=r5-p47', 2209, 1978],
  ['separable:name=r5-p67', 4489, 4158],
  ['array:p=47,rows=4,cols=47', 2209, 2024],
  ['separable:name=r4-p47', 2209, 2024],
  ['separable:name=r4-p79', 2212, 1899],
  ['tanner:p=61,a=11,b=5', 1830, 1589],
])('%s is a (%i, %i) code of girth 6', (recipe, n, k) => {
  const code = codeFromRecipe(recipe);
  expect([code.n, code.k, girth(code)]).toEqual([n, k, 6]);
});

test.each([
  ['tanner:p=33', 'a prime, such as 31 or 37'],
  ['tanner:rows=4', 'a divisor of p - 1 = 30, such as 3 or 5'],
  ['tanner:a=5,rows=4', 'for a = 5 must be from 1 to 3'],
  ['tanner:b=0', 'b must be from 1 to 30'],
  ['separable:', 'needs name=r5-p43|'],
])('%s is refused', (recipe, message) => {
  expect(() => codeFromRecipe(recipe)).toThrow(message);
});
