import { expect, test } from 'vitest';
import { findTrappingSets, girth, setsOfOrbit } from '../../../src/analysis/index.ts';
import { tannerCode } from '../../../src/construct/separable.ts';
import { Code } from '../../../src/index.ts';
import { generatorOrbits } from '../../../src/topics/quantum/analysis/trapping/generator-sets.ts';
import { findProductTrappingSets } from '../../../src/topics/quantum/analysis/trapping/product-sets.ts';
import { hypergraphProduct } from '../../../src/topics/quantum/construct/products.ts';
import { searchBiases } from '../../../src/topics/quantum/design/biases.ts';
import { countConnectedRows, flipBits, syndromeOfBits } from '../../reference/quantum-flipping.ts';
import { workspace } from '../../support/cli.ts';
import { countFrames, uncorrected } from '../../support/quantum.ts';
import { tannerProduct as code, errorOn, rowsOf, TANNER_PRODUCT } from '../../support/quantum-flipping.ts';

test('the sets of [[1054,140]] are as many as its degrees give, and trap the plain decoder', async () => {
  const { classes } = await findProductTrappingSets(code, { maxSize: 5, maxOdd: 3, list: true });
  // 775 VV qubits are on 3 generators each, and 279 CC qubits on 5. Tanner's code has 155 (5,3) sets, and 5 copies.
  const expected = { '5+3': 465, '4+3,4+3:v01': 775 * 3, '5+2,5+2:c01': 279 * 10, '5,3': 155 * 5 };
  for (const [errors, half] of Object.entries({ X: code.hz, Z: code.hx })) {
    const own = classes.filter((each) => each.errors === errors);
    expect(Object.fromEntries(own.map(({ form, trapping }) => [form, trapping]))).toEqual(expected);
    const rows = rowsOf(half);
    for (const { origin, sets, trapping, confined, escaped, orbits } of own) {
      expect(trapping).toBe(sets);
      const plainly = (error, more) =>
        flipBits(rows, code.n, syndromeOfBits(rows, errorOn(code, error)), more);
      // Theorem 2 needs the errors to stay in the set. Within a classical code, the schedule changes nothing.
      if (confined === sets) expect(escaped).toBe(origin === 'stabilizer' ? sets : 0);
      else {
        const cleared = orbits.filter(({ error }) => plainly(error, { iterations: 24, bitPairs: 775 }).ok);
        expect(escaped).toBe(31 * cleared.length);
        expect(escaped).toBeLessThan(sets);
      }
      for (const { qubits, error, spill } of [orbits[0], orbits.at(-1)]) {
        const bits = errorOn(code, error);
        const { ok, values } = plainly(error, { iterations: 30 });
        expect(ok).toBe(false);
        expect([...qubits, ...spill]).toEqual(
          expect.arrayContaining([...bits.keys()].filter((bit) => bits[bit] !== values[bit])),
        );
      }
    }
  }
});

test('Theorems 1 and 2: in a hypergraph product of girth 8, one or two generators trap Algorithm 1 alone', async () => {
  const classical = Code.fromShifts(9, [
    [0, 0, 0, 0],
    [0, 1, 4, 6],
    [0, 5, 2, 3],
  ]);
  expect(girth(classical)).toBe(8);
  const { classes } = await findProductTrappingSets(hypergraphProduct(classical, classical));
  // 36² VV qubits are on 3 generators each, and 27² CC qubits on 4.
  const counts = [27 * 36, 36 * 36 * 3, 27 * 27 * 6];
  for (const key of ['confined', 'escaped'])
    expect(classes.map((each) => each[key])).toEqual([...counts, ...counts]);
});

test.each([1, 2, 3, 4])('orbits of %i rows count each connected set once, short orbits too', (size) => {
  const circulants = Code.fromShifts(6, [
    [[0, 3], 1, -1],
    [2, -1, [0, 2]],
    [-1, 4, 5],
  ]);
  for (const circulantSize of [1, 6]) {
    const orbits = [...generatorOrbits(circulants.matrix, size, circulantSize)];
    expect(orbits.reduce((sum, { multiplicity }) => sum + multiplicity, 0)).toBe(
      countConnectedRows(rowsOf(circulants), size),
    );
  }
});

test("tuned biases correct all 1550 copies of the (5,3) sets of Tanner's code, and the default ones none", async () => {
  const { edgeBiases, left } = await searchBiases(code, { maxSize: 5, maxOdd: 3 });
  expect(left).toEqual({});
  const { orbits } = await findTrappingSets(tannerCode(), { maxSize: 5, maxOdd: 3, list: true });
  const sets = orbits.flatMap((orbit) => setsOfOrbit(tannerCode(), orbit));
  // VV block (i, j) is block 5i + j. X errors meet the second code along j, and Z errors the first along i.
  const errors = [0, 1, 2, 3, 4].flatMap((copy) =>
    sets.flatMap((bits) => {
      const placed = (blockOf) => bits.map((bit) => 31 * blockOf(Math.floor(bit / 31)) + (bit % 31));
      const [alongSecond, alongFirst] = [placed((j) => 5 * copy + j), placed((i) => 5 * i + copy)];
      return [errorOn(code, alongSecond, 1), errorOn(code, alongFirst, 2)];
    }),
  );
  expect(await uncorrected(code, { decoder: 'scheduled-min-sum', iterations: 20 }, errors)).toHaveLength(
    1550,
  );
  expect((await uncorrected(code, { decoder: 'diversity', edgeBiases }, errors)).length).toBe(0);
});

test('at 20 iterations, the schedule loses under half the frames that flooding does', async () => {
  const options = { at: 0.025, channel: 'bit-flip', frames: 8000, iterations: 20 };
  const flooding = await countFrames(code, { decoder: 'min-sum', ...options });
  const scheduled = await countFrames(code, { decoder: 'scheduled-min-sum', ...options });
  expect(flooding.frameErrors).toBeGreaterThan(40);
  expect(scheduled.frameErrors).toBeLessThan(flooding.frameErrors / 2);
});

test("a failure's posteriors serve OSD", async () => {
  const options = {
    at: 0.025,
    channel: 'bit-flip',
    frames: 200,
    iterations: 6,
    decoder: 'scheduled-min-sum',
  };
  const [alone, helped] = [
    await countFrames(code, options),
    await countFrames(code, { ...options, post: 'osd' }),
  ];
  expect(helped.frameErrors).toBeLessThan(alone.frameErrors / 2);
});

test('biases tuned on files decode the same there as on the recipe, in a worker', () => {
  const { json, read, list, expectBadInput } = workspace();
  json(`quantum export ${TANNER_PRODUCT} --hx x.alist --hz z.alist`);
  const search = 'quantum search biases x.alist,z.alist --out biases.txt';
  expectBadInput(`${search} --max-size 3 --max-odd 1`, 'fail on no error');
  expect(list()).toEqual(['x.alist', 'z.alist']);
  json(`${search} --max-size 5 --max-odd 3`);
  const flags =
    `--at 0.075 --frames 100 --workers 1 --decoder diversity --edge-biases ${read('biases.txt')}`.trim();
  const [fromFiles, fromRecipe] = ['x.alist,z.alist', TANNER_PRODUCT].map(
    (name) => json(`quantum simulate ${name} ${flags}`).points[0].frameErrors,
  );
  expect(fromFiles).toBeGreaterThan(0);
  expect(fromFiles).toBe(fromRecipe);
  expect(json('quantum trapping-sets x.alist,z.alist --max-generators 1').classes).toMatchObject([
    { errors: 'X', trapping: 465 },
    { errors: 'Z', trapping: 465 },
  ]);
  expectBadInput('quantum trapping-sets x.alist,z.alist --max-size 5', 'need each other');
});
