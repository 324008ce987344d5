import { describe, expect, test } from 'vitest';
import { readSymbolSets } from '../../../cli/topics/nonbinary/symbol-sets.ts';
import { sumOf } from '../../../src/algebra/sum.ts';
import { codeFromRecipe } from '../../../src/construct/index.ts';
import { findAbsorbingSets } from '../../../src/topics/nonbinary/absorbing/find.ts';
import { parseNonBinaryCode } from '../../../src/topics/nonbinary/index.ts';
import { optimizeWeights } from '../../../src/topics/nonbinary/weights/optimize.ts';
import { countByTuple, referenceCandidates, referenceObjects } from '../../reference/absorbing-sets.ts';
import { workspace } from '../../support/cli.ts';

describe('the census equals brute force', () => {
  test.each([
    ['array:p=5,rows=3,cols=4,field=4', 6, 2],
    ['array:p=5,rows=4,cols=4,field=4', 5, 6],
    ['array:p=5,rows=5,cols=3,field=4', 6, 10],
    ['array:p=5,rows=3,cols=4,field=8', 5, 2],
    ['array:p=3,rows=3,cols=3,field=32', 4, 2],
    ['array:p=7,rows=3,cols=4,shorten=3,field=4', 7, 1],
    ['random:n=16,lambda=3,rho=4,field=4', 6, 1],
    ['random:n=14,lambda=2:0.2/3:0.4/4:0.4,rho=4,field=4', 5, 3],
  ])('%s up to (%i,%i)', async (recipe, maxSize, maxOdd) => {
    const code = codeFromRecipe(recipe);
    const candidates = referenceCandidates(code.graph, maxSize, maxOdd);
    const expected = (kind) => countByTuple(referenceObjects(code, candidates, kind));
    const ranges = [{ maxSize, maxOdd }];
    const absorbing = expected('general');
    expect(absorbing).not.toEqual({});
    const { counts } = await findAbsorbingSets(code, { ranges, oscillating: true });
    expect(counts).toEqual({ absorbing, oscillating: expected('oscillating') });
    for (const kind of ['general', 'balanced', 'elementary'])
      expect((await findAbsorbingSets(code, { ranges, kind })).counts.absorbing).toEqual(expected(kind));
  });
});

const total = (counts) => sumOf(Object.values(counts));
const keysOf = (objects) => objects.map(({ symbols, tuple }) => `${tuple} ${symbols}`).sort();

describe('an independent search confirms the optimizer', () => {
  async function confirm(recipe, maxSize, maxOdd, options = {}) {
    const code = codeFromRecipe(recipe);
    const ranges = [{ maxSize, maxOdd }];
    const design = await optimizeWeights(code, { ranges, list: true, maxListed: 1e6, ...options });
    expect(design.code.graph.matrix).toEqual(code.graph.matrix);
    expect(design.complete).toBe(true);
    const candidates = referenceCandidates(design.code.graph, maxSize, maxOdd);
    expect(design.before).toEqual(countByTuple(referenceObjects(code, candidates, options.kind)));
    const kinds = options.oscillating ? ['general', 'oscillating'] : [options.kind];
    const left = kinds.flatMap((kind) => referenceObjects(design.code, candidates, kind));
    expect(keysOf(design.objects)).toEqual(keysOf(left));
    expect(design.remaining).toBe(left.length);
    return design;
  }

  test.each([
    ['general', 'array:p=7,rows=3,cols=4,field=8', 6, 0],
    ['balanced', 'array:p=7,rows=3,cols=4,field=4', 6, 0],
    ['elementary', 'array:p=7,rows=3,cols=5,field=4', 4, 3],
    ['general', 'coupled:gamma=3,kappa=7,z=7,length=4,cut=1/3/5,field=4', 4, 2],
    ['general', 'array:p=7,rows=5,cols=5,field=4', 4, 8],
    ['general', 'array:p=7,rows=3,cols=7,field=64', 3, 3],
  ])('no %s set stays in %s up to (%i,%i)', async (kind, recipe, maxSize, maxOdd) => {
    const { before, after } = await confirm(recipe, maxSize, maxOdd, { kind });
    expect(total(before)).toBeGreaterThan(0);
    expect(after).toEqual({});
  });

  test('no oscillating set stays where the labels have room', async () => {
    const { oscillating, remaining } = await confirm('array:p=7,rows=4,cols=5,field=8', 3, 6, {
      oscillating: true,
    });
    expect(total(oscillating.before)).toBeGreaterThan(0);
    expect(remaining).toBe(0);
  });

  test('where they have none, the worst oscillating sets give way to lesser ones, and none becomes absorbing', async () => {
    const options = { oscillating: true, sweeps: 100 };
    const { before, after, oscillating } = await confirm('array:p=5,rows=4,cols=5,field=4', 4, 6, options);
    expect(total(before)).toBeGreaterThan(0);
    expect(after).toEqual({});
    for (const tuple of ['3,6,6,3,0', '4,5,4,6,0', '4,6,6,5,0'])
      expect(oscillating.after[tuple]).toBeLessThan(oscillating.before[tuple]);
  });

  test('a 3,996-bit code of rate 0.89 loses every (4,2,2,5,0) set, and the others that stay are listed', async () => {
    const { before, after } = await confirm('peg:n=1998,m=222,z=74,seed=4,field=4', 4, 2);
    expect(before['4,2,2,5,0']).toBeGreaterThan(500);
    expect(after['4,2,2,5,0']).toBeUndefined();
  });
});

test('without annealing, work on larger sets brings back no smaller one', async () => {
  const code = codeFromRecipe('array:p=11,rows=3,cols=6,field=4');
  const stay = async (maxSize) => {
    const options = { ranges: [{ maxSize, maxOdd: 2 }], sweeps: 0, list: true, maxListed: 1e6 };
    const design = await optimizeWeights(code, options);
    return { ...design, small: design.objects.filter(({ symbols }) => symbols.length === 4) };
  };
  const [first, second] = [await stay(4), await stay(6)];
  const stuck = new Set(first.small.map(({ symbols }) => symbols.join()));
  expect(stuck.size).toBeGreaterThan(0);
  expect(second.code.labels).not.toEqual(first.code.labels);
  expect(second.small.filter(({ symbols }) => !stuck.has(symbols.join()))).toEqual([]);
});

describe('the commands', () => {
  const CODE = 'array:p=7,rows=3,cols=5,field=4';

  test('design weights writes a code in which absorbing-sets finds nothing', () => {
    const { json, read, run, write } = workspace();
    const { counts, objects } = json(`absorbing-sets ${CODE} --ranges 4,2 --list`);
    const design = json(`design weights ${CODE} --ranges 4,2 --out new.alist`);
    expect(design).toMatchObject({ before: counts.absorbing, remaining: 0, complete: true });
    const written = parseNonBinaryCode(read('new.alist'));
    expect(written.graph.matrix).toEqual(codeFromRecipe(CODE).graph.matrix);
    expect(referenceObjects(written, referenceCandidates(written.graph, 4, 2))).toEqual([]);
    expect(run('absorbing-sets new.alist --ranges 4,2').stdout).toContain('no absorbing sets');

    const { symbols } = objects[0];
    const verdict = (code) => json(`absorbing-sets ${code} --symbols ${symbols.join('/')}`).object.removed;
    expect([verdict(CODE), verdict('new.alist')]).toEqual([false, true]);
    write('seen.txt', `# failures\r\n${symbols.join(', ')}\r\n0 1\r\n`);
    expect(json(`design weights ${CODE} --sets seen.txt`)).toMatchObject({ changedEdges: 1, skipped: [1] });
  });

  test.each([
    ['old line ends', '0 7 14\r1 8 15\r'],
    ['UTF-16', Buffer.from('\ufeff0\t7\t14\r\n1\t8\t15\r\n', 'utf16le')],
    ['a spreadsheet', '\ufeff"0";"7";"14";\n;;;\n"1";"8";"15";\n'],
    ['printed lists', '[0, 7, 14]\n[1.0 8.000e+00 1.5e+01] # again\n'],
  ])('a file of sets is read from %s', async (_, content) => {
    const { path, write } = workspace();
    write('sets.txt', content);
    expect(await readSymbolSets(path('sets.txt'), 35)).toEqual([
      [0, 7, 14],
      [1, 8, 15],
    ]);
  });

  test.each([
    ['1 2\n\n3 35\n', 'line 3: expected a symbol from 0 to 34, got "35"'],
    ['1 2 1\n', 'line 1: symbol 1 is listed twice'],
    ['[[1, 2], [3, 4]]', 'line 1: expected one set, got several lists'],
    ['1 002;7\n', 'got "1 002"'],
    ['"1,002",7\n', 'got "1,002"'],
    ['3,#N/A,7\n', 'line 1: expected a symbol, got the spreadsheet error #N/A'],
    ['# none\n', 'lists no sets'],
  ])('the file of sets %j is refused', async (content, message) => {
    const { path, write } = workspace();
    write('sets.txt', content);
    await expect(readSymbolSets(path('sets.txt'), 35)).rejects.toThrow(message);
  });

  test('bad input gets one line', () => {
    const { expectBadInput, write, list } = workspace();
    write('bad.txt', '1 2\n3 x\n');
    expectBadInput('design weights array:p=7,rows=3,cols=5 --out new.alist', /must be non-binary/);
    expectBadInput(`design weights ${CODE} --sets bad.txt`, /bad.txt: line 2: .* got "x"/);
    expectBadInput(`design weights ${CODE} --out new.qc`, /label|non-binary/);
    expectBadInput(`absorbing-sets ${CODE} --symbols 1/1`, /lists 1 twice/);
    expectBadInput(`absorbing-sets ${CODE} --max-listed 3`, /needs --list/);
    expect(list()).toEqual(['bad.txt']);
  });
});
