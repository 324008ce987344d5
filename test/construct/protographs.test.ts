import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { selectColumns } from '../../src/algebra/sparse-matrix.ts';
import { triangulate } from '../../src/algebra/triangulate.ts';
import { girth } from '../../src/analysis/index.ts';
import { GrowingGraph } from '../../src/construct/growing-graph.ts';
import { codeFromRecipe, modifyCode } from '../../src/construct/index.ts';
import { protographCode } from '../../src/construct/protograph.ts';
import { codeFromEdges, range } from '../../src/construct/qc-edges.ts';
import { Code, createCodec, formatCode } from '../../src/index.ts';
import {
  blockAccumulator,
  encodeAra,
  encodeChain,
  parallelAccumulators,
  serialAccumulator,
} from '../reference/accumulate.ts';
import { expand, pack, unpack } from '../reference/linear.ts';
import { runs, seeds } from '../support/arbitraries.ts';
import { EXAMPLES } from '../support/liva-examples.ts';

const rowsOf = (code) => range(code.m).map((row) => [...code.row(row)]);
const tally = (values) =>
  values.reduce((counts, value) => Object.assign(counts, { [value]: (counts[value] ?? 0) + 1 }), {});
const rowWeights = (code) => tally(rowsOf(code).map((row) => row.length));
const columnWeights = (code) => tally(Object.values(tally(rowsOf(code).flat())));

/** For each row of H, its ones in each run of `lift` columns. */
function edgeCounts(code, lift) {
  return rowsOf(code).map((row) =>
    range(code.n / lift).map((type) => row.filter((bit) => Math.floor(bit / lift) === type).length),
  );
}

describe('protograph lifting', () => {
  const BASE = 'base=1/2/1/1/0_2/1/1/1/0_1/2/0/0/1';

  test('every check has the edges of its type, in one step or two', () => {
    fc.assert(
      fc.property(
        seeds,
        fc.integer({ min: 3, max: 14 }),
        fc.constantFrom(1, undefined),
        (seed, lift, prelift) => {
          const random = new Random(seed);
          const base = [
            [1, 1, random.below(4)],
            [random.below(4), random.below(3), 1],
          ];
          const code = protographCode({ base, lift, prelift, seed });
          expect(edgeCounts(code, lift)).toEqual(base.flatMap((row) => new Array(lift).fill(row)));
          expect(rowsOf(code).every((row) => new Set(row).size === row.length)).toBe(true);
          const weights = range(3).flatMap((type) => new Array(lift).fill(base[0][type] + base[1][type]));
          expect(Object.values(tally(rowsOf(code).flat()))).toEqual(weights);
        },
      ),
      runs(25),
    );
  });

  test('two steps leave no heavy circulant, and punctured columns are not sent', () => {
    const code = codeFromRecipe(`protograph:${BASE},lift=512,punctured-cols=1`);
    expect([code.n, code.k, code.rate, code.circulantSize]).toEqual([2560, 1024, 0.5, 128]);
    expect([...code.punctured]).toEqual(range(512, 512));
    expect(Math.max(...edgeCounts(code, 128).flat())).toBe(1);
    expect(girth(code)).toBeGreaterThanOrEqual(10);
  });

  test.each([1, 2, 3, 4, 5, 6])(
    'heavy circulants keep their shifts 32 apart and close no 4-cycle, seed %i',
    (seed) => {
      const code = codeFromRecipe(`protograph:base=3/3,lift=160,prelift=1,seed=${seed}`);
      const [a, b, c, d, e, f] = code.row(0);
      expect(Math.min(b - a, c - b, a + 160 - c, e - d, f - e, d + 160 - f)).toBeGreaterThanOrEqual(32);
      expect(girth(code)).toBe(6);
    },
  );
});

describe('accumulator codes', () => {
  const serial = { size: 1, accumulator: serialAccumulator };
  const folded = { size: 8, accumulator: serialAccumulator };
  const block = { size: 8, accumulator: blockAccumulator };

  test.each([
    ['ra:k=40', 1 / 4, 0, encodeChain, { ...serial, m: 120 }],
    ['ra:k=32,repeat=4,systematic=no,z=8', 1 / 4, 8, encodeChain, { ...block, m: 128 }],
    ['ira:k=90,m=45,repeat=3:0.8/8:0.2', 2 / 3, 0, encodeChain, { ...serial, m: 45 }],
    ['ira:k=64,m=64,repeat=5,z=8,accumulator=serial', 1 / 2, 0, encodeChain, { ...folded, m: 64 }],
    ['ira:k=64,m=56,z=8', 8 / 15, 8, encodeChain, { ...block, m: 56 }],
    ['ira:k=60,m=60,feedback=0/1/3', 1 / 2, 0, encodeChain, { ...serial, m: 60, feedback: [0, 1, 3] }],
    ['ira:k=64,m=64,z=8,feedback=0/2/5', 1 / 2, 0, encodeChain, { ...folded, m: 64, feedback: [0, 2, 5] }],
    ['iraa:k=50,m=50', 1 / 2, 0, encodeChain, { ...serial, m: 50 }],
    ['iraa:k=48,m=48,z=8,intermediate=sent', 1 / 3, 16, encodeChain, { ...block, m: 48 }],
    ['ara:k=60,repeat=3', 1 / 2, 0, encodeAra, serial],
    ['ara:k=128,z=8,rate=2/3,accumulator=serial', 2 / 3, 0, encodeAra, folded],
    ['ara:k=192,z=8,rate=3/4', 3 / 4, 8, encodeAra, { ...block, precoder: parallelAccumulators }],
  ])(
    '%s has its data first, a gap of a block at most for each accumulator, and the words of its diagram',
    async (recipe, rate, gap, encode, settings) => {
      const code = codeFromRecipe(recipe);
      expect([code.rank, code.informationPositions.at(-1), code.rate]).toEqual([code.m, code.k - 1, rate]);
      const { size, blocks } = code.circulants;
      const parity = selectColumns(blocks, range(blocks.rowCount, code.k / size));
      expect(triangulate(parity).gapColumns.length * size).toBe(gap);
      const codec = await createCodec(code);
      for (const seed of [1, 2, 3]) {
        const data = unpack(new Random(seed).bytes(codec.dataBytes), code.k);
        expect(unpack(codec.encode(pack(data)), code.n)).toEqual(encode(rowsOf(code), data, settings));
      }
    },
  );

  test('RA repeats each bit alike and combines none; IRA follows its shares', () => {
    expect(rowWeights(codeFromRecipe('ra:k=40'))).toEqual({ 2: 1, 3: 119 });
    expect(columnWeights(codeFromRecipe('ra:k=40'))).toEqual({ 1: 1, 2: 119, 3: 40 });
    expect(columnWeights(codeFromRecipe('ira:k=90,m=45,repeat=3:0.8/8:0.2'))).toEqual({
      1: 1,
      2: 44,
      3: 72,
      8: 18,
    });
  });

  test.each([
    ['ira:k=40,m=40,repeat=5', [[5, 2]], []],
    [
      'iraa:k=40,m=40',
      [
        [3, 2, 0],
        [0, 1, 2],
      ],
      range(40, 40),
    ],
    // AR4A's degrees are 1, 4 and 6, punctured. The two parity types of degree 2 are counted together.
    [
      'ara:k=80',
      [
        [1, 0, 2, 0],
        [0, 1, 3, 2],
        [0, 3, 1, 2],
      ],
      range(40, 80),
    ],
  ])('%s is a lift of its protograph, but for the start of each accumulator', (recipe, base, punctured) => {
    const code = codeFromRecipe(recipe);
    const counts = edgeCounts(code, 40).map((row) =>
      row.length > 3 ? [...row.slice(0, 3), row[3] + row[4]] : row,
    );
    const odd = range(code.m).filter((row) => `${counts[row]}` !== `${base[Math.floor(row / 40)]}`);
    expect(odd).toEqual(base.length === 1 ? [0] : [0, 40]);
    expect([...code.punctured]).toEqual(punctured);
  });
});

describe('Reed-Solomon-based arrays', () => {
  test.each([
    [EXAMPLES[6], 2048, 325, { 6: 2048 }, { 32: 384 }],
    [`${EXAMPLES[6]},polynomial=67,order=integers`, 2048, 319, { 6: 2048 }, { 32: 384 }],
    [EXAMPLES[7], 5256, 361, { 5: 5256 }, { 72: 365 }],
    // The paper prints k = 1692.
    [EXAMPLES[8], 2016, 2016 - 1697, { 6: 2016 }, { 32: 378 }],
    [EXAMPLES[9], 16384, 2047, { 4: 16384 }, { 32: 2048 }],
    [EXAMPLES[10], 4672, 2336, { 2: 16 * 73, 3: 40 * 73, 9: 8 * 73 }, { 7: 2336 }],
  ])('%s has its published size and weights, and girth 6', (recipe, n, rank, columns, rows) => {
    const code = codeFromRecipe(recipe);
    expect([code.n, code.rank, girth(code)]).toEqual([n, rank, 6]);
    expect([columnWeights(code), rowWeights(code)]).toEqual([columns, rows]);
  });

  test('labels choose the rows and columns, in their order', () => {
    expect(rowsOf(codeFromRecipe('array:p=7,row-labels=0/1/3,col-labels=5/2/6'))).toEqual(
      expand(7, [
        [0, 0, 0],
        [5, 2, 6],
        [1, 6, 4],
      ]),
    );
    // In GF(5) with α = 2 the labels stand for 0, 1, 2, 4 and 3.
    expect(rowsOf(codeFromRecipe('rs-qc:q=5,rows=2,col-labels=0/1/2/3/4'))).toEqual(
      expand(4, [
        [-1, 0, 1, 2, 3],
        [2, -1, 0, 3, 1],
      ]),
    );
  });

  test.each(['rs:q=9,rows=9,cols=9', 'rs-qc:q=9,rows=9,cols=9'])('the whole of %s has no 4-cycle', (recipe) =>
    expect(girth(codeFromRecipe(recipe))).toBe(6),
  );

  test('a mask applies to any array, and keeps circulants and puncturing', () => {
    const code = Code.fromShifts(
      9,
      [
        [0, [1, 4], 2, 7],
        [3, 5, -1, 8],
      ],
      { punctured: [4] },
    );
    const masked = modifyCode(code, 'mask=1/1/1/0_0/1/1/1');
    expect(rowsOf(masked)).toEqual(
      expand(9, [
        [0, [1, 4], 2, -1],
        [-1, 5, -1, 8],
      ]),
    );
    expect([masked.circulantSize, ...masked.punctured]).toEqual([9, 4]);
    expect(rowsOf(codeFromRecipe('array:p=5,rows=3,cols=3,mask-circulants=110'))).toEqual(
      expand(5, [
        [0, 0, -1],
        [-1, 1, 2],
        [0, -1, 4],
      ]),
    );
    expect(columnWeights(codeFromRecipe('rs:q=8,rows=4,cols=8,mask-weights=3,mask-block=8'))).toEqual({
      3: 64,
    });
  });
});

describe('progressive edge growth', () => {
  test('the search from both ends finds the girth, however soon the first end stops', () => {
    fc.assert(
      fc.property(seeds, fc.integer({ min: 1, max: 9 }), fc.constantFrom(0, 20, 1e6), (seed, size, steps) => {
        const random = new Random(seed);
        const shape = { size, blockRows: 6, blockColumns: 8 };
        const edges = random
          .shuffle(range(48))
          .slice(0, 16)
          .map((cell) => ({ row: cell % 6, column: Math.floor(cell / 6), shift: random.below(size) }));
        const graph = new GrowingGraph(shape, 4);
        const lengths = edges.map((edge) => {
          graph.connect(edge);
          graph.surround(edge.column, steps, edge.row * size + ((size - edge.shift) % size));
          return graph.cycleVia(edge.row, edge.shift, 1e6);
        });
        expect(Math.min(...lengths)).toBe(girth(codeFromEdges(shape, edges)));
      }),
      runs(60),
    );
  });

  test.each([
    ['peg:n=1008,m=504', { 3: 1008 }, { 6: 504 }, 1, 8],
    ['peg:n=576,m=288,z=24', { 3: 576 }, { 6: 288 }, 24, 8],
    ['peg:n=200,m=100,weight=2:0.5/3:0.3/6:0.2', { 2: 100, 3: 60, 6: 40 }, { 6: 80, 7: 20 }, 1, 6],
    ['peg:n=200,m=100,lambda=2:0.4/3:0.6,rho=4:0.4/6:0.6', { 2: 100, 3: 100 }, { 4: 50, 6: 50 }, 1, 8],
    ['peg:n=8,m=4,weight=3', { 3: 8 }, { 6: 4 }, 1, 4],
  ])('%s has exactly its weights', (recipe, columns, rows, size, leastGirth) => {
    const code = codeFromRecipe(recipe);
    expect([columnWeights(code), rowWeights(code)]).toEqual([columns, rows]);
    expect(code.circulantSize % size).toBe(0);
    expect(girth(code)).toBeGreaterThanOrEqual(leastGirth);
  });
});

test.each(['protograph:base=2/1/1,lift=16', 'ara:k=32', 'peg:n=40,m=20'])('the seed decides %s', (recipe) => {
  const build = (seed) => formatCode(codeFromRecipe(`${recipe},seed=${seed}`), 'alist');
  expect(build(5)).toBe(build(5));
  expect(build(5)).not.toBe(build(6));
});

test.each([
  ['protograph:base=3/1,lift=2', /lift must be from 3/],
  ['protograph:base=1/0_1/0,lift=8', /column 1 must have an edge/],
  ['protograph:base=2/1,lift=10,prelift=4', /divisor of 10, such as 2 or 5/],
  ['protograph:base=2/1,lift=8,punctured-cols=2', /from 0 to 1, got 2/],
  ['ira:k=100,m=64,z=8', /multiple of 8, such as 96 or 104/],
  ['ira:k=64,m=16,z=8', /at least 3 blocks of 8, got 2/],
  ['ira:k=64,m=64,feedback=1/2', /include the exponent 0/],
  ['ira:k=64,m=64,z=8,feedback=0/2,accumulator=block', /needs the feedback 0\/1/],
  ['ara:k=64,rate=3/5', /1\/2, 2\/3, 3\/4/],
  ['peg:n=100,m=50,row-weight=7', /mean row weight must be 6 /],
  ['peg:n=96,m=16,z=8', /column weight must be from 1 to 2/],
  ['peg:n=20000,m=10000,weight=60', /edges to grow/],
  ['array:p=72,rows=3,cols=9', /a prime, such as 71 or 73/],
  ['array:p=7,row-labels=1/1,cols=3', /lists 1 twice/],
  ['array:p=7,rows=3,row-labels=1/2,cols=3', /must list 3 labels/],
  ['rs:q=12,rows=3,cols=9', /prime power, such as 11 or 13/],
  ['rs:q=65536,rows=64,cols=64', /number of ones/],
  ['array:p=7,rows=2,cols=3,mask=1/1_1/1', /must have 3 columns/],
  ['array:p=7,rows=2,cols=3,mask=1/0/1_1/0/1', /leaves none to bit 7/],
  ['array:p=7,rows=2,cols=4,mask-circulants=11/1', /equally long/],
  ['qc:z=8,rows=4,cols=8,weight=3,mask-weights=2', /needs a full array/],
])('%s is refused', (recipe, message) => expect(() => codeFromRecipe(recipe)).toThrow(message));
