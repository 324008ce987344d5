// Figures from Kou, Lin and Fossorier, "Low-Density Parity-Check Codes Based on Finite Geometries: A Rediscovery
// and New Results", with the ranks that docs/papers.md corrects, and from Liva et al., "Design of LDPC Codes".
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { countCycles, girth } from '../../src/analysis/index.ts';
import { codeFromRecipe, splitColumns, splitRows } from '../../src/construct/index.ts';
import { Code, createCodec } from '../../src/index.ts';
import { createDecoder } from '../../src/simulate/index.ts';
import { pack, syndrome, unpack } from '../reference/linear.ts';

const rowsOf = (code) => Array.from({ length: code.m }, (_, row) => [...code.row(row)]);
const sizeOf = (recipe) => {
  const { n, k } = codeFromRecipe(recipe);
  return [n, k];
};
const columnWeights = (code) => {
  const weights = new Array(code.n).fill(0);
  for (const column of rowsOf(code).flat()) weights[column]++;
  return new Set(weights);
};

describe('dimensions', () => {
  test.each([
    ['eg:m=2,q=4', 15, 7],
    ['eg:m=2,q=8', 63, 37],
    ['eg:m=2,q=16', 255, 175],
    ['eg:m=2,q=32', 1023, 781],
    ['eg:m=2,q=64', 4095, 3367],
    ['eg:m=2,q=128', 16383, 14197],
    ['pg:m=2,q=4', 21, 11],
    ['pg:m=2,q=8', 73, 45],
    ['pg:m=2,q=16', 273, 191],
    ['pg:m=2,q=32', 1057, 813],
    ['pg:m=2,q=64', 4161, 3431],
    ['pg:m=2,q=128', 16513, 14325],
    ['pg:m=3,q=4', 85, 24],
    ['pg:m=3,q=4,type=2', 357, 296],
    ['eg:m=3,q=8', 511, 139],
    ['eg:m=3,q=8,type=2', 4599, 4227],
    ['eg:m=3,q=8,type=2,form=interleaved', 4599, 4227],
    ['eg:m=5,q=4,type=2', 86955, 85963],
    ['eg:m=2,q=16,z=15', 255, 175],
    ['eg:m=2,q=16,flats=1', 239, 160],
    ['eg:m=2,q=16,pencil=2', 224, 146],
    ['eg:m=2,q=16,split=5,split-rows=2', 1275, 765],
    ['eg:m=3,q=8,split=24', 12264, 7671],
    ['bibd:t=7', 1044, 899],
  ])('%s is (%i, %i)', (recipe, n, k) => expect(sizeOf(recipe)).toEqual([n, k]));

  test.each([
    ['eg:m=3,q=8', 9, 8, [4088, 3716]],
    ['eg:m=3,q=8', 9, 6, [3066, 2694]],
    ['eg:m=3,q=8', 9, 3, [1533, 1161]],
    ['pg:m=3,q=8', 8, 6, [3510, 3109]],
  ])('%s: of its %i circulants, any %i give %j', (space, classCount, kept, size) => {
    const subsets = Array.from({ length: 2 ** classCount }, (_, mask) =>
      [...Array(classCount).keys()].filter((index) => (mask >> index) & 1),
    ).filter((subset) => subset.length === kept);
    for (const subset of subsets) expect(sizeOf(`${space},type=2,classes=${subset.join('/')}`)).toEqual(size);
  });

  // The paper's (7) and (18): which powers of α are roots of the generator polynomial.
  test.each([
    ['eg', 2, 4],
    ['eg', 3, 3],
    ['eg', 5, 2],
    ['pg', 2, 4],
    ['pg', 3, 2],
    ['pg', 3, 3],
  ])('%s(%i, 2^%i) has as many roots as its rank', (family, m, s) => {
    const q = 2 ** s;
    const order = q ** (family === 'pg' ? m + 1 : m) - 1;
    const digitSum = (h) => (h === 0 ? 0 : (h % q) + digitSum(Math.floor(h / q)));
    const roots = [...Array(order).keys()].filter((h) => {
      const weight = Math.max(...Array.from({ length: s }, (_, l) => digitSum((h * 2 ** l) % order)));
      return weight <= (m - 1) * (q - 1) && (family === 'pg' ? h % (q - 1) === 0 : h > 0);
    });
    expect(codeFromRecipe(`${family}:m=${m},q=${q}`).rank).toBe(roots.length);
  });
});

describe('structure', () => {
  test('the lines are those of Examples 1 and 2', () => {
    expect(rowsOf(codeFromRecipe('eg:m=2,q=4'))).toContainEqual([7, 8, 10, 14]);
    const rows = rowsOf(codeFromRecipe('pg:m=3,q=4'));
    expect(rows.slice(0, 17)).toEqual(rows.slice(0, 17).map((_, i) => [0, 17, 34, 51, 68].map((p) => p + i)));
    for (const line of ['0 24 40 71 84', '1 49 58 81 84', '3 14 32 78 84', '11 19 41 77 84']) {
      expect(rows).toContainEqual(line.split(' ').map(Number));
    }
  });

  test.each([
    ['eg:m=2,q=4', 210],
    ['eg:m=2,q=8', 25284],
    ['eg:m=2,q=8,z=7', 25284],
    ['eg:m=2,q=16', 2152200],
    ['pg:m=2,q=4', 1120],
    ['pg:m=2,q=8', 56064],
    ['pg:m=2,q=16', 3168256],
    ['pg:m=3,q=4', 95200],
    ['pg:m=3,q=4,type=2', 95200],
  ])('%s has girth 6 and %i cycles of that length', (recipe, cycles) => {
    const code = codeFromRecipe(recipe);
    expect([girth(code), countCycles(code, 6)]).toEqual([6, cycles]);
  });

  test.each([
    'pg:m=2,q=9',
    'pg:m=3,q=3',
    'pg:m=3,q=3,z=5',
    'pg:m=5,q=2,z=7',
    'bibd:t=2,type=1',
    'bibd:t=7,type=1',
  ])('in %s, each pair of points is on one line', (recipe) => {
    const code = codeFromRecipe(recipe);
    const pairs = rowsOf(code).flatMap((row) =>
      row.flatMap((a, i) => row.slice(i + 1).map((b) => a * code.n + b)),
    );
    const all = (code.n * (code.n - 1)) / 2;
    expect([pairs.length, new Set(pairs).size]).toEqual([all, all]);
  });

  test('a codeword stays one under the shift of its form', async () => {
    for (const [recipe, shift] of [
      ['pg:m=3,q=4', 1],
      ['eg:m=3,q=4,type=2,form=interleaved', 5],
    ]) {
      const code = codeFromRecipe(recipe);
      const codec = await createCodec(code);
      const bits = unpack(codec.encode(new Random(1).bytes(codec.dataBytes)), code.n);
      expect(bits).toContain(1);
      expect(syndrome(rowsOf(code), [...bits.slice(shift), ...bits.slice(0, shift)])).not.toContain(1);
    }
  });

  test('shortening removes the rows that the paper counts', () => {
    const weights = rowsOf(codeFromRecipe('eg:m=2,q=16,flats=1')).map((row) => row.length);
    expect([15, 16].map((weight) => weights.filter((other) => other === weight).length)).toEqual([240, 14]);
    expect(codeFromRecipe('eg:m=2,q=16,pencil=2').m).toBe(225);
    expect(codeFromRecipe('eg:m=3,q=4,flats=0/2').n).toBe(64 - 2 * 16);
    expect(codeFromRecipe('eg:m=3,q=4,flats=1/2').n).toBe(64 - 2 * 16 - 1);
    expect(codeFromRecipe('pg:m=3,q=4,flats=0').n).toBe(64);
  });
});

describe('splitting', () => {
  test('ones are dealt out in turn', () => {
    const code = Code.fromRows(2, [[0, 1], [0], [0, 1]]);
    expect(rowsOf(splitColumns(code, 2))).toEqual([[0, 2], [1], [0, 3]]);
    expect(rowsOf(splitRows(Code.fromRows(5, [[0, 1, 2, 4]]), 2))).toEqual([
      [0, 2],
      [1, 4],
    ]);
  });

  test('a circular split counts from the diagonals, one circulant after another', () => {
    // Column 0 has its ones in rows 1 and 5 of the upper circulant, and 0, 2 and 3 of the lower.
    const split = splitColumns(Code.fromShifts(7, [[[6, 2]], [[0, 5, 4]]]), 2, { circular: true });
    expect(rowsOf(split)).toEqual(
      rowsOf(
        Code.fromShifts(7, [
          [[6, 2], -1],
          [4, [0, 5]],
        ]),
      ),
    );
  });

  test('circular splits keep the circulants, the girth and the weights of Example 6', () => {
    const code = codeFromRecipe('eg:m=2,q=16,qc-split=5,qc-split-rows=2');
    expect([code.n, code.m, code.circulantSize, code.edges / code.m]).toEqual([1275, 510, 255, 8]);
    expect(columnWeights(code)).toEqual(new Set([3, 4]));
    expect(girth(code)).toBeGreaterThanOrEqual(6);
  });
});

test('majority logic corrects any 32 errors of the (4095, 3367) code, even those in the most checks of one bit', async () => {
  const code = codeFromRecipe('eg:m=2,q=64');
  const decoder = await createDecoder(code, { decoder: 'majority-logic' });
  const codec = await createCodec(code);
  const data = new Random(2).bytes(codec.dataBytes);
  const bits = unpack(codec.encode(data), code.n);
  const neighbours = rowsOf(code).flatMap((row) => (row[0] === 0 ? [row[1]] : []));
  const corrects = (errors) => {
    const llrs = Float32Array.from(bits, (bit, position) => (bit ^ errors.includes(position) ? -1 : 1));
    return String(decoder.decode(llrs).data) === String(pack(unpack(data, code.k)));
  };
  expect(corrects(neighbours.slice(0, 32))).toBe(true);
  expect(corrects([0, ...neighbours.slice(0, 31)])).toBe(true);
  expect(corrects(neighbours.slice(0, 33))).toBe(false);
});

test.each([
  ['eg:m=2,q=12', /prime power, such as 11 or 13, got 12/],
  ['eg:m=1,q=4', /dimension m at q = 4 must be from 2 to 11/],
  ['pg:m=2,q=256', /order q must be from 2 to 161/],
  ['eg:m=11,q=4', /number of ones/],
  ['eg:m=2,q=16,z=16', /a divisor of 255, such as 15 or 17/],
  ['eg:m=3,q=8,classes=10', /classes must be from 1 to 9/],
  ['eg:m=2,q=4,type=2,flats=1', /flats needs type 1/],
  ['eg:m=2,q=4,flats=1,z=3', /only one of/],
  ['pg:m=3,q=4,type=2,form=interleaved', /classes of one size/],
  ['eg:m=2,q=4,split=5', /parts of each column must be from 1 to 4/],
  ['eg:m=2,q=4,flats=1,qc-split=2', /whole circulants/],
  ['bibd:t=5', /such as 4 or 6/],
])('%s is refused', (recipe, message) => expect(() => codeFromRecipe(recipe)).toThrow(message));
