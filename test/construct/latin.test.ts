// Figures are from Nguyen et al., "LDPC Codes from Latin Squares Free of Small Trapping Sets", recomputed independently.
import { describe, expect, test } from 'vitest';
import { GaloisField } from '../../src/algebra/galois-field.ts';
import { Random } from '../../src/algebra/random.ts';
import { countCycles, girth } from '../../src/analysis/index.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { fieldArrayCode, findCrossedBlocks } from '../../src/construct/latin/field-arrays.ts';
import { latinSquareCode } from '../../src/construct/latin/square.ts';
import { range } from '../../src/construct/qc-edges.ts';

const rowsOf = (code) => range(code.m).map((row) => [...code.row(row)]);
const tableOf = (rows, columns, entry) => range(rows).map((i) => range(columns).map((j) => entry(i, j)));

/** Equation 2: each block has its ones where the square has the block's symbol. */
const byDefinition = (square, symbols) =>
  symbols.flatMap((cells) =>
    square.map((line) =>
      cells.flatMap((symbol, block) =>
        line.includes(symbol) ? block * line.length + line.indexOf(symbol) : [],
      ),
    ),
  );

describe('the published codes', () => {
  test.each([
    ['c1', 155, 64, 31, 620],
    ['c3', 530, 373, 53, 16483],
    ['c4', 810, 569, 3, 15876],
    ['c5', 3165, 2534, 211, 82712],
    ['c6', 2388, 1793, 199, 28258],
    ['c7', 4381, 3372, 337, 40440],
  ])('%s is (%i,%i) with girth 8', (name, n, k, circulantSize, cycles) => {
    const code = codeFromRecipe(`latin:code=${name}`);
    expect([code.n, code.k, code.circulantSize]).toEqual([n, k, circulantSize]);
    expect([girth(code), countCycles(code, 8)]).toEqual([8, cycles]);
  });

  test('C1 has the shifts of the largest primitive root, and only one other root gives girth 8', () => {
    const firstRows = rowsOf(codeFromRecipe('latin:code=c1'));
    const offsets = tableOf(3, 5, (i, j) => firstRows.slice(31 * i).findIndex((row) => row.includes(31 * j)));
    expect(offsets).toEqual([
      [0, 0, 0, 0, 0],
      [0, 1, 26, 30, 21],
      [0, 7, 14, 8, 16],
    ]);
    const girthWith = (alpha) => girth(codeFromRecipe(`latin:q=31,alpha=${alpha},u=0/5/15/23_16/4/24/12`));
    expect([3, 11, 12, 13, 17, 21, 22, 24].filter((alpha) => girthWith(alpha) === 8)).toEqual([12, 24]);
  });
});

describe('the squares of a field', () => {
  const random = new Random(1);

  test.each([7, 8, 9])('over GF(%i), blocks follow the squares of differences and quotients', (fieldSize) => {
    const options = { fieldSize, ...(fieldSize === 7 && { primitiveRoot: 3 }) };
    const field = new GaloisField(fieldSize);
    const elements = tableOf(3, 6, (i, j) => (i === j ? 0 : random.below(fieldSize)));
    const additive = fieldArrayCode({ ...options, elements });
    const differences = tableOf(fieldSize, fieldSize, (i, j) => field.subtract(i, j));
    expect(rowsOf(additive)).toEqual(byDefinition(differences, elements));
    const multiplicative = fieldArrayCode({ ...options, elements, group: 'multiplicative' });
    const quotients = tableOf(fieldSize - 1, fieldSize - 1, (i, j) => field.power(i - j));
    expect(rowsOf(multiplicative)).toEqual(byDefinition(quotients, elements));
    expect([additive.circulantSize, multiplicative.circulantSize]).toEqual([
      field.characteristic,
      fieldSize - 1,
    ]);
  });

  test.each(['additive', 'multiplicative'])('the %s constraint holds exactly without 4-cycles', (group) => {
    const verdicts = new Set();
    for (let trial = 0; trial < 100; trial++) {
      const fieldSize = [9, 13, 16][trial % 3];
      const options = { fieldSize, group, elements: tableOf(3, 4, () => random.below(fieldSize)) };
      const crossed = findCrossedBlocks(options);
      verdicts.add(crossed === undefined);
      const elements = crossed?.rows.map((i) => crossed.columns.map((j) => options.elements[i][j]));
      expect(girth(fieldArrayCode({ ...options, ...(elements && { elements }) })) === 4).toBe(
        Boolean(crossed),
      );
    }
    expect(verdicts.size).toBe(2);
    expect(girth(codeFromRecipe(`latin:q=9,group=${group},rows=9,cols=9`))).toBe(6);
  });

  test('the rank is qγ - γ + 1 for a prime, and less in characteristic 2', () => {
    const ranks = ['q=17,rows=3,cols=17', 'q=16,rows=3,cols=16', 'q=64,rows=6,cols=32'];
    expect(ranks.map((keys) => codeFromRecipe(`latin:${keys}`).rank)).toEqual([49, 42, 325]);
  });
});

describe('any Latin square', () => {
  const fromText = (text) => text.split(' ').map((row) => [...row].map(Number));
  const example = fromText('0123 1032 2310 3201');
  const symbols = [
    [0, 1, 2, 3, -1],
    [3, 0, 0, 1, 2],
    [1, 1, 3, 2, 0],
  ];

  test('example 1 gives the printed permutations', () => {
    const code = codeFromRecipe('latin:square=0/1/2/3_1/0/3/2_2/3/1/0_3/2/0/1,w=0_1_2_3,layout=given');
    expect(rowsOf(code).flat()).toEqual(fromText('0132 1023 2301 3210').flat());
  });

  test.each([
    ['a disguised cyclic group', example, 4],
    ['the Klein group', tableOf(4, 4, (i, j) => i ^ j), 2],
    ['the permutations of three things', fromText('012345 120453 201534 354021 435102 543210'), 3],
    ['no group', fromText('01234 10342 23401 34120 42013'), 1],
  ])('the square of %s is reordered into its largest circulants', (_, square, size) => {
    const given = latinSquareCode({ square, symbols, keepOrder: true });
    expect(rowsOf(given)).toEqual(byDefinition(square, symbols));
    const reordered = latinSquareCode({ square, symbols });
    const invariants = (code) => [code.rank, ...[4, 6, 8, 10].map((length) => countCycles(code, length))];
    expect([reordered.circulantSize, ...invariants(reordered)]).toEqual([size, ...invariants(given)]);
  });
});

test.each([
  ['code=c2', /one of c1, c3/],
  ['code=c1,q=31', /with code takes no q/],
  ['q=31', /needs code=NAME, or w/],
  ['q=30,rows=3,cols=5', /prime power, such as 29 or 31/],
  ['q=31,rows=3,cols=32', /columns must be from 1 to 31/],
  ['q=31,alpha=2,u=1', /primitive root of 31/],
  ['q=31,u=30', /powers must be from -1 to 29/],
  ['q=31,w=0/31', /elements must be from 0 to 30/],
  ['q=65521,rows=60,cols=60', /number of ones/],
  ['square=0/1_0/1,w=0', /column 0 .* got 0 twice/],
  ['square=0/0_1/1,w=0', /row 0 .* got 0 twice/],
  ['square=0_1,w=0', /must have 2 columns/],
])('latin:%s is refused', (keys, cause) => expect(() => codeFromRecipe(`latin:${keys}`)).toThrow(cause));
