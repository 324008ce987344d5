import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { readCode } from '../../src/code/published/index.ts';
import { Code, CodeFormatError, formatCode, parseCode } from '../../src/index.ts';
import { parsePauliCode } from '../../src/topics/quantum/index.ts';
import { expand } from '../reference/linear.ts';
import { caseFile } from '../support/cases.ts';
import { hasShared, sharedCode } from '../support/shared.ts';

const SMALL = [
  [0, 1, 3, 6],
  [1, 2, 4, 7],
  [0, 2, 5, 6],
  [3, 4, 5, 7],
];
const SHIFTS = [
  [5, -1, 2, 1, 0, -1],
  [3, 6, -1, 0, 0, 0],
  [-1, 4, 6, 1, -1, 0],
];
const LIFTED = expand(7, SHIFTS);

const rowsOf = (code) => Array.from({ length: code.m }, (_, row) => [...code.row(row)]);
const textOf = (rows, separator = ' ') => rows.map((row) => `${row.join(separator)}\n`).join('');
const plus = (rows, step) => rows.map((row) => row.map((cell) => cell + step));
const pairs = SMALL.flatMap((columns, row) => columns.map((column) => [row, column]));
const byColumn = Array.from({ length: 8 }, (_, column) =>
  pairs.filter((pair) => pair[1] === column).map(([row]) => row),
);

async function notesOn(content, options = {}) {
  const notes = [];
  await readCode(content, { ...options, onNote: (text, option) => notes.push([option, text]) });
  return Object.fromEntries(notes);
}

describe('a small matrix', () => {
  test.each([
    ...['dense-continued.m', 'row-lists.txt', 'peg-rows.dat', 'pairs.txt', 'h.pchk'],
    ...['h.npy', 'h-fortran.npy', 'h.mat', 'h-sparse.mat', 'several.npz'],
    ...['csr', 'csc', 'coo', 'bsr', 'dia'].map((layout) => `h-${layout}.npz`),
  ])('is read from %s, packed or not', async (name) => {
    for (const content of [caseFile(name), gzipSync(caseFile(name))])
      expect(rowsOf(await readCode(content, { name }))).toEqual(SMALL);
  });

  test.each(['logical', 'rows'])('is read from the variable %s of a MAT-file', async (variable) => {
    expect(rowsOf(await readCode(caseFile('several.mat'), { variable }))).toEqual(SMALL);
  });

  test.each(
    Object.entries({
      'lists from 0': textOf(SMALL, ','),
      'lists of columns': textOf(
        plus(
          byColumn.map((rows) => [...rows, -1]),
          1,
        ),
      ),
      'lists under three lines of sizes': `8\n4\n4\n${textOf(plus(SMALL, 1))}`,
      'nested lists after their sizes': `4;8;${JSON.stringify(SMALL)}`,
      'pairs from 1': textOf(plus(pairs, 1), '\t'),
      'pairs with the column first': textOf(pairs.map((pair) => pair.toReversed())),
      triplets: textOf(plus(pairs, 1).map((pair) => [...pair, 1])),
      'Matrix Market without its banner': `4 8 16\n${textOf(plus(pairs, 1))}`,
      'a script of two matrices, with rows continued': `G = [1 0; 0 1]; % [1\nH = [1 1 0 1 ...\n0 0 1 0;0 1 1 0 1 0 0 1\n1 0 1 0 0 1 1 0; 0 0 0 1 1 1 0 1];\ndisp(H)`,
    }),
  )('is read as %s', async (_, text) => {
    expect(rowsOf(await readCode(text))).toEqual(SMALL);
  });

  test('takes its length and puncturing from the headings of pairs', async () => {
    const code = await readCode(`nc: 9\nmc: 4\npuncture [2]: 0 5\nshorten [0]:\n${textOf(pairs)}`);
    expect([code.n, [...code.punctured]]).toEqual([9, [0, 5]]);
  });
});

describe('a table of shifts', () => {
  test.each([
    ['shifts-bare-z7.txt', { z: 7 }],
    ['shifts-dash-z7.txt', { z: 7 }],
    ['shifts-z7.m', {}],
    ['shifts-z-first.txt', {}],
    ['shifts-by-set.csv', { z: 7, set: 0 }],
    ['several.npz', { variable: 'shifts' }],
    ['several.mat', { variable: 'code.base' }],
  ])('is read from %s', async (name, options) => {
    const code = await readCode(caseFile(name), { ...options, name });
    expect([rowsOf(code), code.circulantSize, code.k, code.edges]).toEqual([LIFTED, 7, 21, 91]);
  });

  test.each([
    [`#define N 6\nint h[3][N] = {\n${SHIFTS.map((row) => `{${row}}, /* row */\n`).join('')}};`, { z: 7 }],
    [`Zc = 7\nbase = np.array(${JSON.stringify(SHIFTS)}, dtype=int)`, {}],
    [`3 6 7\n${textOf(SHIFTS)}`, {}],
    [textOf(SHIFTS).replaceAll('-1', '\u2013'), { z: 7 }],
    [textOf(SHIFTS).replace('5', '19'), { z: 7, reduce: 'mod' }],
    [textOf(SHIFTS.map((row) => row.map((shift) => (shift < 0 ? -1 : 3 * shift + 2)))), { z: 7, reduce: 21 }],
  ])('is read in spelling %#', async (text, options) => {
    expect(rowsOf(await readCode(text, options))).toEqual(LIFTED);
  });

  test('of only 0 and 1 is one if z says so', async () => {
    expect(rowsOf(await readCode('0 0 0\n0 1 1\n', { z: 2 }))).toEqual(
      expand(2, [
        [0, 0, 0],
        [0, 1, 1],
      ]),
    );
  });

  test("with eight sets takes 5G NR's for the size, modulo it", async () => {
    const sets = [0, 1, 2, 3, 4, 5, 6, 7];
    const text = textOf([sets, [0, 0, ...sets], [1, ...sets.map((set) => 14 + set)], [2, ...sets]], ';');
    expect(rowsOf(await readCode(text, { z: 14 }))).toEqual(expand(14, [[3, 3, 3]]));
  });
});

describe('a table of addresses', () => {
  test('gives a staircase code', async () => {
    expect(await readCode(caseFile('address-table.csv'), { z: 4 })).toMatchObject({
      n: 24,
      k: 12,
      edges: 59,
    });
  });

  test.skipIf(!hasShared)("gives DVB-S2's published matrix from the first column of each group", async () => {
    const dvb = sharedCode('DVB-S2_64800x6480.alist');
    const table = Array.from({ length: dvb.k / 360 }, () => []);
    for (let row = 0; row < dvb.m; row++)
      for (const column of dvb.row(row)) if (column % 360 === 0) table[column / 360]?.push(row);
    const code = await readCode(textOf(table), { form: 'addresses' });
    expect(formatCode(code, 'mtx') === formatCode(dvb, 'mtx')).toBe(true);
  });
});

describe('guesses', () => {
  test('are told with the options that overrule them, which then silence them', async () => {
    const file = caseFile('row-lists.txt');
    expect(Object.keys(await notesOn(file))).toEqual(['form', 'base', 'orientation']);
    const options = { form: 'lists', base: 0, orientation: 'columns-first' };
    expect(await notesOn(file, options)).toEqual({});
    expect(await readCode(file, options)).toMatchObject({ n: 4, m: 9 });
    expect(await notesOn(caseFile('several.npz'))).toEqual({ variable: 'assumed that "H" is the matrix' });
  });

  test('include an alist with more checks than bits', async () => {
    const file = caseFile('redundant-checks.alist');
    expect(parseCode(file)).toMatchObject({ n: 7, m: 9, k: 4 });
    expect((await notesOn(file)).orientation).toMatch('7 bits and 9 checks');
    expect(parseCode(file, { orientation: 'rows-first' })).toMatchObject({ n: 9, m: 7, k: 6 });
  });

  test.skipIf(!hasShared)('leave a rows-first alist with some dependent rows as it is meant', () => {
    const { matrix, m, n } = sharedCode('10GBPS-ETHERNET_1723_2048.alist');
    const columns = Array.from({ length: n }, () => []);
    for (let row = 0; row < m; row++)
      for (let at = matrix.rowStart[row]; at < matrix.rowStart[row + 1]; at++)
        columns[matrix.columns[at]].push(row);
    const rowsFirst = formatCode(Code.fromRows(m, columns), 'alist').replace(/#.*\n/, '');
    expect(parseCode(rowsFirst)).toMatchObject({ n: 2048, k: 1723 });
  });

  test('include that information positions are not used', async () => {
    const file = caseFile('information-trailer.alist');
    expect(parseCode(file)).toMatchObject({ n: 7, k: 4 });
    expect(Object.values(await notesOn(file))).toEqual([expect.stringMatching('ignored the information')]);
  });
});

describe('refusals', () => {
  const damaged = (name, at) =>
    caseFile(name).map((byte, index, { length }) => (index === (at + length) % length ? byte ^ 1 : byte));
  const hugeNpy = Buffer.from(
    caseFile('h.npy').toString('latin1').replace('(4, 8), }     ', '(4, 8000000),}'),
    'latin1',
  );

  test.each([
    [caseFile('shifts-bare-z7.txt'), {}, /give it as in FILE:z=7.*table of shifts/],
    [caseFile('shifts-bare-z7.txt'), { z: 6 }, /line 2: expected a shift below 6, got 6.*reduce=mod/],
    [caseFile('shifts-bare-z7.txt'), { z: 2 ** 20 }, 'at most 4194304 columns'],
    [textOf(SHIFTS).replace('5', 'NaN'), { z: 7 }, /line 1: .*got "NaN"/],
    [caseFile('shifts-by-set.csv'), { z: 7 }, /set=1.*each lifting set/],
    [caseFile('address-table.csv'), {}, 'may be a DVB-style table'],
    [caseFile('several.mat'), {}, /"code.base", "logical", "rows"; choose as in FILE:variable=/],
    [caseFile('h.npy'), { set: 1 }, 'expected no set'],
    [caseFile('five-qubit.mtx'), {}, 'as for a quantum code'],
    [caseFile('h.npy').subarray(0, -3), {}, /4 x 8 numbers.*NumPy/],
    [caseFile('h.pchk').subarray(0, -4), {}, 'cut off'],
    [caseFile('h.mat').subarray(0, -9), {}, /cut off.*MAT-file/],
    [caseFile('h-csr.npz').subarray(0, -30), {}, 'cut off'],
    [damaged('h-sparse.mat', -1), {}, 'damaged'],
    [damaged('h-coo.npz', 200), {}, 'CRC'],
    [hugeNpy, {}, 'at most 4194304 columns'],
    [String(caseFile('pairs.txt')).replace('3 7\n', ''), {}, 'expected 16 pairs'],
    [`9 5 4 0\n${textOf(plus(SMALL, 1))}`, {}, 'expected 5 lists'],
    [`6 4 7\n${textOf(SHIFTS)}`, {}, /block row 4 of 4.*\.qc file/],
    [String(caseFile('redundant-checks.alist')).replace('2 4 6 7', '2 4 5 7'), {}, 'read as an alist'],
    ['1 0 1 1\n0 1 2 1\n', {}, /got "2".*0s and 1s/],
    ["H = [0 1 1; 1 1 0]';", { name: 'h.m' }, 'source code'],
    ['H = [[0 1 1]\n ...\n [1 1 0]]', {}, '"..."'],
  ])('name the cause and the form, case %#', async (content, options, cause) => {
    const reading = readCode(content, options);
    await expect(reading).rejects.toThrow(CodeFormatError);
    await expect(reading).rejects.toThrow(cause);
  });

  test('stop unpacking at the limit of a file', async () => {
    const member = gzipSync(Buffer.alloc(2 ** 24));
    await expect(readCode(Buffer.concat(new Array(17).fill(member)))).rejects.toThrow('once unpacked');
  });

  test('read every gzip member, or without Node refuse the file', async () => {
    const file = Buffer.from(caseFile('pairs.txt'));
    const members = Buffer.concat([gzipSync(file.subarray(0, 9)), gzipSync(file.subarray(9))]);
    const expected = formatCode(await readCode(file), 'alist');
    expect(formatCode(await readCode(members), 'alist')).toBe(expected);
    using _ = vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
    expect(formatCode(await readCode(gzipSync(file)), 'alist')).toBe(expected);
    await expect(readCode(members)).rejects.toThrow('followed by more');
    await expect(readCode(gzipSync(Buffer.alloc(17 * 2 ** 24), { level: 1 }))).rejects.toThrow(
      'once unpacked',
    );
  });
});

test('a long puncturing comment is wrapped for Matrix Market, and read in either form', () => {
  const punctured = Array.from({ length: 900 }, (_, index) => 2 * index);
  const text = formatCode(Code.fromRows(2000, [[0, 1]], { punctured }), 'mtx');
  expect(Math.max(...text.split('\n').map(({ length }) => length))).toBeLessThan(1024);
  const oneLine = text.replace(/(?<=\d)\n% punctured columns:/g, '');
  expect(oneLine.split('\n')[1].length).toBeGreaterThan(3000);
  for (const each of [text, oneLine]) expect([...parseCode(each).punctured]).toEqual(punctured);
});

describe('the five-qubit code', () => {
  const checks = [
    [1, 2, 2, 1, 0],
    [0, 1, 2, 2, 1],
    [1, 0, 1, 2, 2],
    [2, 1, 0, 1, 2],
  ];

  test.each([
    ...['pauli-list.txt', 'pauli-row.csv', 'five-qubit.mtx'].map(caseFile),
    'XZZXI IXZZX XIXZZ ZXIXZ',
    "stabilizers = ('+XZZXI', '-IXZZX',\n  'XIXZZ',\n  'ZXIXZ')",
    'XZ ZXI\nIX ZZX\nXI XZZ\nZX IXZ',
    'X,Z,Z,X,I\nI,X,Z,Z,X\nX,I,X,Z,Z\nZ,X,I,X,Z',
  ])('is read in spelling %#', (content) => {
    const code = parsePauliCode(content);
    expect([0, 1, 2, 3].map((row) => [...code.check(row)])).toEqual(checks);
    expect([code.n, code.k]).toEqual([5, 1]);
  });

  test('is one long check only on request', () => {
    expect(parsePauliCode(caseFile('pauli-row.csv'), { strings: 'joined' })).toMatchObject({ n: 20, k: 19 });
  });
});
