import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { transpose } from '../../../src/algebra/sparse-matrix.ts';
import { girth, minimumDistance } from '../../../src/analysis/index.ts';
import { Code } from '../../../src/index.ts';
import { DistanceSearch, quantumDistance } from '../../../src/topics/quantum/analysis/distance/index.ts';
import { hypergraphProduct } from '../../../src/topics/quantum/construct/products.ts';
import { circulantOf } from '../../../src/topics/quantum/construct/two-block.ts';
import { searchBicycleCodes } from '../../../src/topics/quantum/design/bicycle.ts';
import {
  quantumCodeFromRecipe as build,
  parsePauli,
  QuantumCode,
} from '../../../src/topics/quantum/index.ts';
import { checksOf } from '../../reference/quantum.ts';
import { workspace } from '../../support/cli.ts';
import { exhaustiveDistance, expectWitness } from '../../support/quantum-distance.ts';

const UNHURRIED = { seconds: 600 };

it('C1 is [[7938,578]] with checks of weight 10 and girth 6', () => {
  const { n, k, hx, hz } = build('panteleev:name=C1');
  expect([n, k, hx.edges / hx.m, girth(hx), girth(hz)]).toEqual([7938, 578, 10, 6, 6]);
});

describe('distances', () => {
  it.each([
    ['panteleev:name=A2', 126, 28, 8],
    ['panteleev:name=A3', 48, 6, 8],
    ['panteleev:name=A4', 46, 2, 9],
    ['bivariate-bicycle:l=9,m=6', 108, 8, 10],
    ['bivariate-bicycle:l=12,m=6', 144, 12, 12],
    ['lift-connected:r=4', 369, 9, 9],
    ['colour:d=11', 91, 1, 11],
    ['colour:d=11,tiling=4.8.8', 71, 1, 11],
    ['xzzx:d=9', 41, 1, 9],
    ['circulant:l=126,x=0/55/71,z=0/40/86', 126, 2, 12],
  ])('%s is [[%i,%i,%i]]', async (recipe, n, k, d) => {
    const code = build(recipe);
    const found = await quantumDistance(code, UNHURRIED);
    expect([code.n, code.k, found.lower, found.upper, code.options.distance ?? d]).toEqual([n, k, d, d, d]);
    expectWitness(code, found);
  });

  it.each([
    ['panteleev:name=A1', 20],
    ['panteleev:name=A5', 18],
    ['panteleev:name=A6', 15],
    ['panteleev:name=B1', 24],
    ['panteleev:name=B2', 16],
    ['panteleev:name=C2', 16],
    ['panteleev:name=D', 32],
    ['lifted-product:name=tanner', 20],
    ['xzzx:d=17', 17],
  ])('%s has a logical operator of the printed weight %i', (recipe, weight) => {
    const code = build(recipe);
    const search = new DistanceSearch(code, 1);
    for (let turn = 0; turn < 2000 && search.distance.upper > weight; turn++) search.advance();
    expect(search.distance.upper).toBe(weight);
    expectWitness(code, search.distance);
  });

  it.each([
    ['C1', 63, [0, 3, 34, 41, 57]],
    ['C2', 31, [0, 2, 5]],
  ])('%s has that of its cyclic factor', async (name, size, check) => {
    const { lower, upper } = await minimumDistance(circulantOf('h', size, check), UNHURRIED);
    expect([lower, upper, build(`panteleev:name=${name}`).options.distance]).toEqual([16, 16, 16]);
  });

  it('of random products are those of their factors, also once X, Y and Z are shuffled on each qubit', async () => {
    const random = new Random(3);
    const drawFactor = () => {
      const columns = Array.from({ length: 7 }, () =>
        random.shuffle([0, 1, 2, 3, 4]).slice(0, 2 + random.below(2)),
      );
      const code = Code.of(transpose(Code.fromRows(5, columns).matrix));
      return code.rank === code.m ? code : drawFactor();
    };
    for (let trial = 0; trial < 30; trial++) {
      const factors = [drawFactor(), drawFactor()];
      const distances = await Promise.all(factors.map((factor) => minimumDistance(factor)));
      const code = hypergraphProduct(...factors);
      const renamed = Array.from({ length: code.n }, () => [0, ...random.shuffle([1, 2, 3])]);
      const mixed = QuantumCode.fromPaulis(
        checksOf(code).map((check) => check.map((pauli, qubit) => renamed[qubit][pauli])),
      );
      const d = Math.min(...distances.map(({ upper }) => upper));
      for (const each of [code, mixed])
        expect(await quantumDistance(each, UNHURRIED)).toMatchObject({ lower: d, upper: d });
    }
  });

  it('of codes that are graphs agree with trying every operator', async () => {
    for (let size = 5; size <= 13; size++) {
      for (let step = 2; step < size - 1; step++) {
        const code = build(`gb:l=${size},a=0/1,b=0/${step}`);
        if (size < 10 || step === 3)
          expect((await quantumDistance(code)).lower).toBe(exhaustiveDistance(code));
      }
    }
  });
});

describe('the search for generalized bicycle codes', () => {
  it.each([
    [3, [0, 1, 3]],
    [4, [0, 1, 4]],
    [5, [0, 2, 5]],
    [6, [0, 1, 6]],
    [7, [0, 1, 7]],
    [8, [0, 2, 3, 4, 8]],
  ])('gives [[2^(s+1) - 2, 2s]] from the Hamming code of s = %i', async (s, factor) => {
    const { best } = await searchBicycleCodes({ circulantSize: 2 ** s - 1, factor, tries: 4, ...UNHURRIED });
    expect([best.code.n, best.code.k, best.code.hx.row(0).length]).toEqual([2 ** (s + 1) - 2, 2 * s, 6]);
  });

  it.each([
    ['A2', { circulantSize: 63, k: 28, weight: 5 }, 8],
    ['A3', { circulantSize: 24, k: 6, weight: 4, tries: 300 }, 8],
    ['A4', { circulantSize: 23, k: 2, weight: 4, tries: 300 }, 9],
  ])('does as well as %s', async (_, options, distance) => {
    const { best } = await searchBicycleCodes({ ...options, ...UNHURRIED });
    expect(best.code.k).toBe(options.k);
    expect(best.distance.lower).toBeGreaterThanOrEqual(distance);
  });

  it('keeps to a girth', async () => {
    const { best } = await searchBicycleCodes({ circulantSize: 35, k: 2, weight: 4, girth: 6, tries: 2 });
    expect([girth(best.code.hx), girth(best.code.hz)]).toEqual([6, 6]);
  });
});

describe('commands', () => {
  it('write a product, and find its distance', () => {
    const { json, list, expectBadInput } = workspace();
    const tanner = 'tanner:p=31,rows=3,cols=5';
    expect(json(`quantum product ${tanner} --lifted`)).toMatchObject({ n: 1054, k: 140, bitPairQubits: 775 });
    expectBadInput(`quantum product ${tanner} array:p=7,rows=3,cols=5 --lifted --out a.txt`, /got 31 and 7/);
    expect(list()).toEqual([]);
    expect(json('quantum product hamming:n=7,k=4 --hx x.alist --hz z.alist')).toMatchObject({ n: 58, k: 16 });
    const { distance } = json('quantum info x.alist,z.alist --distance');
    expect(distance).toMatchObject({ lower: 3, upper: 3, exact: true });
    expect(parsePauli(distance.witness).filter(Boolean)).toHaveLength(3);
    expectBadInput('quantum info surface:d=3 --seconds 1', /needs --distance/);
  });

  it('print the recipe of a bicycle code', () => {
    const { json, expectBadInput } = workspace();
    const { recipe, distance } = json('quantum search bicycle --size 31 --factor 0/2/5 --tries 10');
    expect(json(`quantum info ${recipe} --distance`)).toMatchObject({ n: 62, k: 10, distance });
    expectBadInput('quantum search bicycle --size 31 --k 10 --seconds 0', /found no such code/);
  });
});
