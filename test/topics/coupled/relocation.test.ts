import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { countCycles, girth } from '../../../src/analysis/index.ts';
import { Code } from '../../../src/code/code.ts';
import { graphOf } from '../../../src/code/symbol-code.ts';
import { codeFromRecipe } from '../../../src/construct/index.ts';
import { readKeys } from '../../../src/construct/recipes/keys.ts';
import { designRelocation } from '../../../src/topics/coupled/relocation/design.ts';
import { relocationFractions } from '../../../src/topics/coupled/relocation/fractions.ts';
import { findPeriod } from '../../../src/topics/coupled/relocation/grid.ts';
import {
  formatRelocation,
  movesOfTable,
  RELOCATION_KEYS,
  relocationOf,
} from '../../../src/topics/coupled/relocation/notation.ts';
import { PUBLISHED_CHAINS } from '../../../src/topics/coupled/relocation/published.ts';
import { relocate } from '../../../src/topics/coupled/relocation/relocate.ts';
import { relocationSurvival } from '../../../src/topics/coupled/relocation/survival.ts';
import { codeOfGraph, DIAMOND, K4 } from '../../support/small-sets.ts';

const read = (text) => relocationOf(readKeys(RELOCATION_KEYS, text));
const CHAIN = 'coupled:gamma=3,kappa=5,z=7,length=4,cut=1/3/4';

/** Each entry of H as `row,column:label`. */
function entriesOf(code) {
  const graph = graphOf(code);
  let edge = 0;
  return Array.from({ length: graph.m }, (_, row) =>
    Array.from(graph.row(row), (column) => `${row},${column}:${code.labels?.[edge++] ?? 1}`),
  ).flat();
}

/** Block (r, c) of the result holds the entries whose map value is r - c. */
function byDefinition(code, copies, valueAt) {
  const { m, n } = graphOf(code);
  const entries = entriesOf(code).map((entry) => entry.split(/[,:]/).map(Number));
  const expected = [];
  for (let r = 0; r < copies; r++) {
    for (let c = 0; c < copies; c++) {
      for (const [row, column, label] of entries)
        if (valueAt(row, column) === (r - c + copies) % copies)
          expected.push(`${r * m + row},${c * n + column}:${label}`);
    }
  }
  return expected.sort();
}

describe('the construction', () => {
  test.each([CHAIN, `${CHAIN},field=8,field-polynomial=13`])(
    'repeats a map in every replica of %s',
    (recipe) => {
      const code = codeFromRecipe(recipe);
      const random = new Random(1);
      const table = Array.from({ length: 3 }, () => Array.from({ length: 5 }, () => random.below(5)));
      const coupled = relocate(code, { copies: 5, ...movesOfTable(table) });
      const valueAt = (row, column) => table[Math.floor(row / 7) % 3][Math.floor(column / 7) % 5];
      expect(entriesOf(coupled).sort()).toEqual(byDefinition(code, 5, valueAt));
      expect(graphOf(coupled).circulantSize).toBe(7);
      expect(coupled.polynomial).toBe(code.polynomial);
    },
  );

  test('moves single entries, and the circulants of a shortened and punctured code', () => {
    const code = codeFromRecipe('array:p=7,rows=3,cols=6,shorten=2,puncture=1');
    const column = code.row(4)[1];
    const byEntry = relocate(code, { copies: 3, by: 'entry', moves: [{ row: 4, column, to: 2 }] });
    expect(entriesOf(byEntry).sort()).toEqual(
      byDefinition(code, 3, (i, j) => (i === 4 && j === column ? 2 : 0)),
    );
    const byCirculant = relocate(code, read('md=3,md-moves=1:1:1'));
    const isMoved = (i, j) => i >= 7 && i < 14 && j >= 5 && j < 12;
    expect(entriesOf(byCirculant).sort()).toEqual(byDefinition(code, 3, (i, j) => Number(isMoved(i, j))));
    expect([...byCirculant.punctured]).toEqual([0, 40, 80].map((start) => start + code.punctured[0]));
    const interleaved = relocate(code, read('md=3,md-moves=1:1:1,md-order=interleaved'));
    expect([interleaved.k, countCycles(interleaved, 6)]).toEqual([
      byCirculant.k,
      countCycles(byCirculant, 6),
    ]);
  });

  test('a turn adds to the power', () => {
    const chain = (power) => codeFromRecipe(`${CHAIN},powers=0/0/0/0/0_0/1/${power}/3/4_0/2/4/6/1`);
    expect(relocate(chain(2), read('md=3,md-period=3/5,md-moves=1:2:1:6')).matrix).toEqual(
      relocate(chain(1), read('md=3,md-map=00000_00100_00000')).matrix,
    );
  });

  test('interleaved copies of a chain are a chain', () => {
    const code = codeFromRecipe(CHAIN);
    const coupled = relocate(code, read('md=3,md-map=01000_00200_00001,md-order=interleaved'));
    expect([code, coupled].map((chain) => findPeriod(chain, 'circulant'))).toEqual([
      [3, 5],
      [9, 15],
    ]);
    expect(findPeriod(codeFromRecipe('array:p=7,rows=3,cols=6'), 'circulant')).toBeUndefined();
  });

  test('its notation reads back', () => {
    const text = 'md=5,md-by=entry,md-order=interleaved,md-period=3/19,md-moves=0:1:4/2:18:1:7';
    expect(formatRelocation(read(text))).toBe(text);
  });

  test.each([
    ['md=1', /copies must be from 2 to 64, got 1/],
    ['md=3,md-map=0100_0000_0000_0000', /must tile the code's 15 x 20 blocks, got one of 4 x 4/],
    ['md=3,md-map=01000_000', /each row of the map must have 5 entries, got 3/],
    ['md=3,md-map=03000_00000_00000', /destination of block \(0, 1\) must be from 0 to 2, got 3/],
    ['md=3,md-moves=14:0:1', /only a non-zero block can move, got block \(14, 0\)/],
    ['md=3,md-moves=0:0:1/0:0:2', /moved twice/],
    ['md=3,md-moves=0:0:1:7', /turn of block \(0, 0\) must be from 0 to 6, got 7/],
    ['md=3,md-moves=0:0', /moves such as/],
    ['md=3,md-period=3', /period must be 2 numbers/],
    ['md=3,md-map=1,md-moves=0:0:1', /takes no md-moves/],
  ])('refuses %s', (text, cause) => {
    expect(() => relocate(codeFromRecipe(CHAIN), read(text))).toThrow(cause);
  });
});

describe('cycles', () => {
  test.each([
    [3, '0:0:1', { 18: 1 }],
    [3, '0:0:1/0:1:1', {}],
    [3, '0:0:1/1:1:1', { 18: 1 }],
    [3, '0:0:1/1:1:1/2:2:1', {}],
    [4, '0:0:2', { 12: 2 }],
  ])('%i copies of a 6-cycle under %s merge into %o', async (copies, moves, merged) => {
    const hexagon = Code.fromRows(3, [
      [0, 1],
      [1, 2],
      [2, 0],
    ]);
    const relocation = read(`md=${copies},md-by=entry,md-moves=${moves}`);
    const [length, count] = Object.entries(merged)[0] ?? [6, copies];
    const survival = await relocationSurvival(hexagon, relocation);
    expect([survival.survivors, survival.merged]).toEqual([length === 6 ? copies : 0, merged]);
    const coupled = relocate(hexagon, relocation);
    expect([girth(coupled), countCycles(coupled, Number(length))]).toEqual([Number(length), count]);
  });

  test.each([
    ['SC-1', 2890, 6, 29_274],
    ['SC-3', 8670, 6, 91_494],
    ['MD-SC-1', 8670, 6, 14_331],
  ])('%s has its published count', (name, n, length, count) => {
    const code = PUBLISHED_CHAINS[name]();
    expect([code.n, countCycles(code, length)]).toEqual([n, count]);
  });

  test('the vote regenerates the map of MD-SC-1', async () => {
    const design = await designRelocation(PUBLISHED_CHAINS['SC-1']());
    const { moves, period } = read(
      'md=3,md-map=01201100000000000_10100001000000000_00002001110010201_00000000000001000',
    );
    expect(design.relocation).toMatchObject({ moves, period });
    expect(design).toMatchObject({ survivors: 14_331, found: 14_331, ending: 'outvoted', complete: true });
    expect(design.code.matrix).toEqual(PUBLISHED_CHAINS['MD-SC-1']().matrix);
  });
});

describe('absorbing sets', () => {
  test.each([
    ['(4,2)', DIAMOND, [2, 3], [16, 12, 12, 24, 12, 12, -4].map((ways) => ways / 25)],
    ['(4,4)', K4, [3, 7], [64, 16, 24, 124, 100, 100, 36].map((ways) => ways / 125)],
  ])('%s has the published fractions for 5 copies', (_, graph, cycles, shares) => {
    const found = relocationFractions(graph, 5);
    expect([found.basicCycles, found.cycles]).toEqual(cycles);
    const names = ['noBasicCycle', 'noCycle', 'noCycleBound', 'noSet', 'noNearSet', 'saving', 'strictSaving'];
    expect(names.map((name) => found[name])).toEqual(shares.map((share) => expect.closeTo(share, 12)));
  });

  test('aiming at a set that is one cycle saves nothing', () => {
    const edges = [0, 1, 2].map((bit) => [bit, (bit + 1) % 3]);
    expect(relocationFractions({ size: 3, edges }, 3).saving).toBe(0);
  });

  test.each([
    ['4:1:1/4:3:1', 3],
    ['2:3:1/3:0:1', 0],
  ])("the paper's arrangement %s leaves %i (4,2) sets", async (moves, survivors) => {
    const options = { ...read(`md=3,md-by=entry,md-moves=${moves}`), sets: ['4,2'] };
    expect(await relocationSurvival(codeOfGraph(DIAMOND, 3), options)).toMatchObject({
      uncoupled: 3,
      survivors,
      meanSurvivors: 1 / 3,
    });
  });

  test('the vote clears a code with the parameters of OD Code 2', async () => {
    const code = codeFromRecipe('peg:n=4240,m=424,weight=4,z=53');
    const design = await designRelocation(code, { sets: ['4,4'] });
    expect(design.uncoupled).toBeGreaterThan(1000);
    expect(design).toMatchObject({ survivors: 0, found: 0, ending: 'none-left', complete: true });
  });
});
