import * as fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { encodersCommand } from '../../cli/commands/encoders.ts';
import { Random } from '../../src/algebra/random.ts';
import { gapMatrix } from '../../src/algebra/sparse-elimination.ts';
import { triangulateInOrder } from '../../src/algebra/triangulate.ts';
import {
  createEncoder,
  generatorPolynomial,
  TRIANGULATIONS,
  triangularForm,
} from '../../src/codec/encoders/index.ts';
import { codeFromRecipe, modifyCode } from '../../src/construct/index.ts';
import { Code, countDifferingBits, createCodec, presetCode, shorten } from '../../src/index.ts';
import * as reference from '../reference/linear.ts';
import { guarded, runs, seeds, withDirtyTail } from '../support/arbitraries.ts';

const range = (count) => Array.from({ length: count }, (_, i) => i);
const rowsOf = (code) => range(code.m).map((row) => [...code.row(row)]);
const rowsOfText = (lines) => lines.map((line) => range(line.length).filter((i) => line[i] === '1'));

function expectToMatchReference(code, options, random = new Random(1)) {
  const encoder = createEncoder(code, options);
  const pivots = reference.eliminate(code.n, rowsOf(code));
  for (let frame = 0; frame < 3; frame++) {
    const data = reference.unpack(random.bytes(encoder.dataBytes), code.k);
    const out = guarded(encoder.wordBytes);
    const word = encoder.encode(withDirtyTail(reference.pack(data), code.k), out.view);
    expect(word).toEqual(reference.pack(reference.encode(code.n, pivots, data)));
    expect(out.isIntact()).toBe(true);
  }
}

/** A small code with empty rows and columns, dependent rows and a punctured bit. */
function roughCode(random) {
  const n = 4 + random.below(50);
  const rows = range(1 + random.below(n - 2)).map(() => random.shuffle(range(n)).slice(0, random.below(7)));
  return Code.fromRows(n, [...rows, rows[0].length > 0 ? rows[0] : [0]], { punctured: [random.below(n)] });
}

describe('Richardson and Urbanke, Example 3', () => {
  const H = ['111001100010', '111110000001', '000001110111', '100100011101', '010110111000', '001011001110'];
  const inOrder = (order) =>
    Code.fromRows(12, rowsOfText(H.map((row) => order.map((column) => row[column - 1]).join(''))));
  const phiOf = ({ matrix }) => {
    const gap = gapMatrix(matrix, triangulateInOrder(matrix));
    return range(gap.rowCount).map((row) => [gap.get(row, 6), gap.get(row, 7)].join(''));
  };

  test('the first order has a singular φ, which one swap repairs', () => {
    const code = inOrder([1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 8, 9]);
    expect(code.rank).toBe(6);
    expect(phiOf(code)).toEqual(['11', '11']);
    expect(triangularForm(code, { triangulation: 'in-order' })).toMatchObject({ gap: 2, swaps: 1 });
  });

  test('the final order encodes 100000 to p1 = 01 and p2 = 1010', () => {
    const order = [1, 2, 3, 4, 10, 6, 7, 5, 11, 12, 8, 9];
    const code = inOrder(order);
    expect(phiOf(code)).toEqual(['10', '11']);
    expect(triangularForm(code, { triangulation: 'in-order' })).toMatchObject({ gap: 2, swaps: 0 });
    const encoder = createEncoder(code, { method: 'triangular', triangulation: 'in-order' });
    expect(encoder.gap).toBe(2);
    const bits = reference.unpack(encoder.encode(Uint8Array.of(0x80)), 12);
    expect(bits.join('')).toBe('100000011010');
    expect(
      range(12)
        .map((i) => bits[order.indexOf(i + 1)])
        .join(''),
    ).toBe('100010010010');
  });
});

test('Gaussian elimination and every triangulation encode any code', () =>
  fc.assert(
    fc.property(seeds, (seed) => {
      const random = new Random(seed);
      const code = roughCode(random);
      const triangulation = TRIANGULATIONS[seed % TRIANGULATIONS.length];
      expectToMatchReference(code, { method: 'generator' }, random);
      expectToMatchReference(code, { method: 'triangular', triangulation, seed }, random);
    }),
    runs(60),
  ));

test.each(TRIANGULATIONS)(
  '%s only permutes, and leaves a triangle, a regular φ and the data first',
  (triangulation) =>
    fc.assert(
      fc.property(seeds, (seed) => {
        const original = roughCode(new Random(seed));
        const { code, columnOrder, rowOrder, gap } = triangularForm(original, { triangulation, seed });
        const { n, k } = original;
        const rows = rowsOf(code);
        expect([...columnOrder.toSorted()]).toEqual(range(n));
        expect([...rowOrder.toSorted()]).toEqual(range(code.m));
        expect(rows.map((row) => row.map((column) => columnOrder[column]).sort((a, b) => a - b))).toEqual(
          Array.from(rowOrder, (row) => [...original.row(row)]),
        );
        expect(columnOrder[code.punctured[0]]).toBe(original.punctured[0]);
        expect(rows.slice(0, n - k - gap).map((row) => row.at(-1))).toEqual(range(n).slice(k + gap));
        expect(reference.informationPositions(n, reference.eliminate(n, rows))).toEqual(range(k));
        expect(createEncoder(code, { method: 'triangular' }).gap).toBeLessThanOrEqual(gap);
      }),
      runs(10),
    ),
);

const PROPOSAL_METHODS = ['generator', 'dual-diagonal', 'block-triangular'];

test.each(PROPOSAL_METHODS)("%s gives the known words of Motorola's (2304,1152) code", (method) => {
  const { encode } = createEncoder(codeFromRecipe('motorola:rate=1/2,z=96'), { method });
  const weightOf = (bytes) => countDifferingBits(bytes, new Uint8Array(bytes.length));
  const parity = encode(Uint8Array.from(range(144))).subarray(144);
  expect(Buffer.from(parity).toString('hex', 0, 8)).toBe('14051b72ca4cf02d');
  expect(weightOf(parity)).toBe(558);
  expect(weightOf(encode(new Uint8Array(144).fill(0x80, 0, 1)))).toBe(152);
});

describe('the block methods', () => {
  const table = (first, diagonal = 0) => [
    [3, 5, -1, first[0], diagonal, -1, -1],
    [1, -1, [2, 6], first[1], 0, 0, -1],
    [-1, 4, 0, first[2], -1, 0, diagonal],
    [6, 2, 1, first[3], -1, -1, 0],
  ];

  test.each([7, 8, 33])('follow an unpaired shift that is not 0, with z = %i, also shortened', (size) => {
    const code = Code.fromShifts(size, table([1, -1, 3, 1]));
    for (const method of ['dual-diagonal', 'block-triangular']) {
      for (const removed of [0, 3, size + 2]) expectToMatchReference(shorten(code, removed), { method });
    }
  });

  test('Method 2 also takes a shifted diagonal and a φ of several circulants, where Method 1 says why not', () => {
    const shifted = Code.fromShifts(8, table([1, -1, 3, 2], 5));
    expectToMatchReference(shifted, { method: 'block-triangular' });
    expect(() => createEncoder(shifted, { method: 'dual-diagonal' })).toThrow(
      /block row 0 must end with shift 0 in block column 4, got shift 5/,
    );
    expect(() =>
      createEncoder(Code.fromShifts(8, table([1, -1, 3, 2])), { method: 'dual-diagonal' }),
    ).toThrow(/block column 3 must have one unpaired shift, got 3/);
  });

  test('Method 2 refuses a singular φ and a wider gap', () => {
    const method = 'block-triangular';
    expect(() => createEncoder(Code.fromShifts(8, table([1, -1, -1, 2])), { method })).toThrow(/singular/);
    expect(() => createEncoder(presetCode('flash-4k'), { method })).toThrow(/gap of one block/);
  });
});

describe('cyclic codes', () => {
  const shiftsOf = (n, row, count = n) =>
    range(count).map((shift) => row.map((column) => (column + shift) % n));

  test.each([
    // The double-error-correcting BCH code, whose g(x) is 1 + x^4 + x^6 + x^7 + x^8.
    ['the (15,7) Euclidean geometry code', 15, shiftsOf(15, [7, 8, 10, 14]), 0b111010001n],
    // Column i is x^i modulo g(x) = 1 + x + x^3, so no row is a shift of all others.
    ['a systematic Hamming code', 7, rowsOfText(['1001011', '0101110', '0010111']), 0b1011n],
    ['a single parity check', 40, [range(40)], 0b11n],
    ['a repetition code of 33 bits', 33, shiftsOf(33, [0, 1], 32), 2n ** 33n - 1n],
    [
      'two checks that each generate less',
      6,
      [...shiftsOf(6, [0, 3], 3), ...shiftsOf(6, [0, 2, 4], 2)],
      0b11011n,
    ],
  ])('%s', (_, n, rows, generator) => {
    const code = Code.fromRows(n, rows);
    expect(generatorPolynomial(code)).toBe(generator);
    expectToMatchReference(code, { method: 'cyclic' });
  });

  test('the (255,175) code', () =>
    expectToMatchReference(codeFromRecipe('eg:m=2,q=16'), { method: 'cyclic' }));

  test('some shifts of a row are not enough', () => {
    const code = Code.fromRows(15, shiftsOf(15, [7, 8, 10, 14], 7));
    expect(() => generatorPolynomial(code)).toThrow(
      /not cyclic: H has rank 7, and the shifts of its rows at least 8/,
    );
  });
});

test('circulants with too wide a gap for blocks are encoded from their syndrome', async () => {
  const random = new Random(1);
  const code = Code.fromShifts(
    16,
    range(36).map(() => range(44).map(() => random.below(16))),
  );
  expect(code.elimination.circulantSolver).toBeUndefined();
  const encoder = createEncoder(code, { method: 'generator' });
  for (const simd of [true, false]) {
    const codec = await createCodec(code, { simd });
    const data = random.bytes(codec.dataBytes);
    codec.syndromeWeight(random.bytes(codec.wordBytes));
    expect(codec.encode(data)).toEqual(encoder.encode(data));
  }
});

test('misuse is refused', () => {
  const code = codeFromRecipe('random:n=24,lambda=3,rho=6');
  const encoder = createEncoder(code, { method: 'generator' });
  expect(() => encoder.encode(new Uint8Array(9))).toThrow(/data must have length 2, got 9/);
  expect(() => encoder.encode(new Uint8Array(2), new Uint8Array(2))).toThrow(/out must have length 3/);
  expect(() => createEncoder('flash-4k', { method: 'cyclic' })).toThrow(/must be a Code/);
  expect(() => createEncoder(code, { method: 'fast' })).toThrow(/one of generator, dual-diagonal/);
  expect(() => createEncoder(code, { method: 'cyclic', triangulation: 'AH' })).toThrow(
    /needs the method triangular/,
  );
  expect(() => createEncoder(code, { method: 'dual-diagonal' })).toThrow(/not made of circulants/);
  expect(() => createEncoder(Code.fromRows(2, [[0], [1]]), { method: 'generator' })).toThrow(/holds no data/);
  expect(() => createEncoder(Code.fromShifts(2 ** 15, [[0, 0]]), { method: 'generator' })).toThrow(/at most/);
});

describe('random codes', () => {
  const weightsOf = (code) => {
    const columns = new Array(code.n).fill(0);
    for (const column of rowsOf(code).flat()) columns[column]++;
    return { columns, rows: rowsOf(code).map((row) => new Set(row).size) };
  };
  const countOf = (weights, weight) => weights.filter((other) => other === weight).length;

  test('a regular one has its weights exactly, and depends on its seed alone', () => {
    const [first, again, other] = [1, 1, 2].map((seed) =>
      codeFromRecipe(`random:n=60,lambda=3,rho=6,seed=${seed}`),
    );
    expect(weightsOf(first)).toEqual({ columns: new Array(60).fill(3), rows: new Array(30).fill(6) });
    expect(rowsOf(again)).toEqual(rowsOf(first));
    expect(rowsOf(other)).not.toEqual(rowsOf(first));
  });

  test('sockets that do not divide change a few rows by one', () => {
    expect(weightsOf(codeFromRecipe('random:n=61,lambda=3,rho=6')).rows.sort().join('')).toBe(
      `555${'6'.repeat(28)}`,
    );
  });

  test('an irregular one has its shares of the edges', () => {
    const code = codeFromRecipe('random:n=2000,pair=ru-example-7');
    const { columns, rows } = weightsOf(code);
    for (const [weight, share] of [
      [2, 0.251],
      [3, 0.309],
      [4, 0.002],
      [10, 0.438],
    ])
      expect(Math.abs(countOf(columns, weight) - (share * code.edges) / weight)).toBeLessThan(2);
    expect((7 * countOf(rows, 7)) / code.edges).toBeCloseTo(0.637, 2);
    expect(countOf(rows, 7) + countOf(rows, 8)).toBe(code.m);
  });

  test('parallel edges cancel in (3 - 1)(6 - 1) / 2 pairs on average', () => {
    const pairs = range(60).map(
      (seed) =>
        (600 -
          codeFromRecipe(`random:n=200,lambda=3,rho=6,parallel=cancel,columns=shuffled,seed=${seed}`).edges) /
        2,
    );
    expect(Math.abs(pairs.reduce((sum, count) => sum + count) / pairs.length - 5)).toBeLessThan(1);
  });

  test('the codec reaches the gap of the whole matrix, which a shuffled one gets by the modifier', async () => {
    const recipe = 'random:n=3000,lambda=3,rho=6';
    const shuffled = codeFromRecipe(`${recipe},columns=shuffled`);
    const { gap } = triangularForm(shuffled);
    const gapOf = (code) => createEncoder(code, { method: 'triangular' }).gap;
    expect(gapOf(shuffled)).toBeGreaterThan(1.5 * gap);
    for (const code of [codeFromRecipe(recipe), modifyCode(shuffled, 'triangulate=practical')]) {
      expect(gapOf(code)).toBeLessThanOrEqual(gap);
      const codec = await createCodec(code);
      const word = codec.encode(new Random(1).bytes(codec.dataBytes));
      expect(reference.syndrome(rowsOf(code), reference.unpack(word, code.n))).not.toContain(1);
    }
  });

  test.each([
    ['n=100,lambda=3', /needs rho=DEGREES/],
    ['n=100,lambda=6,rho=3', /greater mean degree than lambda/],
    ['n=4,lambda=3,rho=6', /n is too small/],
    ['n=100,lambda=2:0.5/3:0.3,rho=6', /must sum to 1, got 0.8/],
    ['n=100,pair=ru-example-7,rho=6', /pair sets lambda and rho/],
    ['n=4000000,lambda=100,rho=200', /the number of ones must be/],
  ])('%s is refused', (parameters, cause) => {
    expect(() => codeFromRecipe(`random:${parameters}`)).toThrow(cause);
  });
});

describe('the encoders command', () => {
  async function run(line) {
    const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
    try {
      await encodersCommand().parseAsync(line.split(' '), { from: 'user' });
      return write.mock.calls.map(([text]) => text).join('');
    } finally {
      write.mockRestore();
    }
  }

  test('lists the gaps, and which methods fit', async () => {
    const { agree, triangulations, methods } = JSON.parse(await run('eg:m=2,q=4 --json'));
    expect(agree).toBe(true);
    expect(triangulations.map(({ name }) => name)).toEqual(TRIANGULATIONS);
    expect(methods.map(({ mismatches, reason }) => mismatches ?? typeof reason)).toEqual([
      0,
      'string',
      'string',
      0,
      0,
    ]);
  });

  test('takes one method and one triangulation', async () => {
    const text = await run('random:n=200,lambda=3,rho=6 --method triangular --triangulation BHT --frames 3');
    const [, parityGap] = /^ +BHT +\d+ +0\.\d{4} +(\d+)$/m.exec(text);
    expect(text).toMatch(/^swaps for φ +\d+$/m);
    expect(text).toContain(`agrees with the codec on 3 random words, with gap ${parityGap}\n`);
    await expect(run('eg:m=2,q=4 --method dual-diagonal')).rejects.toThrow(
      /dual-diagonal does not fit: H must/,
    );
  });
});
