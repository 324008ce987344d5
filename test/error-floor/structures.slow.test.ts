/** Figures are those of Karimi and Banihashemi, "Construction of QC-LDPC Codes with Low Error Floor". */
import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { structuresCommand } from '../../cli/commands/structures.ts';
import { liftCommand } from '../../cli/design/lift.ts';
import { Random } from '../../src/algebra/random.ts';
import { girth } from '../../src/analysis/index.ts';
import { exponentCode } from '../../src/construct/exponent-matrix.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { range } from '../../src/construct/qc-edges.ts';
import { closingDifferences } from '../../src/design/lift/cycle-test.ts';
import { designLift } from '../../src/design/lift/design-lift.ts';
import { canonicalForm } from '../../src/error-floor/structures/canonical-form.ts';
import { trappingOntology } from '../../src/error-floor/structures/ontology.ts';
import { searchPlan } from '../../src/error-floor/structures/search-plan.ts';
import { findTrappingSets } from '../../src/error-floor/trapping-sets/find-sets.ts';
import { SetSearcher } from '../../src/error-floor/trapping-sets/searcher.ts';
import { parseCode } from '../../src/index.ts';
import { ROOT, workspace } from '../support/cli.ts';

const within = (maxSize, maxOdd) => ({ maxSize, maxOdd });
const ontologyOf = (columnWeight, girth, ...ranges) => trappingOntology({ columnWeight, girth, ranges });
const countsOf = async (code, sets) => (await findTrappingSets(code, sets)).counts;
const codeOfColumns = (liftSize, [first, ...others]) =>
  exponentCode({
    liftSize,
    exponents: first.slice(1).map((_, row) => others.map((column) => column[row + 1])),
  });

function classCounts({ structures }, isCounted = (_) => true) {
  const counts = {};
  for (const { size, odd } of structures.filter((structure) => structure.inRange && isCounted(structure))) {
    counts[`${size},${odd}`] = (counts[`${size},${odd}`] ?? 0) + 1;
  }
  return counts;
}

describe('structures', () => {
  test('without odd checks are the connected cubic and quartic graphs', async () => {
    expect(Object.values(classCounts(await ontologyOf(3, 6, within(12, 0))))).toEqual([1, 2, 5, 19, 85]);
    expect(Object.values(classCounts(await ontologyOf(3, 10, within(14, 0))))).toEqual([1, 2, 9]);
    expect(Object.values(classCounts(await ontologyOf(4, 6, within(10, 0))))).toEqual([1, 1, 2, 6, 16, 59]);
  });

  // Table I, as the structures of each class less those that it leaves to quasi-cyclic codes. It omits the
  // (7,4) of weight 4, which is its excluded (5,2) with a path of two bits. For weight 5 it has 6 of (9,5) and
  // 1 of (9,11), where colouring every graph that nauty's geng lists gives 7 of 1357 and none of 9546.
  test.each([
    [
      3,
      6,
      [within(12, 5)],
      {
        '5,1': 1,
        '7,1': 4,
        '8,2': 1,
        '9,1': 19,
        '9,3': 3,
        '10,0': 2,
        '10,2': 9,
        '10,4': 3,
        '11,1': 114,
        '11,3': 22,
        '11,5': 4,
        '12,0': 5,
        '12,2': 63,
        '12,4': 41,
      },
    ],
    [
      3,
      8,
      [within(12, 5)],
      { '7,1': 1, '9,1': 4, '9,3': 1, '10,0': 1, '10,2': 1, '11,1': 23, '11,3': 2, '12,2': 3, '12,4': 3 },
    ],
    [
      4,
      6,
      [within(10, 10)],
      {
        '5,0': 1,
        '5,2': 1,
        '6,2': 1,
        '7,0': 2,
        '7,2': 9,
        '7,4': 1,
        '8,2': 7,
        '8,4': 2,
        '8,6': 2,
        '9,0': 16,
        '9,2': 154,
        '9,4': 14,
        '9,6': 8,
        '9,8': 3,
        '10,0': 1,
        '10,2': 131,
        '10,4': 34,
        '10,6': 48,
        '10,8': 21,
        '10,10': 4,
      },
    ],
    [4, 8, [within(11, 4)], { '9,2': 2, '11,0': 2, '11,2': 19, '11,4': 1 }],
    [
      5,
      6,
      [within(9, 11)],
      { '7,1': 1, '7,3': 6, '8,2': 3, '8,4': 7, '9,1': 28, '9,3': 289, '9,5': 7, '9,7': 10 },
    ],
  ])(
    'of weight %i and girth %i that circulants cannot hold are those of Table I',
    async (weight, girth, ranges, excluded) => {
      expect(
        classCounts(await ontologyOf(weight, girth, ...ranges), ({ fitsCirculants }) => !fitsCirculants),
      ).toEqual(excluded);
    },
  );

  test('of weight 3 and girth 8 up to (12,3) reduce to 74 targets', async () => {
    const ontology = await ontologyOf(3, 8, within(12, 3));
    expect(classCounts(ontology, ({ isTarget }) => isTarget)).toEqual({
      '5,3': 1,
      '7,3': 2,
      '9,3': 9,
      '11,3': 62,
    });
    // Table II sums to 392 because it keeps the two (11,3) structures that Table I excludes.
    const tableTwo = classCounts(
      ontology,
      ({ fitsCirculants, size, odd }) => fitsCirculants || (size === 11 && odd === 3),
    );
    expect(tableTwo).toEqual({
      '5,3': 1,
      '6,0': 1,
      '6,2': 1,
      '7,3': 3,
      '8,0': 2,
      '8,2': 5,
      '9,3': 16,
      '10,0': 5,
      '10,2': 27,
      '11,3': 122,
      '12,0': 22,
      '12,2': 187,
    });
    expect(Object.values(tableTwo).reduce((sum, count) => sum + count)).toBe(392);

    const plan = searchPlan(ontology);
    const reached = new Set();
    for (const { name, parent, expansion } of plan) {
      if (parent) expect(ontology.get(name).parents).toContainEqual({ name: parent, expansion });
      expect(parent ? reached.has(parent) : ontology.get(name).parents.length === 0).toBe(true);
      reached.add(name);
    }
    expect(
      ontology.structures.filter(
        ({ name, isTarget, fitsCirculants }) => isTarget && fitsCirculants && !reached.has(name),
      ),
    ).toEqual([]);
    expect([...new Set(plan.map(({ layer }) => layer))]).toEqual([5, 7, 9, 11]);
    // Example 2 needs 22 of the (10,4) structures, and Table III 40 + 13 + 2 expansions in all.
    expect(plan.filter(({ name }) => name.startsWith('(10,4)')).length).toBeLessThanOrEqual(22);
    expect(
      new Set(plan.filter(({ parent }) => parent).map(({ parent, expansion }) => parent + expansion)).size,
    ).toBeLessThanOrEqual(55);
  });

  test('that a real array holds are all listed, and none as excluded', async () => {
    const code = codeFromRecipe('karimi:name=VIII-10');
    const ontology = await ontologyOf(3, 6, within(10, 3));
    const { orbits } = await findTrappingSets(code, { ...within(10, 3), list: true });
    expect(orbits.length).toBeGreaterThan(1000);
    expect(orbits.filter(({ bits }) => !ontology.find(canonicalForm(code, bits))?.fitsCirculants)).toEqual(
      [],
    );
  });

  test('cut short are marked so', async () => {
    expect(
      (await trappingOntology({ columnWeight: 4, ranges: [within(20, 8)], seconds: 0.1 })).complete,
    ).toBe(false);
  });
});

describe('published matrices', () => {
  const tables = [
    ['IV', 8, [18, 26, 36, 46], [6, 8, 10, 12], 3, [52, 76, 105, 136]],
    ['V', 8, [32, 41, 60, 80], [6, 8, 10, 12], 3, [94, 121, 178, 238]],
    ['VIII', 6, [10, 15, 22, 29], [5, 7, 9, 11], 2, [28, 39, 64, 85]],
    ['X', 6, [7, 13, '15-repaired', 17], [5, 6, 7, 8], 5, [25, 49, 57, 65]],
    ['XI', 6, [15, 18, 21, 24], [5, 6, 7, 8], 5, [57, 69, 81, 93]],
    ['XII', 6, [32, 44, 54, 60], [5, 6, 7, 8], 5, [125, 173, 213, 237]],
  ];
  test.each([
    ...tables.flatMap(([table, girth, lifts, sizes, odd, ranks]) =>
      lifts.map((lift, i) => [`${table}-${lift}`, girth, ranks[i], [within(sizes[i], odd)]]),
    ),
    ['C1', 8, 121, [within(10, 3), within(12, 2)]],
    ['C2', 8, 91, [within(8, 3), within(10, 2)]],
    ['C3', 6, 85, [within(11, 2)]],
    ['C4', 6, 576 - 435, [within(5, 5), within(8, 2)]],
  ])('%s has girth %i, rank %i and none of its range', async (name, shortest, rank, ranges) => {
    const code = codeFromRecipe(`karimi:name=${name}`);
    expect([girth(code), code.rank]).toEqual([shortest, rank]);
    for (const sets of ranges) expect(await countsOf(code, sets)).toEqual({});
  });

  test('Table X at lift size 15, as printed, holds sets of its range', async () => {
    const code = codeFromRecipe('karimi:name=X-15');
    expect([girth(code), code.rank, await countsOf(code, within(7, 5))]).toEqual([
      6,
      57,
      { '6,4': 30, '7,4': 90 },
    ]);
  });
});

describe('the search', () => {
  test('has found the smaller matrices that the manual lists', async () => {
    const manual = readFileSync(`${ROOT}/docs/reference/structures.md`, 'utf8');
    const listed = [...manual.matchAll(/^(exponents:\S+) +# (\d+),(\d+), girth (\d+)$/gm)];
    expect(listed).toHaveLength(14);
    for (const [, recipe, maxSize, maxOdd, shortest] of listed) {
      const code = codeFromRecipe(recipe);
      expect([girth(code), await countsOf(code, within(+maxSize, +maxOdd))]).toEqual([+shortest, {}]);
    }
  });

  test('refuses exactly the columns that close a short cycle', () => {
    const random = new Random(1);
    const columns = [
      [0, 0, 0],
      [0, 1, 3],
      [0, 7, 17],
    ];
    for (const least of [6, 8]) {
      const closing = closingDifferences(columns, 23, least);
      const verdicts = range(300).map(() => {
        const next = [0, random.below(23), random.below(23)];
        const closes = [
          [1, 0],
          [2, 0],
          [2, 1],
        ].some(([from, to]) => closing[from][to][(next[from] - next[to] + 23) % 23]);
        expect(closes).toBe(girth(codeOfColumns(23, [...columns, next])) < least);
        return closes;
      });
      expect(new Set(verdicts).size).toBe(2);
    }
  });

  test.each([
    [3, 5, 8, [], 13, true],
    [3, 5, 8, [within(6, 3)], 18, true],
    [3, 5, 8, [within(6, 3)], 18, false],
    [3, 5, 6, [within(5, 2)], 10, false],
    [4, 6, 6, [within(5, 5)], 7, false],
  ])(
    'proves for %i x %i, girth %i and %j the least lift size %i (exhaustive: %s)',
    async (blockRows, blockColumns, least, avoid, liftSize, exhaustive) => {
      const { best, complete, lowerBound } = await designLift({
        blockRows,
        blockColumns,
        girth: least,
        avoid,
        exhaustive,
        seconds: Number.POSITIVE_INFINITY,
      });
      expect([best.liftSize, complete, lowerBound]).toEqual([liftSize, true, liftSize]);
      const code = codeFromRecipe(best.recipe);
      expect([code.n, code.m, girth(code)]).toEqual([blockColumns * liftSize, blockRows * liftSize, least]);
      for (const sets of avoid) expect(await countsOf(code, sets)).toEqual({});
    },
  );

  test.each([
    [4, 8, within(6, 3)],
    [4, 6, within(7, 2)],
    [4, 6, within(6, 3)],
    [5, 6, within(4, 2)],
  ])(
    'agrees at each size with plain backtracking for 3 x %i, girth %i and %j',
    async (blockColumns, least, sets) => {
      const searcher = await SetSearcher.open();
      const grows = (liftSize, columns) =>
        columns.length === blockColumns ||
        range(liftSize ** 2).some((index) => {
          const next = [0, Math.floor(index / liftSize), index % liftSize];
          if (next[1] <= columns.at(-1)[1]) return false;
          const code = codeOfColumns(liftSize, [...columns, next]);
          return (
            girth(code) >= least &&
            !searcher.first(code.circulants, { ranges: [sets] }) &&
            grows(liftSize, [...columns, next])
          );
        });
      const answers = new Set();
      for (const liftSize of range(9, 5)) {
        const { best, complete } = await designLift({
          blockRows: 3,
          blockColumns,
          girth: least,
          avoid: [sets],
          liftSize,
          exhaustive: true,
        });
        expect([liftSize, Boolean(best), complete]).toEqual([liftSize, grows(liftSize, [[0, 0, 0]]), true]);
        answers.add(Boolean(best));
      }
      expect(answers.size).toBe(2);
    },
  );

  test('avoids a union of ranges, as C2 does, the same way for the same seed', async () => {
    const options = {
      blockRows: 3,
      blockColumns: 5,
      girth: 8,
      liftSize: 31,
      avoid: [within(8, 3), within(10, 2)],
    };
    const { best } = await designLift(options);
    for (const sets of options.avoid) expect(await countsOf(best.code, sets)).toEqual({});
    expect((await designLift(options)).best.recipe).toBe(best.recipe);
  });

  test('avoids one structure and not its class', async () => {
    const ontology = await ontologyOf(3, 6, within(5, 3));
    const [avoided, other] = ['(5,3)#1', '(5,3)#2'].map((name) => ontology.get(name).form);
    const { best } = await designLift({ blockRows: 3, blockColumns: 4, avoid: [avoided] });
    const { orbits } = await findTrappingSets(best.code, { ...within(5, 3), list: true });
    const forms = orbits.map(({ bits }) => canonicalForm(best.code, bits));
    expect([forms.includes(avoided), forms.includes(other)]).toEqual([false, true]);
  });

  test('reaches girth 10, where a cycle can pass the new column twice', async () => {
    const { best } = await designLift({ blockRows: 3, blockColumns: 4, girth: 10, liftSize: 50 });
    expect(girth(best.code)).toBeGreaterThanOrEqual(10);
  });

  test('widens a range until no matrix is left', async () => {
    const { best, complete } = await designLift({ blockRows: 3, blockColumns: 5, liftSize: 10, widenOdd: 2 });
    expect([best.maxSize, complete, await countsOf(best.code, within(5, 2))]).toEqual([5, true, {}]);
  });

  test('keeps its best when it is stopped, and claims no proof', async () => {
    const stopper = new AbortController();
    const onProgress = (status) => status.startsWith('best') && stopper.abort();
    const { best, complete, lowerBound } = await designLift({
      blockRows: 4,
      blockColumns: 8,
      avoid: [within(6, 5)],
      signal: stopper.signal,
      onProgress,
    });
    expect([complete, lowerBound < best.liftSize, await countsOf(best.code, within(6, 5))]).toEqual([
      false,
      true,
      {},
    ]);
  });
});

describe('the commands', () => {
  async function printed(command, line) {
    const write = vi.spyOn(process.stdout, 'write').mockImplementation(() => true);
    onTestFinished(() => write.mockRestore());
    write.mockClear();
    await command
      .exitOverride()
      .configureOutput({ outputError: () => undefined })
      .parseAsync(line.split(' '), { from: 'user' });
    return write.mock.calls.map(([text]) => text).join('');
  }

  test('structures lists, counts, plans and describes', async () => {
    const run = (flags) => printed(structuresCommand(), `--weight 3 --girth 8 --range ${flags}`);
    expect(await run('7,3')).toMatch(/\(7,1\)#1 +8 +no +no +.*\(6,2\)#1 by dot2/);
    expect(
      JSON.parse(await run('8,3/10,2 --targets --json')).structures.every(({ isTarget }) => isTarget),
    ).toBe(true);
    expect(await run('9,3 --classes')).toMatch(/\(9,3\) +17 +9 +16 +8\n/);
    expect(await run('8,3 --plan')).toMatch(/5 +\(5,3\)#1 +\(4,4\)#1 +dot2/);
    expect(await run('6,3 --show (5,3)#1')).toMatch(/all successors +\(6,0\)#1 \(6,2\)#1\n/);
    await expect(run('8')).rejects.toThrow('such as 8,3');
  });

  test('lift writes the code that its recipe names, or says that there is none', async () => {
    const { path, read, list } = workspace();
    const run = (flags) => printed(liftCommand(), `--rows 3 --cols 5 --avoid 5,2 ${flags}`);
    const { recipe, liftSize } = JSON.parse(await run(`--exhaustive --out ${path('code.qc')} --json`));
    expect(liftSize).toBe(10);
    expect(parseCode(read('code.qc')).matrix).toEqual(codeFromRecipe(recipe).matrix);
    expect(await run(`--z 9 --out ${path('none.qc')}`)).toMatch('no such matrix exists');
    expect(list()).not.toContain('none.qc');
  });
});
