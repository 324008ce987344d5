import { describe, expect, test } from 'vitest';
import { getBit } from '../../../src/algebra/bits.ts';
import { Random } from '../../../src/algebra/random.ts';
import { girth, labelSetProfile, pageProfile } from '../../../src/analysis/index.ts';
import {
  assignPages,
  codeFromRecipe,
  inCellOrder,
  matchCheckTypes,
  modifyCode,
  PageAssignment,
} from '../../../src/construct/index.ts';
import { Code } from '../../../src/index.ts';
import { designAssignment } from '../../../src/topics/page-assignment/design.ts';

const QC = 'qc:z=32,rows=6,cols=25,weight=3/4';
const rowsOf = (code) => Array.from({ length: code.m }, (_, row) => [...code.row(row)]);

/** The number of rows of each type, with bit i on page i mod pages. */
function countTypes(code, pages) {
  const counts = {};
  for (const row of rowsOf(code)) {
    const type = Array.from({ length: pages }, (_, page) => row.filter((bit) => bit % pages === page).length);
    counts[type] = (counts[type] ?? 0) + 1;
  }
  return counts;
}

describe.each([
  [QC, { pages: 2 }],
  [QC, { pages: 2, assign: 'consecutive' }],
  [QC, { pages: 3, assign: 'random', cells: 'apart' }],
  [QC, { pages: 2, assign: 'heavy-first', unit: 'blocks' }],
  [QC, { pages: 3, assign: 'consecutive', fill: [2, 0, 1], cells: 'together' }],
  [`${QC},shorten=5,puncture=40`, { pages: 3, assign: '1/1/1', unit: 'blocks', sweeps: 20 }],
  [`${QC},puncture=3`, { pages: 4, assign: '3/1/1/1_1/2/2/2:2', sweeps: 2, cells: 'random' }],
])('%s with %o', (recipe, options) => {
  const code = codeFromRecipe(recipe);
  const assignment = assignPages(code, options);
  const { order, pageCount, pageBytes } = assignment;
  const cellOf = (slot) => Math.floor(slot / pageCount);
  const random = new Random(1);

  test('stores each sent bit once, and gathers it again', () => {
    expect([...order, ...code.punctured].sort((a, b) => a - b)).toEqual([...Array(code.n).keys()]);
    const word = random.bytes(Math.ceil(code.n / 8));
    const dirtyPages = Array.from({ length: pageCount }, () => random.bytes(pageBytes));
    const pages = assignment.scatter(word, dirtyPages);
    const sent = order.map((bit) => getBit(word, bit));
    expect(order.map((_, slot) => getBit(pages[slot % pageCount], cellOf(slot)))).toEqual(sent);
    const back = assignment.gather(pages, random.bytes(word.length));
    expect(order.map((bit) => getBit(back, bit))).toEqual(sent);
  });

  test("gathers LLRs with each page's gain", () => {
    const pages = Array.from({ length: pageCount }, () => new Int8Array(random.bytes(8 * pageBytes).buffer));
    const gains = pages.map((_, page) => page + 1);
    const expected = new Int8Array(code.n);
    order.forEach((bit, slot) => {
      const page = slot % pageCount;
      expected[bit] = Math.max(-127, Math.min(127, gains[page] * pages[page][cellOf(slot)]));
    });
    expect(assignment.gatherLlrs(pages, { gains, out: new Int8Array(code.n).fill(9) })).toEqual(expected);
  });

  test('reorders the code to match', () => {
    const reordered = inCellOrder(assignment);
    const columns = [...order, ...code.punctured];
    const restored = rowsOf(reordered).map((row) => row.map((slot) => columns[slot]).sort((a, b) => a - b));
    expect(restored).toEqual(rowsOf(code));
    expect(pageProfile(new PageAssignment(reordered, pageCount))).toEqual(pageProfile(assignment));
  });
});

test('a profile counts types and weights', () => {
  const code = Code.fromRows(4, [
    [0, 1, 2],
    [0, 2, 3],
    [1, 3],
    [0, 1, 2],
  ]);
  expect(pageProfile(new PageAssignment(code, 2))).toEqual({
    checkTypes: [
      { neighbours: [2, 1], share: 0.75 },
      { neighbours: [0, 2], share: 0.25 },
    ],
    columnWeights: [{ 3: 1 }, { 2: 0.5, 3: 0.5 }],
  });
  expect(matchCheckTypes(new PageAssignment(code, 2), '2/1:2_1/2_1/1')).toMatchObject({
    matchedShare: 0.5,
    misplacedShare: 1 / 11,
    exact: false,
  });
});

test('heavy-first fills the first page that it is given with the heaviest columns', () => {
  const code = codeFromRecipe('random:n=90,lambda=2:0.2/3:0.3/5:0.5,rho=6');
  const assignment = assignPages(code, { pages: 3, assign: 'heavy-first', fill: [1, 0, 2] });
  expect(pageProfile(assignment).columnWeights).toEqual([{ 3: 1 }, { 5: 1 }, { 2: 1 }]);
});

test('blocks stay whole and in order, but for the one left over', () => {
  const { order, pageOfBit } = assignPages(codeFromRecipe(QC), {
    pages: 2,
    assign: 'random',
    unit: 'blocks',
  });
  const pagesOfBlock = (block) => new Set(pageOfBit.subarray(32 * block, 32 * block + 32)).size;
  expect(Array.from({ length: 25 }, (_, block) => pagesOfBlock(block))).toEqual([...Array(24).fill(1), 2]);
  expect(order.subarray(0, 24 * 32).every((bit, slot) => bit % 32 === (slot >> 1) % 32)).toBe(true);
});

test("the bits of a cell can avoid or seek each other's checks", () => {
  const sharing = (cells) => {
    const rows = rowsOf(codeFromRecipe(`${QC},pages=2,assign=random,cells=${cells}`));
    return (
      new Set(rows.flatMap((row) => row.filter((bit) => bit % 2 === 0 && row.includes(bit + 1)))).size / 400
    );
  };
  expect(sharing('apart')).toBeLessThan(0.005);
  expect(sharing('random')).toBeGreaterThan(0.02);
  expect(sharing('together')).toBeGreaterThan(0.9);
});

describe('typed codes', () => {
  test.each([
    ['5/1:3_3/3_0/6:2', 2, { '5,1': 150, '3,3': 50, '0,6': 100 }],
    ['4/1/1_1/4/1_1/1/4', 3, { '4,1,1': 100, '1,4,1': 100, '1,1,4': 100 }],
  ])('%s has exactly those types, is regular and has no 4-cycle', (types, pages, counts) => {
    const code = codeFromRecipe(`typed:n=600,weight=3,types=${types}`);
    expect(countTypes(code, pages)).toEqual(counts);
    expect(pageProfile(new PageAssignment(code, pages)).columnWeights).toEqual(Array(pages).fill({ 3: 1 }));
    expect(girth(code)).toBeGreaterThan(4);
  });

  test('hide types that the search finds again', () => {
    const shuffled = codeFromRecipe('typed:n=48,weight=3,types=1/5_5/1,pages=2,assign=random');
    expect(countTypes(shuffled, 2)['1,5'] ?? 0).toBeLessThan(6);
    expect(countTypes(modifyCode(shuffled, 'pages=2,assign=1/5_5/1'), 2)).toEqual({ '1,5': 12, '5,1': 12 });
  });
});

describe('the design', () => {
  const array = codeFromRecipe('array:p=7,rows=3,cols=6');

  test('stops at exact types, and names its result', async () => {
    const found = await designAssignment(array, { checkTypes: '2/2/2', unit: 'bits' });
    expect(found).toMatchObject({ exact: true, complete: true, matchedShare: 1, misplacedShare: 0 });
    expect(countTypes(inCellOrder(found.assignment), 3)).toEqual({ '2,2,2': 21 });
    const again = assignPages(array, { pages: 3, assign: '2/2/2', sweeps: found.sweeps });
    expect(again.order).toEqual(found.assignment.order);
  });

  test('says when it has not reached them', async () => {
    // Every row of an array has one bit in each block column, so blocks can only give T(3,3).
    const found = await designAssignment(array, { checkTypes: '1/5_5/1', unit: 'blocks', seconds: 0.02 });
    expect(found).toMatchObject({ exact: false, complete: false, matchedShare: 0, misplacedShare: 1 / 3 });
  });
});

test.each([
  [4, [1, 1, 1, 1, 1, 2]],
  [8, [1, 1, 1, 1, 2, 4]],
])('a code over GF(%i) labelled by %j has the types of that set', (fieldSize, labels) => {
  const code = codeFromRecipe(
    `typed:n=120,weight=3,types=3/3,field=${fieldSize},label-set=${labels.join('/')}`,
  );
  const { checkTypes } = labelSetProfile({ fieldSize, columnWeight: 3, rowWeight: 6, labels });
  expect(countTypes(code, Math.log2(fieldSize))).toEqual(
    Object.fromEntries(checkTypes.map(({ neighbours }) => [neighbours, 60])),
  );
});

test.each([
  ['typed:n=600,weight=3,types=1/5', 'as many edges on each page, got 1, 5 a check'],
  ['typed:n=601,weight=3,types=3/3', 'a multiple of the 2 pages, got 601'],
  ['typed:n=4,weight=3,types=3/3', 'n is too small'],
  [`${QC},pages=5`, 'from 2 to 4, got 5'],
  [`${QC},pages=2,assign=best`, 'one of alternate, random'],
  [`${QC},pages=3,assign=1/5`, 'each of 3 pages, got T(1,5)'],
  [`${QC},pages=2,assign=random,sweeps=5`, 'sweeps are for a search'],
  [`${QC},pages=3,assign=consecutive,fill=1/0`, 'all 3 pages, got 2'],
  [`${QC},field=4,pages=2,assign=random`, 'keeps each symbol in one cell'],
  [`${QC},label-set=1/2`, 'must be non-binary'],
  ['random:n=60,lambda=3,rho=6,pages=2,unit=blocks', 'needs a quasi-cyclic code'],
])('refuses %s', (recipe, message) => {
  expect(() => codeFromRecipe(recipe)).toThrow(message);
});

test('refuses an order or buffers that do not fit', () => {
  const code = Code.fromRows(4, [[0, 1, 2, 3]], { punctured: [3] });
  expect(() => new PageAssignment(code, 2, [0, 1])).toThrow('all 3 stored bits, got 2');
  expect(() => new PageAssignment(code, 2, [0, 1, 1])).toThrow('lists 1 twice');
  expect(() => new PageAssignment(code, 2, [0, 1, 3])).toThrow('no punctured bit, got 3');
  const assignment = new PageAssignment(code, 2);
  expect(() => assignment.gather([new Uint8Array(1)])).toThrow('each of 2 pages, got 1');
  expect(() => assignment.gatherLlrs([new Int8Array(8), new Int8Array(2)])).toThrow('length 8, got 2');
});
