import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { countCycles, girth } from '../../src/analysis/index.ts';
import { weightProfiles } from '../../src/analysis/weights.ts';
import { codeFromRecipe, modifyCode } from '../../src/construct/index.ts';
import { dualDiagonalCode, intelCode, motorolaCode } from '../../src/construct/standards/dual-diagonal.ts';
import { createPacketCodec } from '../../src/construct/standards/packet-codec.ts';
import { blockSizes, segmentPacket } from '../../src/construct/standards/packet-sizes.ts';
import { Code, createCodec, formatCode, parseCode, puncture } from '../../src/index.ts';
import { unpack } from '../reference/linear.ts';
import { withErrors } from '../support/noise.ts';

const rowsOf = (code) => Array.from({ length: code.m }, (_, row) => [...code.row(row)]);
const weightOf = (bytes) => unpack(bytes, 8 * bytes.length).filter(Boolean).length;
const range = (first, count) => Array.from({ length: count }, (_, i) => first + i);
const columnWeightsOf = (code) => {
  const weights = new Array(code.n).fill(0);
  for (const column of rowsOf(code).flat()) weights[column]++;
  return weights;
};
/** Pairs of columns that two rows share. */
function fourCycles(code) {
  const seen = new Map();
  let cycles = 0;
  for (const row of rowsOf(code)) {
    for (const pair of row.flatMap((a, i) => row.slice(0, i).map((b) => a * code.n + b))) {
      cycles += seen.get(pair) ?? 0;
      seen.set(pair, (seen.get(pair) ?? 0) + 1);
    }
  }
  return cycles;
}

describe('dual-diagonal models', () => {
  test("Motorola's rate 1/2 has its blocks, rank and cycles", () => {
    const base = codeFromRecipe('motorola:rate=1/2,z=1');
    expect(base.edges).toBe(95);
    expect(columnWeightsOf(base)).toEqual([10, 3, 10, 3, 10, 3, 10, 3, 3, 10, 3, 2, 3, ...Array(11).fill(2)]);
    expect(rowsOf(base).map((row) => row.length)).toEqual([...Array(11).fill(8), 7]);
    const code = codeFromRecipe('motorola:rate=1/2');
    expect([code.n, code.k, code.rank, girth(code), countCycles(code, 6)]).toEqual([
      2304, 1152, 1152, 6, 7200,
    ]);
    for (const z of [24, 48, 72]) expect(codeFromRecipe(`motorola:rate=1/2,n=${24 * z}`).rank).toBe(12 * z);
  });

  test('scaling leaves 4-cycles at four sizes only', () => {
    const counts = range(6, 19).map((i) => [
      4 * i,
      fourCycles(codeFromRecipe(`motorola:rate=1/2,z=${4 * i}`)),
    ]);
    expect(Object.fromEntries(counts.filter(([, count]) => count))).toEqual({
      24: 120,
      28: 140,
      36: 72,
      40: 80,
    });
  });

  test('the parity of two known messages', async () => {
    const codec = await createCodec(motorolaCode('1/2'));
    const parity = codec.encode(Uint8Array.from(range(0, 144))).subarray(144);
    expect([weightOf(parity), Buffer.from(parity).toString('hex', 0, 8)]).toEqual([558, '14051b72ca4cf02d']);
    expect(weightOf(codec.encode(new Uint8Array(144).fill(0x80, 0, 1)))).toBe(152);
  });

  test.each([
    ['motorola:rate=3/4', 2304, 576, 0, 0],
    ['motorola:rate=2/3', 2304, 768, 48, 48],
    ['intel:rate=1/2', 960, 480, 0, 0],
    ['intel:rate=2/3', 1440, 480, 160, 0],
  ])('%s', (recipe, ...expected) => {
    const code = codeFromRecipe(recipe);
    expect([code.n, code.rank, fourCycles(code), weightProfiles(code).columnWeights[1] ?? 0]).toEqual(
      expected,
    );
  });

  test('a model may have its staircase or not, and -2 for a zero block', () => {
    const expected = rowsOf(
      Code.fromShifts(8, [
        [3, 1, 0, -1],
        [-1, 0, 0, 0],
        [5, 1, -1, 0],
      ]),
    );
    for (const model of ['3/1_-2/0_5/1', '3/1/0/-2_-1/0/0/0_5/1/-1/0'])
      expect(rowsOf(codeFromRecipe(`dual-diagonal:z0=8,model=${model}`))).toEqual(expected);
  });

  test.each([
    ['nearest', [0, 1, 1, 2, 0]],
    ['up', [0, 1, 2, 2, 0]],
    ['down', [0, 0, 1, 1, 3]],
    ['modulo', [0, 2, 1, 3, 3]],
  ])('a .qc file is rescaled with rounding=%s, and keeps its puncturing', (rounding, shifts) => {
    const model = Code.fromShifts(16, [[0, 2, 5, 7, 15]], { punctured: range(16, 16) });
    const code = modifyCode(parseCode(formatCode(model, 'qc')), `rescale=4,rounding=${rounding}`);
    expect(rowsOf(code)).toEqual(rowsOf(Code.fromShifts(4, [shifts])));
    expect([...code.punctured]).toEqual(range(4, 4));
  });
});

describe('packets', () => {
  test('the size tables', () => {
    const sizes = (model) => blockSizes(model).map(({ circulantSize }) => circulantSize);
    expect(sizes(motorolaCode('1/2'))).toEqual(range(1, 24).map((i) => 4 * i));
    expect(sizes(motorolaCode('2/3'))).toEqual(range(1, 24).map((i) => 2 * i));
    expect(sizes(motorolaCode('3/4'))).toEqual([8, 16, 24, 32, 40, 48, 56, 64]);
    expect(sizes(intelCode('2/3'))).toEqual([8, 16, 24, 32, 40, 48, 56, 64]);
    expect(blockSizes(motorolaCode('2/3')).slice(5, 7)).toEqual([
      { n: 576, k: 8 * 48, circulantSize: 12, subchannels: { qpsk: 6, qam16: 3, qam64: 2 } },
      { n: 672, k: 8 * 56, circulantSize: 14, subchannels: { qpsk: 7 } },
    ]);
  });

  test('a long packet is cut evenly', () => {
    const cut = (bytes) =>
      segmentPacket(motorolaCode('1/2'), bytes).map((part) => [
        part.dataBytes,
        part.size.n,
        part.shortenedBits,
      ]);
    expect(cut(144)).toEqual([[144, 2304, 0]]);
    expect(cut(145)).toEqual([
      [73, 1248, 40],
      [72, 1152, 0],
    ]);
  });

  test('shortening puts zeros in front and does not send them', async () => {
    const packet = new Random(1).bytes(40);
    const whole = await createCodec(codeFromRecipe('motorola:rate=1/2,n=672'));
    const expected = whole.encode(Uint8Array.from([0, 0, ...packet])).subarray(2);
    expect((await createPacketCodec(motorolaCode('1/2'), 40)).encode(packet)).toEqual(expected);
    expect((await createCodec(codeFromRecipe('motorola:rate=1/2,bytes=40'))).encode(packet)).toEqual(
      expected,
    );
  });

  test('errors are corrected, and a lost segment is named', async () => {
    const random = new Random(2);
    const packet = random.bytes(1501);
    const codec = await createPacketCodec(motorolaCode('3/4'), packet.length);
    const received = withErrors(codec.encode(packet), codec.sentBits, 40, random);
    const intact = { ok: true, data: packet, failedSegments: [], corrected: 40 };
    expect(codec.decodeHard(received)).toEqual(intact);
    expect(codec.decodeSoft(Int8Array.from(unpack(received, codec.sentBits), (bit) => 8 - 16 * bit))).toEqual(
      intact,
    );
    received.set(random.bytes(200), 300);
    expect(codec.decodeHard(received)).toMatchObject({ ok: false, failedSegments: [1] });
    expect(() => codec.encode(packet.subarray(1))).toThrow('length 1501, got 1500');
  });

  test('codewords that are not whole bytes follow each other without a gap', async () => {
    const model = dualDiagonalCode(
      9,
      [0, 1, 2].map((row) => [...range(0, 253).map((i) => (i * row) % 9), row % 2]),
    );
    const codec = await createPacketCodec(model, 600);
    const packet = new Random(3).bytes(600);
    expect(codec.sentBits).toBe(4800 + 3 * 27);
    expect(codec.decodeHard(codec.encode(packet))).toMatchObject({ ok: true, data: packet, corrected: 0 });
  });
});

describe('seed matrices', () => {
  const SEED = '1/0/0/1/0/0_1/1/0/1/1/0_0/1/1/0/0/1_0/0/1/0/1/1';

  test("the paper's small example", () => {
    const code = codeFromRecipe(`nokia:z=3,matrix=${SEED}`);
    expect([code.m, code.n, code.rank, code.k, fourCycles(code)]).toEqual([12, 18, 11, 7, 6]);
    expect(rowsOf(code).slice(0, 3)).toEqual([
      [2, 11],
      [0, 9],
      [1, 10],
    ]);
  });

  test('a file is expanded with the printed exponents', () => {
    const exponents = [
      [1, -1, -1, 4, -1, -1],
      [0, 2, -1, 6, 8, -1],
      [-1, 0, 3, -1, -1, 1],
      [-1, -1, 0, -1, 8, 1],
    ];
    const shifts = exponents.map((row) => row.map((exponent) => (exponent > 0 ? 11 - exponent : exponent)));
    const seed = parseCode(SEED.replaceAll('/', ' ').replaceAll('_', '\n'));
    expect(rowsOf(modifyCode(seed, 'spread=11'))).toEqual(rowsOf(Code.fromShifts(11, shifts)));
  });

  test.each([
    ['1/2', 26, 52, 59],
    ['2/3', 20, 61, 67],
    ['3/4', 14, 56, 59],
  ])('the rate %s seed is %i x %i, without 4-cycles at z = %i', (rate, rows, columns, z) => {
    const code = codeFromRecipe(`nokia:rate=${rate},z=${z}`);
    expect([code.m, code.n, code.rank, fourCycles(code)]).toEqual([rows * z, columns * z, rows * z, 0]);
    expect(Object.keys(weightProfiles(code).columnWeights)).toEqual(['2', '3', '10']);
  });

  test.each([
    ['2/3', 29, 1769, 522, { 2: 6 * 29, 3: 9 * 29, 10: 3 * 29 }],
    ['3/4', 42, 2352, 532, { 2: 14 * 14, 3: 19 * 14, 10: 5 * 14 }],
  ])(
    'the rate %s sequence punctures the leftmost columns, and they can be recovered',
    async (rate, z, n, most, counts) => {
      const code = codeFromRecipe(`nokia:rate=${rate},z=${z},puncture-degrees=nokia-${rate}`);
      expect([code.n, code.punctured.length, code.rate]).toEqual([n, most, code.k / (n - most)]);
      const weights = columnWeightsOf(code);
      const leftmost = Object.entries(counts).flatMap(([degree, count]) =>
        range(weights.indexOf(+degree), count),
      );
      expect([...code.punctured]).toEqual(leftmost);
      const codec = await createCodec(code, { scale: 1 });
      const data = codec.extractData(new Random(4).bytes(codec.wordBytes));
      expect(codec.decodeHard(codec.encode(data))).toMatchObject({ ok: true, data });
    },
  );

  test('a sequence is followed in order, and passes over what is punctured already', () => {
    const code = puncture(
      Code.fromShifts(4, [
        [0, 1, 2, -1, 1],
        [0, -1, 3, 0, 2],
      ]),
      [0],
    );
    const punctured = (count) => [
      ...modifyCode(code, `puncture-degrees=2/1/2,puncture-parts=2,puncture-first=${count}`).punctured,
    ];
    expect([1, 3, 6].map(punctured)).toEqual([
      [0, 1],
      [0, 1, 2, 4],
      [0, 1, 2, 3, 4, 5, 8],
    ]);
  });
});

test.each([
  ['motorola:rate=3/4,n=672', 'one of 288, 576'],
  ['motorola:rate=1/2,n=576,z=24', 'only one of'],
  ['motorola:rate=1/2,bytes=145', 'from 1 to 144, got 145'],
  ['motorola:rate=1/2,z=99999999', 'from 1 to 174762'],
  ['intel:rate=3/4', 'is lost'],
  ['dual-diagonal:z0=8,model=3/1_2/0_5/2', 'equal shifts at top and bottom'],
  ['dual-diagonal:z0=8,model=1_0_1', 'needs a data column'],
  ['nokia:z=5,matrix=1/1/1_1/1/1_1/1/1', 'row 2 may start at column 1'],
  ['nokia:z=5,matrix=1/2', 'from 0 to 1, got 2'],
  ['nokia:rate=3/4,z=41,puncture-degrees=nokia-3/4', 'a divisor of the circulant size 41'],
  ['nokia:rate=2/3,z=29,puncture-degrees=nokia-2/3,puncture-first=523', 'from 0 to 522'],
  ['nokia:rate=1/2,z=4,puncture-degrees=4', 'the degrees left are 2, 3, 10'],
])('%s is refused', (recipe, message) => {
  expect(() => codeFromRecipe(recipe)).toThrow(message);
});

test('rescaling refuses what it would change the meaning of', () => {
  const code = Code.fromShifts(16, [
    [[4, 5], 0, 3],
    [1, 2, 0],
  ]);
  expect(() => modifyCode(code, 'rescale=4')).toThrow('block (0, 0) coincide');
  expect(() => modifyCode(puncture(code, 3), 'rescale=32')).toThrow('whole blocks of 16');
  expect(() => modifyCode(Code.fromRows(3, [[0, 1]]), 'rescale=8')).toThrow('has none');
});
