import { expect, test } from 'vitest';
import { countOnes } from '../../../src/algebra/bits.ts';
import { Random } from '../../../src/algebra/random.ts';
import {
  bchCosetCode,
  constructionOne,
  constructionTwo,
  geometryCode,
  golayCosetCode,
  hammingCosetCode,
  levelCode,
  repeatedCode,
  twoPointCode,
} from '../../../src/topics/rewriting/index.ts';
import { workspace } from '../../support/cli.ts';
import { correctsAll, exploreWrites, forEachDamage } from '../../support/rewriting.ts';

const levels = (cells, levelCount, writes, more = {}) =>
  levelCode({ cells, levels: levelCount, writes, ...more });

test.each([
  ['Hamming(15,11)', () => hammingCosetCode(4), 5],
  ['EG(3,3)', () => geometryCode(3), 2],
  ['BCH(15,7)', () => bchCosetCode(4), 2],
  ["Table I's first row, with seven levels", () => constructionOne(hammingCosetCode(3), levels(1, 7, 2)), 6],
  ["Table II's first row", () => constructionTwo(hammingCosetCode(3), levels(1, 6, 2, { spaced: false })), 4],
  ['Construction II of three inner writes', () => constructionTwo(hammingCosetCode(2), levels(1, 10, 3)), 4],
])('%s keeps its guarantee, and then refuses cleanly, in every state', (_, create, writes) => {
  const code = create();
  expect(code.writes).toBe(writes);
  expect(exploreWrites(code, { pastGuarantee: true }).refusals).toBeGreaterThan(0);
});

test.each([
  ['BCH(15,7)', () => bchCosetCode(4)],
  ['EG(2,3)', () => geometryCode(2)],
  ['levels', () => levels(2, 10, 3, { messages: 4 })],
  ['two points', () => twoPointCode(2)],
  ['copies of levels', () => repeatedCode(levels(1, 7, 2), 3)],
  ['Construction I', () => constructionOne(hammingCosetCode(2), levels(1, 7, 2))],
  ['Construction II', () => constructionTwo(hammingCosetCode(2), levels(1, 10, 3))],
])('%s on any cells at all, however damaged, writes what reads back or changes nothing', (_, create) => {
  const code = create();
  const outcomes = new Set();
  forEachDamage(new Uint8Array(code.cellCount), code.levelCount, code.cellCount, (before) => {
    for (let message = 0n; message < code.messages[0]; message++) {
      const cells = before.slice();
      if (code.write(cells, message)) outcomes.add(code.read(cells) === message ? 'written' : 'misread');
      else outcomes.add(cells.every((level, cell) => level === before[cell]) ? 'refused' : 'spoilt');
    }
  });
  expect(outcomes).toEqual(new Set(['written', 'refused']));
});

test('Construction II over two points keeps its guarantee for every sequence', () => {
  const code = constructionTwo(hammingCosetCode(2), twoPointCode(2));
  expect(code.messages).toEqual([21n, 147n, 7n]);
  exploreWrites(code);
});

test('the Golay code takes any three messages, however ties are broken', () => {
  const code = golayCosetCode();
  expect([code.cellCount, ...code.messages]).toEqual([23, 2048n, 2048n, 2048n]);
  const cellsOf = (mask) => Uint8Array.from({ length: 23 }, (_, cell) => (mask >> cell) & 1);
  const columns = Array.from({ length: 23 }, (_, cell) => Number(code.read(cellsOf(1 << cell))));

  // For each syndrome, all its words of up to six cells, lightest first.
  const ways = Array.from({ length: 2048 }, () => []);
  const list = (mask, syndrome, from, left) => {
    if (left === 0) ways[syndrome].push(mask);
    else
      for (let cell = from; cell < 23; cell++)
        list(mask | (1 << cell), syndrome ^ columns[cell], cell + 1, left - 1);
  };
  for (let weight = 0; weight <= 6; weight++) list(0, 0, 0, weight);
  // Perfect, and so the Golay code.
  expect(ways.every((words) => words.filter((word) => countOnes(word) <= 3).length === 1)).toBe(true);

  // A third write fits if the free columns span all syndromes: if no word of the dual code lies in the used cells.
  const dual = Array.from({ length: 2047 }, (_, i) =>
    columns.reduce((mask, column, cell) => mask | ((countOnes(column & (i + 1)) & 1) << cell), 0),
  );
  expect(Math.min(...dual.map(countOnes))).toBe(8);
  const light = dual.filter((word) => countOnes(word) <= 9);
  const blocks = (used) => countOnes(used) >= 8 && light.some((word) => (word & ~used) === 0);
  let broken = 0;
  for (const [first] of ways) {
    for (const words of ways) {
      const weight = countOnes(words.find((word) => !(word & first)) ?? -1);
      if (weight > 6) broken++;
      for (let at = 0; at < words.length && countOnes(words[at]) <= weight; at++)
        if (!(words[at] & first) && blocks(first | words[at])) broken++;
    }
  }
  expect(broken).toBe(0);

  // And the writer does take a lightest way.
  const random = new Random(1);
  for (let first = 0; first < 2048; first++) {
    const [second, third] = [random.below(2048), random.below(2048)];
    const cells = new Uint8Array(23);
    expect(code.write(cells, first) && code.write(cells, second)).toBe(true);
    const [used] = ways[first];
    const lightest = ways[first ^ second].find((word) => !(word & used));
    expect(cells.filter(Boolean).length).toBe(countOnes(used | lightest));
    expect(code.write(cells, third) && code.read(cells)).toBe(BigInt(third));
  }
});

test.each([
  ['I', constructionOne],
  ['II', constructionTwo],
])('Construction %s corrects every error in every state, also while it writes', (_, construct) => {
  const code = construct(repeatedCode(hammingCosetCode(2), 3), levels(1, 7, 2));
  expect(code.corrects).toBe(1);
  const states = [new Uint8Array(code.cellCount)];
  const read = correctsAll(code);
  exploreWrites(code, {
    onState(cells, message) {
      read(cells, message);
      states.push(cells);
    },
  });
  let broken = 0;
  for (const [index, clean] of states.entries()) {
    const message = BigInt(index) % code.messages[0];
    const fits = code.write(clean.slice(), message);
    forEachDamage(clean.slice(), code.levelCount, 1, (damaged) => {
      const cells = damaged.slice();
      if (code.write(cells, message) !== fits || (fits && code.read(cells) !== message)) broken++;
    });
  }
  expect(broken).toBe(0);
});

test('Example 6.2: 1,323 cells of 16 levels take eight writes, and seven errors at their worst', () => {
  const outer = bchCosetCode(6);
  const inner = repeatedCode(levels(3, 16, 5, { messages: 16 }), 7);
  expect([outer.cellCount, outer.messages[0], outer.corrects]).toEqual([63, 64n, 1]);
  expect([inner.cellCount, inner.messages[0], inner.writes, inner.corrects]).toEqual([21, 16n, 5, 3]);
  const code = constructionTwo(outer, inner);
  expect([code.cellCount, code.levelCount, code.corrects]).toEqual([1323, 16, 7]);
  expect(code.writes).toBeGreaterThanOrEqual(8);

  // Four copies of one cell overrule the other three. Active groups are where that does harm.
  const random = new Random(1);
  const damage = (cells, counts) => {
    const active = [...Array(63).keys()].filter(
      (group) => inner.read(cells.subarray(21 * group, 21 * group + 21)) !== undefined,
    );
    const groups = random.shuffle(random.below(4) ? active : [...Array(63).keys()]);
    const damaged = cells.slice();
    for (const [rank, count] of counts.entries()) {
      const cell = 21 * groups[rank] + random.below(3);
      const level = (cells[cell] + (random.below(2) ? 1 : 1 + random.below(15))) % 16;
      for (let copy = 0; copy < count; copy++) damaged[cell + 3 * copy] = level;
    }
    return damaged;
  };
  let lostToEight = 0;
  for (let trial = 0; trial < 10; trial++) {
    const cells = new Uint8Array(1323);
    for (const count of code.messages) {
      const message = BigInt(random.below(Number(count)));
      expect(code.write(cells, message)).toBe(true);
      for (let pattern = 0; pattern < 10; pattern++) expect(code.read(damage(cells, [4, 3]))).toBe(message);
      lostToEight += code.read(damage(cells, [4, 4])) !== message;
    }
  }
  expect(lostToEight).toBeGreaterThan(0);
});

test('the command lists a construction, and refuses bad input', () => {
  const { json, expectBadInput } = workspace();
  const result = json(
    'rewriting hamming:n=7,k=4 --inner levels:n=2,q=10,t=3,messages=4 --construction 2 --trials 200',
  );
  expect(result).toMatchObject({ cells: 14, levels: 10, writes: 5, corrects: 0 });
  expect(result.theoremRates.map((rate) => rate.toFixed(2))).toEqual(['1.93', '3.64']);
  expect(result.measured.least).toBeGreaterThanOrEqual(5);
  expect(json('rewriting bch:bits=4,copies=3 --trials 1').corrects).toBe(3);
  expectBadInput('rewriting levels:n=1,q=6,t=2', /need 7 levels/);
  expectBadInput('rewriting golay:m=2', /no key but copies, got m=2/);
  expectBadInput('rewriting flash-4k', /length of a coset code/);
  expectBadInput('rewriting golay --construction 2', /needs --inner/);
});
