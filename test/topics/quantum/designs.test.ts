import { expect, test } from 'vitest';
import { rowOf } from '../../../src/algebra/sparse-matrix.ts';
import { girth } from '../../../src/analysis/index.ts';
import { quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';

const rowsOf = ({ matrix }) => Array.from({ length: matrix.rowCount }, (_, row) => [...rowOf(matrix, row)]);
const rowWeightsOf = (half) => [...new Set(rowsOf(half).map((row) => row.length))];

test('the block design for t = 10 is [[610,490]], with rank 60 of 61 rows of weight 40', () => {
  const { n, k, hx, hz } = quantumCodeFromRecipe('block-design:t=10,alpha=2');
  expect([n, k, hx.m, hx.rank, rowWeightsOf(hx)]).toEqual([610, 490, 61, 60, [40]]);
  expect(rowsOf(hz)).toEqual(rowsOf(hx));
});

test.each([2, 4, 8])('any two rows of the block design for t = %i meet twice', (t) => {
  const rows = rowsOf(quantumCodeFromRecipe(`block-design:t=${t}`).hx);
  const overlaps = rows.flatMap((row, index) =>
    rows.slice(0, index).map((other) => row.filter((column) => other.includes(column)).length),
  );
  expect(new Set(overlaps)).toEqual(new Set([2]));
});

test('the perfume (23, 8, 20) gives [[506,240]], with no 4-cycle in a half', () => {
  const { n, k, hx, hz } = quantumCodeFromRecipe('perfume:p=23,sigma=8,tau=20,j=6');
  expect([n, k, hx.rank, hz.rank]).toEqual([506, 240, 133, 133]);
  expect(Math.min(girth(hx), girth(hz))).toBeGreaterThan(4);
  const firstShifts = (half) =>
    rowsOf(half)[0]
      .slice(0, 4)
      .map((column) => column % 23);
  expect([firstShifts(hx), firstShifts(hz)]).toEqual([
    [1, 8, 18, 6],
    [3, 9, 4, 12],
  ]);
});

test('a random bicycle code is [[400,200]], with columns more even than if its last rows were removed', () => {
  const { n, k, hx } = quantumCodeFromRecipe('bicycle:n=400,k=200,weight=20');
  expect([n, k, rowWeightsOf(hx)]).toEqual([400, 200, [20]]);
  const lastRows = Array.from({ length: 100 }, (_, row) => 100 + row).join('/');
  const squaresOf = (half) => {
    const weights = new Array(n).fill(0);
    for (const column of rowsOf(half).flat()) weights[column]++;
    return weights.reduce((sum, weight) => sum + (weight - 5) ** 2, 0);
  };
  expect(squaresOf(hx)).toBeLessThan(
    squaresOf(quantumCodeFromRecipe(`bicycle:n=400,weight=20,remove=${lastRows}`).hx),
  );
});

test('a bicycle-like code is [[400,200]], and its halves differ', () => {
  const { n, k, hx, hz } = quantumCodeFromRecipe('bicycle-like:l=100,blocks=4,weight=5');
  expect([n, k, rowWeightsOf(hx), rowWeightsOf(hz)]).toEqual([400, 200, [20], [20]]);
  expect(rowsOf(hz)).not.toEqual(rowsOf(hx));
  expect(rowsOf(quantumCodeFromRecipe('bicycle-like:l=7,a=0/1_0/3').hz)[0]).toEqual([0, 4, 7, 13]);
});

test.each([
  ['form=a,l=100,blocks=2,weight=3', 201],
  ['form=a,l=100,blocks=2,weight=3,permutations=shared', 202],
  ['form=b,l=200,weight=6', 201],
  ['form=b,l=200,weight=6,seed=2', 202],
])("Tan and Li's %s is [[400,%i]], and not CSS", (keys, expected) => {
  const { n, k, m, hx, generators } = quantumCodeFromRecipe(`tan-li:${keys}`);
  expect([n, k, m, hx, generators.columns.length]).toEqual([400, expected, 200, undefined, 200 * 24]);
});

test.each([
  ['bicycle:n=401,k=2,weight=4', 'n must be even'],
  ['bicycle:n=400,k=400,weight=4', 'k must be'],
  ['bicycle:n=400,k=2,weight=4,a=0/1', 'takes a or weight, not both'],
  ['bicycle:n=8,a=0/4,k=2', 'an entry of a must be'],
  ['bicycle:n=8,a=0/1,remove=1/1', 'remove lists 1 twice'],
  ['bicycle:n=40000,k=20000,weight=4', 'takes up to 32768 qubits'],
  ['bicycle-like:l=7,a=0/1', 'the number of circulants'],
  ['bicycle-like:l=2000000,blocks=2000000,weight=3', 'the number of qubits'],
  ['block-design:t=9', 'such as 8 or 10'],
  ['block-design:t=10,alpha=3', 'a primitive root of 61'],
  ['perfume:p=23,sigma=8,tau=18', 'no power of sigma'],
  ['perfume:p=15,sigma=2,tau=7', 'got 3 for i = 2'],
  ['perfume:p=23,sigma=8,tau=20,j=12', 'j must be'],
  ['tan-li:form=a,l=2,weight=3', 'the circulant weight'],
])('%s is refused', (recipe, message) => {
  expect(() => quantumCodeFromRecipe(recipe)).toThrow(message);
});
