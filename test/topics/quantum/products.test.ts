import { describe, expect, it } from 'vitest';
import { cyclicFactors } from '../../../src/algebra/cyclic-factors.ts';
import { GaloisField } from '../../../src/algebra/galois-field.ts';
import { degree, exponents, monomial, multiply } from '../../../src/algebra/polynomial.ts';
import { Random } from '../../../src/algebra/random.ts';
import { girth, weightProfiles } from '../../../src/analysis/index.ts';
import { Code } from '../../../src/index.ts';
import { quantumDistance } from '../../../src/topics/quantum/analysis/distance/index.ts';
import {
  hypergraphDimension,
  hypergraphProduct,
  liftedProduct,
} from '../../../src/topics/quantum/construct/products.ts';
import { monomialProduct } from '../../../src/topics/quantum/construct/published-products.ts';
import { generalizedBicycleCode } from '../../../src/topics/quantum/construct/two-block.ts';
import { commonFactor, searchBicycleCodes } from '../../../src/topics/quantum/design/bicycle.ts';
import { quantumCodeFromRecipe as build } from '../../../src/topics/quantum/index.ts';

const product = (...factors) =>
  factors.map((powers) => powers.reduce((sum, power) => sum | monomial(power), 0n)).reduce(multiply);
const rowWeights = (code) => new Set(Array.from({ length: code.m }, (_, row) => code.row(row).length));
const dense = (code) =>
  Array.from({ length: code.m }, (_, row) =>
    Array.from({ length: code.n }, (_, column) => +code.row(row).includes(column)),
  );

describe("Panteleev and Kalachev's Table 1", () => {
  it.each([
    ['A1', 254, 28, 10, 6],
    ['A2', 126, 28, 10, 4],
    ['A3', 48, 6, 8, 4],
    ['A4', 46, 2, 8, 4],
    ['A5', 180, 10, 8, 6],
    ['A6', 900, 50, 8, 6],
    ['B1', 882, 24, 6, 6],
    ['B2', 882, 48, 8, 6],
    ['B3', 1270, 28, 6, 6],
    ['C2', 1922, 50, 6, 6],
    ['D', 1024, 30, 8, 4],
  ])('%s is [[%i,%i]] with checks of weight %i and girth %i', (name, n, k, weight, length) => {
    const code = build(`panteleev:name=${name}`);
    expect([code.n, code.k]).toEqual([n, k]);
    for (const half of [code.hx, code.hz])
      expect([rowWeights(half), girth(half)]).toEqual([new Set([weight]), length]);
  });
});

describe('products', () => {
  it('are the Kronecker products, in the documented order', () => {
    const [a, b] = [
      Code.fromRows(3, [
        [0, 1],
        [1, 2],
      ]),
      Code.fromRows(4, [[0, 1, 3], [2], [1, 2]]),
    ];
    const eye = (size) =>
      Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => +(i === j)));
    const turned = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
    const kron = (p, q) => p.flatMap((u) => q.map((v) => u.flatMap((x) => v.map((y) => x * y))));
    const beside = (p, q) => p.map((row, index) => [...row, ...q[index]]);
    const code = hypergraphProduct(a, b);
    expect(dense(code.hx)).toEqual(beside(kron(dense(a), eye(4)), kron(eye(2), turned(dense(b)))));
    expect(dense(code.hz)).toEqual(beside(kron(eye(3), dense(b)), kron(turned(dense(a)), eye(3))));
    expect(code.options.bitPairQubits).toBe(12);
  });

  it('have the k that the ranks of the factors give', () => {
    const [a, b] = [
      Code.fromShifts(7, [[[0, 1, 3]]]),
      Code.fromShifts(3, [
        [0, 1, 2],
        [0, 1, 2],
      ]),
    ];
    expect([hypergraphProduct(a, b).k, hypergraphDimension(a, b)]).toEqual([27, 27]);
  });

  it("give [[1054,140]] from Tanner's code", () => {
    const code = build('lifted-product:name=tanner');
    expect([code.n, code.k, code.options.bitPairQubits]).toEqual([1054, 140, 775]);
    for (const half of [code.hx, code.hz]) {
      expect([half.m, half.rank, girth(half), rowWeights(half)]).toEqual([465, 457, 8, new Set([8])]);
      expect(weightProfiles(half).columnWeights).toEqual({ 3: 775, 5: 279 });
    }
  });

  it('give the [[26,4]] example of a lifted product', () => {
    const { n, k, hx, hz } = build('lifted-product:l=2,a=1/0/-1_-1/0/1,b=0/1/0_1/0/1');
    expect([n, k, hx.rank, hz.rank]).toEqual([26, 4, 12, 10]);
  });

  it('have the dimension of Proposition 2', () => {
    // x^15 - 1 splits over GF(16), so the sum over its factors is one over their roots.
    const field = new GaloisField(16);
    const rankOf = (rows) => {
      const [first, ...rest] = rows.filter((row) => row.some(Boolean));
      if (!first) return 0;
      const at = first.findIndex(Boolean);
      return (
        1 +
        rankOf(
          rest.map((row) =>
            row.map((x, j) => field.multiply(x, first[at]) ^ field.multiply(first[j], row[at])),
          ),
        )
      );
    };
    const random = new Random(1);
    const dimensions = new Set();
    for (let trial = 0; trial < 40; trial++) {
      const [m, n] = [2 + random.below(2), 2 + random.below(3)];
      const a = Array.from({ length: m }, () => Array.from({ length: n }, () => random.below(16) - 1));
      const b = [
        [0, 1, 4],
        [0, 3],
        [0, 5],
        [0, 1, 2],
      ][trial % 4];
      let k = 0;
      for (let root = 0; root < 15; root++) {
        const atRoot = (power) => (power < 0 ? 0 : field.power(root * power));
        if (b.reduce((sum, power) => sum ^ atRoot(power), 0) === 0)
          k += m + n - 2 * rankOf(a.map((row) => row.map(atRoot)));
      }
      expect(monomialProduct(15, a, b).k).toBe(k);
      dimensions.add(k);
    }
    expect(dimensions.size).toBeGreaterThan(5);
  });

  it('refuse factors that do not fit', () => {
    const [five, seven] = [5, 7].map((size) => Code.fromShifts(size, [[0, 1]]));
    expect(() => liftedProduct(five, seven)).toThrow('one size, got 5 and 7');
    expect(() => hypergraphProduct(five, Code.fromRows(2, [[0, 1]], { punctured: [0] }))).toThrow(
      'punctured',
    );
  });
});

describe('generalized bicycle codes', () => {
  it('put a polynomial in the first column', () => {
    expect(dense(build('gb:l=5,a=0/1,b=2').hx).map((row) => [row[0], row[5]].join(''))).toEqual([
      '10',
      '10',
      '01',
      '00',
      '00',
    ]);
  });

  it('have k = 2 deg gcd(a, b, x^l - 1)', () => {
    const random = new Random(2);
    for (let size = 6; size < 46; size++) {
      const [a, b] = [0, 1].map(() => random.shuffle([...Array(size).keys()]).slice(0, 4));
      expect(generalizedBicycleCode(size, a, b).k).toBe(2 * degree(commonFactor(size, a, b)));
    }
    expect(commonFactor(127, [0, 15, 20, 28, 66], [0, 58, 59, 100, 121])).toBe(
      product([0, 4, 5, 6, 7], [0, 1, 2, 4, 5, 6, 7]),
    );
    expect(commonFactor(63, [0, 1, 14, 16, 22], [0, 3, 13, 20, 42])).toBe(
      product([0, 1, 2], [0, 5, 6], [0, 1, 4, 5, 6]),
    );
  });

  it('draw on all factors of x^l - 1', () => {
    expect(cyclicFactors(14).map((factor) => exponents(factor).join(''))).toEqual([
      '01',
      '01',
      '013',
      '013',
      '023',
      '023',
    ]);
    for (const [size, count] of [
      [1, 1],
      [23, 3],
      [63, 13],
      [90, 16],
      [255, 35],
    ]) {
      const factors = cyclicFactors(size);
      expect([factors.length, factors.reduce(multiply)]).toEqual([count, monomial(size) | 1n]);
    }
  });

  it('are found again from a seed, as the recipe names them', async () => {
    const options = { circulantSize: 15, k: 8, tries: 8 };
    const { best, tried, complete } = await searchBicycleCodes(options);
    expect([best.code.k, tried, complete]).toEqual([8, 8, true]);
    expect((await quantumDistance(build(best.code.name))).lower).toBe(best.distance.lower);
    expect((await searchBicycleCodes(options)).best.code.name).toBe(best.code.name);
    expect(await searchBicycleCodes({ ...options, seconds: 0 })).toEqual({
      best: undefined,
      tried: 0,
      complete: false,
    });
  });

  it.each([
    [{}, 'either k or a factor'],
    [{ k: 8 }, 'such as 6 or 12, got 8'],
    [{ factor: [0, 1, 2] }, 'must divide x^7 - 1'],
    [{ factor: [0, 1] }, 'must be even'],
    [{ k: 6, girth: 6 }, 'above 12'],
  ])('are not sought with %j', async (options, message) => {
    await expect(searchBicycleCodes({ circulantSize: 7, ...options })).rejects.toThrow(message);
  });
});

describe('recipes', () => {
  it.each([
    ['surface:d=2', 4, 1, 2],
    ['surface:d=6', 36, 1, 6],
    ['surface:d=17', 289, 1, 17],
    ['toric:d=2', 4, 2, 2],
    ['toric:d=18', 324, 2, 18],
    ['colour:d=3', 7, 1, 3],
    ['colour:d=7', 37, 1, 7],
    ['colour:d=5,tiling=4.8.8', 17, 1, 5],
    ['colour:d=7,tiling=4.8.8', 31, 1, 7],
    ['xzzx:d=5', 13, 1, 5],
    ['xzzx:d=7', 25, 1, 7],
    ['lift-connected:r=1', 15, 3, 3],
    ['lift-connected:r=2', 65, 5, 5],
    ['lift-connected:r=3', 175, 7, 7],
    ['bivariate-bicycle:l=6,m=6', 72, 12, 6],
  ])('%s is [[%i,%i,%i]], and says so', async (recipe, n, k, d) => {
    const code = build(recipe);
    const { lower, upper } = await quantumDistance(code);
    expect([code.n, code.k, code.options.distance, lower, upper]).toEqual([n, k, d, d, d]);
  });

  it.each([
    ['colour:d=17', 217, 1],
    ['colour:d=17,tiling=4.8.8', 161, 1],
    ['xzzx:d=17', 145, 1],
    ['hypergraph-product:a=1/1/0_0/1/1', 13, 1],
    ['hypergraph-product:l=7,a=0/1/3,b=0/1', 98, 6],
    ['bivariate-bicycle:l=15,m=3,a=x^9+y+y^2,b=1/x2/x7', 90, 8],
  ])('%s is [[%i,%i]]', (recipe, n, k) => {
    expect(build(recipe)).toMatchObject({ n, k });
  });

  it.each([
    ['surface:d=1000000', 'd must be from 2'],
    ['toric:d=5', 'even, such as 4 or 6'],
    ['colour:d=4', 'odd'],
    ['haah:l=1000', 'number of qubits'],
    ['haah:l=1', 'two terms of a'],
    ['lift-connected:r=900', 'number of qubits'],
    ['hypergraph-product:l=100000,a=0/1', 'number of qubits'],
    ['hypergraph-product:a=1/2', 'an entry of a'],
    ['gb:l=7,a=0/7,b=0', 'an entry of a must be from 0 to 6'],
    ['gb:l=7,a=0/1,b=3/3', 'b lists 3 twice'],
    ['generalized-product:l=7,a=0/7,b=0/1', 'from 0 to 6, got 7'],
    ['circulant:l=7,x=0/1,z=0/3', 'must commute'],
    ['bivariate-bicycle:l=6,m=6,a=x+z', 'a takes a polynomial'],
    ['bivariate-bicycle:l=6,m=6,b=x+', 'b takes a polynomial'],
    ['lifted-product:name=tanner,l=3', 'not both'],
  ])('refuse %s', (recipe, message) => {
    expect(() => build(recipe)).toThrow(message);
  });
});
