import { describe, expect, test } from 'vitest';
import { createFlashChannel, Random } from '../../../src/flash/index.ts';
import { Code } from '../../../src/index.ts';
import { publishedRates } from '../../../src/topics/rewriting/constructions.ts';
import {
  bchCosetCode,
  constructionOne,
  constructionTwo,
  cosetCode,
  createRewritableCells,
  createRewriter,
  geometryCode,
  hammingCosetCode,
  levelCode,
  measureWrites,
  repeatedCode,
  twoPointCode,
} from '../../../src/topics/rewriting/index.ts';
import { correctsAll, exploreWrites } from '../../support/rewriting.ts';

const hamming = Object.fromEntries([2, 3, 4, 5].map((bits) => [2 ** bits - 1, hammingCosetCode(bits)]));
const levels = (cells, levelCount, writes, more = {}) =>
  levelCode({ cells, levels: levelCount, writes, ...more });

test.each([
  ['Hamming(3,1)', hamming[3], 2],
  ['Hamming(7,4)', hamming[7], 3],
  [
    'dependent rows, and equal and empty columns',
    cosetCode(
      Code.fromRows(7, [
        [0, 1, 2, 3],
        [2, 3, 4, 5],
        [0, 1, 4, 5],
      ]),
    ),
    4,
  ],
  ['EG(1,3)', geometryCode(1), 2],
  ['EG(2,3)', geometryCode(2), 2],
  ['levels', levels(2, 10, 3), 3],
  ['levels without spaces', levels(2, 5, 3, { spaced: false }), 3],
  ['two points', twoPointCode(2), 2],
  ['Construction I', constructionOne(hamming[3], levels(1, 7, 2)), 4],
  ['Construction II', constructionTwo(hamming[3], levels(1, 6, 2, { spaced: false })), 3],
])('%s keeps its guarantee, and then refuses cleanly, in every state', (_, code, writes) => {
  expect(code.writes).toBe(writes);
  expect(exploreWrites(code, { pastGuarantee: true }).refusals).toBeGreaterThan(0);
});

test.each([
  ['BCH cosets', bchCosetCode(4), 1],
  ['five copies', repeatedCode(hamming[3], 5), 2],
  ['three copies of levels', repeatedCode(levels(1, 7, 2), 3), 1],
])('%s corrects every pattern in every state', (_, code, corrects) => {
  expect(code.corrects).toBe(corrects);
  expect(exploreWrites(code, { onState: correctsAll(code) }).states).toBeGreaterThan(3);
});

test('Hamming codes give 2^(r-2) + 1 writes of r bits, and the message is the syndrome', () => {
  for (const bits of [2, 3, 4, 5, 6, 7])
    expect(hammingCosetCode(bits).messages).toEqual(Array(2 ** (bits - 2) + 1).fill(2n ** BigInt(bits)));
  const code = cosetCode(
    Code.fromRows(4, [
      [0, 1],
      [1, 2, 3],
    ]),
  );
  expect(
    [
      [1, 0, 0, 0],
      [0, 1, 0, 0],
      [1, 1, 1, 0],
    ].map((cells) => code.read(Uint8Array.from(cells))),
  ).toEqual([1n, 3n, 0n]);
});

test("the geometry code reads the paper's Example 4.2, and fits the same writes", () => {
  const code = geometryCode(2);
  const sequences = [
    { '0100': '01', '0110': '22', '0210': '21', 1221: '00', 1222: '02' },
    { 1011: '12', 2122: '20' },
  ];
  for (const sequence of sequences) {
    const cells = new Uint8Array(4);
    for (const state of Object.keys(sequence).sort()) {
      const message = BigInt(Number.parseInt(sequence[state], 3));
      expect(code.read(Uint8Array.from(state, Number))).toBe(message);
      expect(code.write(cells, message)).toBe(true);
    }
  }
});

test("the geometry code writes what the paper's rule would lose", () => {
  // The third point of the line through 12 and 21 is 00. As b, that leaves the cells reading 12.
  const code = geometryCode(2);
  const cells = Uint8Array.of(1, 2, 0, 0);
  const [old, fresh] = ['12', '21'].map((point) => BigInt(Number.parseInt(point, 3)));
  expect(code.read(cells)).toBe(old);
  expect(code.write(cells, fresh) && code.read(cells)).toBe(fresh);
});

test('the level code has more messages than the formula for t writes says', () => {
  // For q = 10 and t = 3 the alphabets are 0-3, 3-6 and 6-9; the formula has 4, 3 and 1 levels.
  expect(levels(2, 10, 3).messages).toEqual([14n, 14n, 14n]);
  // The formula for two writes: (q/2 + 1)^n - 2, then (q/2)^n - 2.
  expect(levels(3, 8, 2).messages).toEqual([123n, 62n]);
});

describe("Haymaker and Kelley's tables", () => {
  /** Outer length, inner n, m, t and q, then as printed: Nn, both rates and the writes. */
  const TABLE_I = [
    [7, 1, 2, 2, 6, 7, 3.428, 4.571, 6],
    [15, 1, 2, 2, 6, 15, 3.333, 4.667, 10],
    [7, 2, 4, 3, 10, 14, 3.214, 4.928, 9],
    [15, 2, 4, 3, 10, 30, 3, 5, 15],
    [7, 1, 4, 2, 11, 7, 4.285, 6.571, 6],
    [15, 1, 4, 2, 11, 15, 4, 6.667, 10],
    [31, 1, 4, 2, 11, 31, 4.0645, 6.903, 18],
    [7, 4, 256, 2, 11, 28, 2.357, 4.643, 6],
    [15, 4, 256, 2, 11, 60, 2, 4.667, 10],
    [7, 2, 9, 3, 13, 14, 3.966, 6.684, 9],
    [15, 2, 9, 3, 13, 30, 3.585, 6.755, 15],
    [7, 2, 4, 5, 16, 14, 5.357, 8.214, 15],
    [15, 2, 4, 5, 16, 30, 5, 8.333, 25],
    [7, 2, 9, 4, 17, 14, 5.285, 8.913, 12],
    [15, 2, 9, 4, 17, 30, 4.78, 9.006, 20],
    [7, 2, 4, 7, 22, 14, 7.5, 11.5, 21],
    [15, 2, 4, 7, 22, 30, 7, 11.667, 35],
  ];
  const TABLE_II = [
    [7, 1, 2, 2, 6, 7, 2.142, 3.285, 4],
    [15, 1, 2, 2, 6, 15, 2.0, 3.333, 6],
    [7, 2, 4, 3, 10, 14, 1.928, 3.642, 5],
    [15, 2, 9, 4, 17, 30, 2.779, 7.006, 8],
    [7, 2, 4, 7, 22, 14, 3.642, 7.642, 9],
    [15, 2, 4, 7, 22, 30, 3.0, 7.667, 13],
  ];

  /** The printed figures that are off by more than their last digit, each with the right one. */
  function misprints(table, construction, innerOf) {
    return table.flatMap(([length, n, m, t, q, cells, low, high, writes]) => {
      const [outer, inner] = [hamming[length], innerOf(n, q, t, m)];
      const code = (construction === 1 ? constructionOne : constructionTwo)(outer, inner);
      expect(code.cellCount).toBe(cells);
      const rates = publishedRates(construction, outer, inner);
      const outerWrites = outer.writes * (construction === 1 ? t : 1);
      expect(code.rate).toBeCloseTo(rates[0] - (outerWrites * Math.log2((length + 1) / length)) / cells, 9);
      return [
        [low, rates[0]],
        [high, rates[1]],
        [writes, code.writes],
      ]
        .filter(([printed, ours]) => Math.abs(printed - ours) >= 0.001)
        .map(([printed, ours]) => [printed, Number(ours.toFixed(3))]);
    });
  }

  test("Table I holds, but for one row's rates and the rows with six levels, which need seven", () => {
    expect(() => levels(1, 6, 2)).toThrow('2 writes of 2 messages need 7 levels with cells = 1, got 6');
    const innerOf = (n, q, t, messages) => levels(n, q === 6 ? 7 : q, t, { messages });
    // (36 + 12 log2 9) / 14 and (36 + 28 log2 9) / 14.
    expect(misprints(TABLE_I, 1, innerOf)).toEqual([
      [5.285, 5.289],
      [8.913, 8.911],
    ]);
  });

  test("Table II holds, but for its last row's writes: 5 + 7 - 1", () => {
    expect(
      misprints(TABLE_II, 2, (n, q, t, messages) => levels(n, q, t, { messages, spaced: false })),
    ).toEqual([[13, 11]]);
  });

  test('their lower rates cannot be guaranteed: three times the same outer message cannot each start a group', () => {
    const codewords = [...Array(128).keys()].filter(
      (word) =>
        word > 0 && hamming[7].read(Uint8Array.from(Array(7).keys(), (bit) => (word >> bit) & 1)) === 0n,
    );
    const above = (word) => codewords.filter((other) => other !== word && (other & word) === word);
    expect(codewords).toHaveLength(15);
    expect(codewords.flatMap(above).flatMap(above)).toEqual([]);
  });
});

test('a construction holds more when the outer message starts more groups', () => {
  const code = constructionOne(hamming[7], levels(1, 11, 2));
  const cells = new Uint8Array(7);
  code.write(cells, 0);
  const twoDigits = [...Array(7).keys()]
    .map((outer) => BigInt(outer + 7 * 15))
    .filter((message) => {
      const copy = cells.slice();
      return code.write(copy, message) && code.read(copy) === message;
    });
  // Only the change that the used cell would have made takes two others.
  expect(twoDigits).toHaveLength(1);
});

test.each([
  ['Hamming', hamming[7]],
  ['geometry', geometryCode(2)],
  ['Construction II', constructionTwo(hamming[7], twoPointCode(2))],
])('bytes over many blocks of %s are written all or not at all', (_, code) => {
  const random = new Random(1);
  for (const dataBytes of [1, 10]) {
    const rewriter = createRewriter(code, dataBytes);
    const cells = new Uint8Array(rewriter.cellCount);
    let [writes, stored, before] = [0, undefined, cells.slice()];
    for (let data = random.bytes(dataBytes); rewriter.write(cells, data); data = random.bytes(dataBytes)) {
      expect(rewriter.read(cells)).toEqual(data);
      [writes, stored, before] = [writes + 1, data, cells.slice()];
    }
    expect(writes).toBeGreaterThanOrEqual(code.writes);
    expect(cells).toEqual(before);
    expect(rewriter.read(cells)).toEqual(stored);
  }
});

test('a rewriter wastes little of a radix, and reads no data from cells that hold none', () => {
  // 800 bits need 253 digits of radix 9, and would take 267 at three bits each.
  expect(createRewriter(geometryCode(2), 100).cellCount / 4).toBeLessThan(256);
  const rewriter = createRewriter(levels(2, 8, 2), 4);
  expect(rewriter.read(new Uint8Array(rewriter.cellCount))).toBeUndefined();
});

test('the mean number of writes is that of the Markov chain', async () => {
  // Hamming(3,1): the first write takes one cell. Then two of three messages take one more, and one takes both.
  // With one cell left, one message in three fits.
  const { mean, standardError, least, most } = await measureWrites(hamming[3], { trials: 3000 });
  expect(Math.abs(mean - (2 + 2 / 9))).toBeLessThan(4 * standardError);
  expect([least, most]).toEqual([2, 3]);
  expect(await measureWrites(hamming[3], { seconds: 0 })).toMatchObject({ trials: 1, complete: false });
});

test('emulated cells only rise, and are misread as often as the channel says', () => {
  const channel = createFlashChannel({ cell: 'tlc', wearCycles: 2000, ageHours: 8760 });
  const random = new Random(1);
  const cells = createRewritableCells(channel, 40_000, random);
  const targets = random.bytes(40_000).map((byte) => byte % 8);
  cells.raise(targets);
  const misread = cells.read().filter((level, cell) => level !== targets[cell]).length;
  expect(misread / (3 * 40_000 * channel.rawErrorRate())).toBeCloseTo(1, 0.5);

  const before = cells.voltages.slice();
  cells.raise(new Uint8Array(40_000).fill(4));
  const isRight = (voltage, cell) =>
    before[cell] >= channel.readLevels[3] ? voltage === before[cell] : voltage >= before[cell];
  expect(cells.voltages.every(isRight)).toBe(true);
  expect(cells.read().filter((level) => level < 4).length).toBeLessThan(400);
  cells.erase();
  expect(cells.read().filter((level) => level > 0).length).toBeLessThan(1200);
});

test('misuse throws', () => {
  const cells = new Uint8Array(7);
  expect(() => hamming[7].write(cells, 8)).toThrow('the message must be from 0 to 7, got 8');
  expect(() => hamming[7].write(cells, 0.5)).toThrow(/whole number/);
  expect(() => hamming[7].read(new Uint8Array(6))).toThrow('cells must have length 7, got 6');
  expect(() => hamming[7].read(cells.map(() => 2))).toThrow(/from 0 to 1, got 2/);
  expect(() => repeatedCode(hamming[7], 4)).toThrow(/odd, such as 3 or 5/);
  expect(() => constructionOne(geometryCode(2), levels(1, 7, 2))).toThrow(
    /outer code must be a binary coset/,
  );
  expect(() => constructionTwo(hamming[7], geometryCode(2))).toThrow(/tell its writes apart/);
  expect(() => constructionOne(hamming[7], twoPointCode(2))).toThrow(/saturated word/);
  expect(() => cosetCode(Code.fromShifts(17, [[0, 1]]))).toThrow(
    /n - k of a coset code must be from 1 to 16/,
  );
});
