import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { transpose } from '../../src/algebra/sparse-matrix.ts';
import { Bounds } from '../../src/analysis/distance/bounds.ts';
import { enumerateCodewords } from '../../src/analysis/distance/enumeration.ts';
import { minimumDistance } from '../../src/analysis/distance/minimum-distance.ts';
import { searchTree } from '../../src/analysis/distance/tree-search.ts';
import { matrixSvg } from '../../src/analysis/picture/matrix-svg.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { Code } from '../../src/index.ts';
import { workspace } from '../support/cli.ts';
import { expectWitness, productCode, tannerCode } from '../support/known-codes.ts';
import { hasShared, sharedCode } from '../support/shared.ts';

const upTo = (count) => [...Array(count).keys()];

async function expectDistance(code, distance) {
  const result = await minimumDistance(code, { seconds: 600 });
  expect(result).toMatchObject({ lower: distance, upper: distance, exact: true });
  expectWitness(code, result);
}

test("Tanner's (155,64) code has distance 20", () => expectDistance(tannerCode(), 20));

test('the (155,64) code without (5,3) trapping sets has distance 14', () =>
  expectDistance(
    Code.fromShifts(31, [
      [0, 0, 0, 0, 0],
      [0, 1, 26, 30, 21],
      [0, 7, 14, 8, 16],
    ]),
    14,
  ));

test.skipIf(!hasShared)('CCSDS (128,64) has distance 14', () =>
  expectDistance(sharedCode('CCSDS_64_128.alist'), 14),
);

test('the 5 x 72 array code has a word of weight 12, and a seed repeats the search', async () => {
  const code = productCode(73, upTo(5), upTo(72));
  const searchTo12 = () => {
    const stopper = new AbortController();
    const onProgress = (status) => status.includes(' to 12 ') && stopper.abort();
    return minimumDistance(code, { seconds: 600, signal: stopper.signal, onProgress });
  };
  const found = await searchTo12();
  expectWitness(code, found);
  expect(found.lower).toBeGreaterThanOrEqual(6);
  expect(found.upper).toBe(12);
  expect((await searchTo12()).witness).toEqual(found.witness);
});

test('the two proofs agree on codes too large for brute force, punctured or not', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const z = 5 + (seed % 6);
    const code = codeFromRecipe(
      `qc:z=${z},rows=4,cols=7,weight=3/4,seed=${seed},puncture=${[0, z, 3, 0][seed % 4]}`,
    );
    const byColumn = transpose(code.matrix);
    const [byTree, byEnumeration] = [new Bounds(code), new Bounds(code)];
    for (const search = searchTree(code.matrix, byColumn, byTree); !byTree.isSettled;) search.next();
    const search = enumerateCodewords(byColumn, byEnumeration, new Random(seed));
    while (!byEnumeration.isSettled) search.next();
    expect(byEnumeration.upper).toBe(byTree.upper);
  }
});

async function expectBounds(code) {
  const result = await minimumDistance(code, { seconds: 3 });
  expect(result.exact).toBe(false);
  expect(result.lower).toBeLessThan(result.upper);
  expectWitness(code, result);
  expect(matrixSvg(code).length).toBeLessThan(100_000);
}

test.each(['flash-4k:shorten=0', 'flash-4k:rescale=7000'])('%s gets bounds and a small picture', (recipe) =>
  expectBounds(codeFromRecipe(recipe)),
);

test.skipIf(!hasShared).each(['DVB-S2_64800x6480.alist', 'AR4JA_4096_8192.qc'])('so does %s', (file) =>
  expectBounds(sharedCode(file)),
);

test('a million bits without structure make a small picture', () => {
  const random = new Random(1);
  const rows = upTo(500_000).map(() => upTo(4).map((quarter) => 250_000 * quarter + random.below(250_000)));
  expect(matrixSvg(Code.fromRows(1_000_000, rows)).length).toBeLessThan(300_000);
});

test('info says when it has only bounds, and refuses options that would do nothing', () => {
  const { run, json, expectBadInput } = workspace();
  expect(run('info flash-4k --distance --seconds 0').stdout).toMatch(/at least 1, at most \d+ \(only bounds/);
  expect(json('info pg:m=2,q=4 --distance --seed 7')).toMatchObject({
    columnWeights: { 5: 21 },
    rowWeights: { 5: 21 },
    distance: { lower: 6, upper: 6, exact: true },
  });
  expectBadInput('info flash-4k --seconds 5', /--seconds needs --distance/);
  expectBadInput('info flash-4k --picture h.png', /must end in \.svg/);
  expectBadInput('info flash-4k --picture missing/h.svg', /cannot write/);
});
