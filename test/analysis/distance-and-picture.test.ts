import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { transpose } from '../../src/algebra/sparse-matrix.ts';
import { Bounds } from '../../src/analysis/distance/bounds.ts';
import { enumerateCodewords } from '../../src/analysis/distance/enumeration.ts';
import { searchPeriodic, searchWhole } from '../../src/analysis/distance/light-words.ts';
import { minimumDistance } from '../../src/analysis/distance/minimum-distance.ts';
import { searchTree } from '../../src/analysis/distance/tree-search.ts';
import { matrixSvg } from '../../src/analysis/picture/matrix-svg.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { Code, presetCode } from '../../src/index.ts';
import { eliminate, encode } from '../reference/linear.ts';
import { workspace } from '../support/cli.ts';
import { expectWitness, tannerCode } from '../support/known-codes.ts';

const RUNS = 60 * Number(process.env.PROPERTY_RUNS ?? 1);
const rowsOf = (code) => Array.from({ length: code.m }, (_, row) => [...code.row(row)]);
const list = (length, item) => Array.from({ length }, (_, i) => item(i));

/** The least sent weight of all 2^k - 1 codewords, in Gray order. */
function bruteForce(code) {
  const pivots = eliminate(code.n, rowsOf(code));
  const generators = list(code.k, (one) =>
    encode(
      code.n,
      pivots,
      list(code.k, (i) => Number(i === one)),
    ),
  );
  const sent = list(code.n, (i) => i).filter((i) => !code.punctured.includes(i));
  const word = new Array(code.n).fill(0);
  let least = Number.POSITIVE_INFINITY;
  for (let step = 1; step < 2 ** code.k; step++) {
    const generator = generators[31 - Math.clz32(step & -step)];
    for (const i of sent) word[i] ^= generator[i];
    least = Math.min(least, sent.filter((i) => word[i]).length);
  }
  return least;
}

/** Plain or quasi-cyclic, with heavy circulants, and punctured not at all, by a block or anywhere. */
function smallCode(random) {
  for (;;) {
    const size = 1 + random.below(7);
    const rows = 1 + random.below(Math.floor(24 / size));
    const columns = rows + 1 + random.below(Math.ceil(8 / size));
    const cell = () => list(size, (i) => i).filter(() => random.uniform() < 0.3);
    const table = list(rows, () => list(columns, cell));
    const block = random.below(columns);
    const punctured = [[], list(size, (i) => block * size + i), [block]][random.below(3)];
    if (table.flat(2).length === 0) continue;
    const code = Code.fromShifts(size, table, { punctured });
    if (code.k <= 10) return code;
  }
}

describe('minimum distance', () => {
  test('each search alone agrees with brute force, and never overstates a bound', () => {
    const random = new Random(1);
    for (let run = 0; run < RUNS; run++) {
      const code = smallCode(random);
      const distance = bruteForce(code);
      const byColumn = transpose(code.matrix);
      const provers = [
        (bounds) => searchTree(code.matrix, byColumn, bounds),
        (bounds) => enumerateCodewords(byColumn, bounds, random),
      ];
      for (const start of provers) {
        const bounds = new Bounds(code);
        for (const search = start(bounds); !bounds.isSettled;) search.next();
        expect(bounds.lower).toBe(distance);
        expectWitness(code, bounds);
      }
      for (const start of [searchWhole, searchPeriodic]) {
        const bounds = new Bounds(code);
        const search = start(byColumn, bounds, random);
        for (let step = 0; step < 2000 && bounds.upper > distance; step++) search.next();
        if (start === searchWhole) expect(bounds.upper).toBe(distance);
        if (bounds.witness.length > 0) expectWitness(code, bounds);
      }
    }
  });

  test.each([
    ['Hamming (128,119)', codeFromRecipe('hamming:n=128,k=119'), 4],
    ['EG (63,37)', codeFromRecipe('eg:m=2,q=8'), 9],
    ['PG (73,45)', codeFromRecipe('pg:m=2,q=8'), 10],
    ['Golay (23,12)', Code.fromShifts(23, [[[0, 1, 2, 3, 4, 7, 10, 12]]]), 7],
    [
      'a repetition code with a bit punctured',
      Code.fromRows(
        3,
        [
          [0, 1],
          [1, 2],
        ],
        { punctured: [1] },
      ),
      2,
    ],
    ['a code with a word that is not sent at all', Code.fromRows(3, [[0, 1, 2]], { punctured: [0, 1] }), 0],
  ])('of %s', async (_, code, distance) => {
    const result = await minimumDistance(code, { seconds: 50 });
    expect(result).toMatchObject({ lower: distance, upper: distance, exact: true });
    expectWitness(code, result);
  });

  test('without time there are bounds and a witness, and without data bits neither', async () => {
    const result = await minimumDistance(tannerCode(), { seconds: 0 });
    expect(result).toMatchObject({ lower: 1, exact: false });
    expectWitness(tannerCode(), result);
    expect(await minimumDistance(Code.fromRows(1, [[0]]))).toMatchObject({
      upper: Number.POSITIVE_INFINITY,
      witness: [],
    });
    await expect(minimumDistance(tannerCode(), { seconds: -1 })).rejects.toThrow('time limit');
  });
});

/** The attributes of every element, and all text. Throws unless the picture is well-formed. */
function readSvg(svg) {
  const [elements, texts] = [[], []];
  const parser = new SaxesParser();
  parser.on('opentag', ({ attributes }) => elements.push(attributes));
  parser.on('text', (text) => texts.push(text));
  parser.write(svg).close();
  const after = (name, offset) => elements[elements.findIndex((element) => element.class === name) + offset];
  return { after, texts };
}

describe('the picture of H', () => {
  test('shows each one, the punctured columns and the name as text', () => {
    const code = Code.fromRows(
      6,
      [
        [0, 1, 3],
        [1, 2, 4],
        [0, 5],
      ],
      { name: '<b>&\u0001"', punctured: [4] },
    );
    const { after, texts } = readSvg(matrixSvg(code));
    expect(after('ones', 1).d).toBe('M0 0.5h2m1 0h1M1 1.5h2m1 0h1M0 2.5h1m4 0h1');
    expect(after('punctured', 1).d).toBe('M128 0H160v96H128z');
    expect(texts).toContain('<b>& "');
  });

  test('shows circulants as wrapped diagonals in a grid', () => {
    const { after } = readSvg(matrixSvg(Code.fromShifts(540, [[0, 140]])));
    expect(after('ones', 0).d).toBe('M0 0l540 540M680 0l400 400M540 400l140 140');
    expect(after('grid', 0).d).toBe('M540 0v540');
    expect(matrixSvg(presetCode('flash-4k')).length).toBeLessThan(40_000);
  });
});

test('info prints weights and distance, and writes the picture', () => {
  const { run, read, write } = workspace();
  write('h.txt', '1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1\n');
  const { stdout } = run('info h.txt --distance --picture h.svg');
  expect(stdout).toMatch(/^columns +3 of weight 1, 3 of weight 2, 1 of weight 3\nrows +3 of weight 4$/m);
  expect(stdout).toMatch(/^distance +3 \(exact\)$/m);
  expect(readSvg(read('h.svg').toString()).texts).toContain('h.txt');
});
