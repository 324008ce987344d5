import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import {
  countCycles,
  findTrappingSets,
  girth,
  relocationFractions,
  relocationSurvival,
} from '../../../src/analysis/index.ts';
import { graphOf } from '../../../src/code/symbol-code.ts';
import { codeFromRecipe, modifyCode, relocate } from '../../../src/construct/index.ts';
import { designRelocation } from '../../../src/design/index.ts';
import { movesOfTable } from '../../../src/topics/coupled/relocation/notation.ts';
import { workspace } from '../../support/cli.ts';
import { codeOfGraph, DIAMOND, DUMBBELL, K4, K33, THETA } from '../../support/small-sets.ts';

const published = (name) => codeFromRecipe(`md-sc:name=${name}`);
const designRate = ({ n, m }) => Number((1 - m / n).toFixed(2));
/** From the design of coupled codes, by optimal overlap and the power optimizer. */
const OD1 =
  'coupled:z=19,length=7,partition=0000000000111111111_0000011111000001111_1111100000111110000,powers=' +
  '1/0/16/17/3/14/4/2/0/17/6/1/13/11/6/3/15/7/2_5/0/17/16/1/18/3/10/11/5/9/16/8/15/6/17/3/15/15_' +
  '16/8/17/12/5/0/14/15/6/12/8/2/11/8/15/13/3/4/0,field=4';
const SMALL_CHAIN = 'coupled:gamma=3,kappa=7,z=7,length=5,cut=1/3/5';

async function countSets(code, size, odd) {
  const { counts, complete } = await findTrappingSets(graphOf(code), {
    maxSize: size,
    maxOdd: odd,
    kind: 'absorbing',
  });
  expect(complete).toBe(true);
  return counts[`${size},${odd}`] ?? 0;
}

function* allVectors(length, base) {
  for (let index = 0; index < base ** length; index++)
    yield Array.from({ length }, (_, place) => Math.floor(index / base ** place) % base);
}

describe('Esfahanizadeh, Hareedy and Dolecek', () => {
  test.each([
    ['SC-1', 2890, 0.74, 6, 29_274],
    ['SC-3', 8670, 0.76, 6, 91_494],
    ['MD-SC-1', 8670, 0.74, 6, 14_331],
    ['SC-2', 4370, 0.81, 8, 309_189],
    ['SC-4', 13_110, 0.83, 8, 1_034_609],
    ['MD-SC-2', 13_110, 0.81, 8, 280_968],
  ])('%s', (name, ...figures) => {
    const code = published(name);
    expect([code.n, designRate(code), girth(code), countCycles(code, girth(code))]).toEqual(figures);
  });

  test('the vote regenerates the map of MD-SC-2', async () => {
    const design = await designRelocation(published('SC-2'));
    const rows = ['0100000000000200000', '0001001000000010110', '0000020001012000001'];
    expect(design.relocation).toMatchObject(movesOfTable(rows.map((row) => Array.from(row, Number))));
    expect(design).toMatchObject({ survivors: 280_968, found: 280_968, ending: 'outvoted', complete: true });
  });

  test('tuning the relocated powers beats MD-SC-3, and keeps the girth and the map', async () => {
    const design = await designRelocation(published('SC-2'), { tunePowers: true });
    expect(design).toMatchObject({ afterVote: 280_968, found: design.survivors, complete: true });
    expect(design.found).toBeLessThanOrEqual(253_851);
    expect(girth(design.code)).toBe(8);
    expect(design.code.circulants.blocks).toEqual(published('MD-SC-2').circulants.blocks);
    expect(design.relocation.moves.map(({ to }) => to > 0)).toEqual(new Array(12).fill(true));
    expect((await relocationSurvival(published('SC-2'), design.relocation)).survivors).toBe(design.found);
  });

  test('tuning MD-SC-1 beats the printed powers', async () => {
    // The five powers by which the third matrix of Fig. 7 differs from the first.
    const turns = { '0,2': 7, '1,0': 3, '1,7': 5, '2,7': 5, '2,12': 8 };
    const { relocation, found, code } = await designRelocation(published('SC-1'), { tunePowers: true });
    const moves = relocation.moves.map((move) => ({ ...move, turn: turns[[move.row, move.column]] }));
    expect(moves.filter(({ turn }) => turn)).toHaveLength(5);
    expect(found).toBeLessThan(countCycles(relocate(published('SC-1'), { ...relocation, moves }), 6));
    expect(girth(code)).toBe(6);
  });

  test('tuning takes a block code with zero blocks', async () => {
    const design = await designRelocation(codeFromRecipe('peg:n=176,m=55,z=11'), {
      tunePowers: true,
      cycles: 8,
    });
    expect(design.found).toBeLessThan(design.afterVote);
    expect([design.survivors, countCycles(design.code, 4)]).toEqual([design.found, 0]);
  });

  test.each([2, 3, 4])('the tuned count of %i copies is that of the built code', async (copies) => {
    const code = codeFromRecipe('coupled:gamma=3,kappa=5,z=5,length=3,cut=1/3/4');
    const design = await designRelocation(code, { copies, cycles: 8, tunePowers: true });
    expect(design.survivors).toBeLessThan(design.afterVote);
    expect([countCycles(design.code, 8), countCycles(design.code, 4)]).toEqual([design.survivors, 0]);
  });

  test('refining ends where no single block can do better', async () => {
    const code = codeFromRecipe(SMALL_CHAIN);
    const { relocation, found, afterVote } = await designRelocation(code, { cycles: 8, refine: true });
    expect(found).toBeLessThan(afterVote);
    for (const [row, column, to] of allVectors(3, 7)) {
      if (row >= 3 || to >= 3) continue;
      const others = relocation.moves.filter((move) => move.row !== row || move.column !== column);
      const changed = relocate(code, { ...relocation, moves: [...others, { row, column, to }] });
      expect(countCycles(changed, 8)).toBeGreaterThanOrEqual(found);
    }
  });
});

describe('the survival analysis agrees with a count on the built code', () => {
  test.each([
    [SMALL_CHAIN, 'circulant', [3, 7]],
    [
      'coupled:gamma=3,kappa=5,z=8,length=2,cut=1/2/3_2/4/4,powers=0/0/0/0/0_0/1/2/3/4_0/3/6/1/5',
      'circulant',
      [3, 5],
    ],
    ['array:p=7,rows=3,cols=7', 'entry', [21, 49]],
    ['peg:n=132,m=55,z=11', 'circulant', [5, 12]],
  ])('%s by %s', async (recipe, by, period) => {
    const code = codeFromRecipe(recipe);
    const random = new Random(3);
    const size = by === 'entry' ? 1 : code.circulantSize;
    const places = new Set();
    for (let row = 0; row < code.m; row++)
      for (const column of code.row(row))
        places.add(`${Math.floor(row / size) % period[0]} ${Math.floor(column / size) % period[1]}`);
    for (const copies of [2, 3, 4, 5]) {
      const moves = [...places].map((place) => {
        const [row, column] = place.split(' ').map(Number);
        return { row, column, to: random.below(4) === 0 ? random.below(copies) : 0 };
      });
      const relocation = { copies, by, period, moves };
      const coupled = relocate(code, relocation);
      for (const cycles of [6, 8, 10]) {
        expect(await relocationSurvival(code, { ...relocation, cycles })).toMatchObject({
          uncoupled: copies * countCycles(code, cycles),
          survivors: countCycles(coupled, cycles),
        });
      }
      expect(await countSets(code, 4, 0)).toBe(0);
      expect(await relocationSurvival(code, { ...relocation, sets: ['4,2'] })).toMatchObject({
        uncoupled: copies * (await countSets(code, 4, 2)),
        survivors: await countSets(coupled, 4, 2),
      });
    }
  });

  test('the mean is that of all maps, also where basic cycles share circulants', async () => {
    const code = codeFromRecipe('array:p=5,rows=3,cols=4');
    const counts = [];
    for (const values of allVectors(6, 3)) {
      const table = [0, 2, 4].map((start) => values.slice(start, start + 2));
      counts.push(await countSets(relocate(code, { copies: 3, ...movesOfTable(table) }), 4, 2));
    }
    const survival = await relocationSurvival(code, { copies: 3, period: [3, 2], sets: ['4,2'] });
    expect(survival.meanSurvivors).toBeCloseTo(counts.reduce((sum, count) => sum + count) / counts.length, 9);
    expect(survival.meanSurvivors).toBeGreaterThan(survival.uncoupled / 9);
  });
});

describe('Hareedy, Kuditipudi and Calderbank', () => {
  test.each([
    ['the (4,2) set', DIAMOND, 5],
    ['K4', K4, 5],
    ['K3,3', K33, 3],
    ['three paths between two bits', THETA, 4],
    ['two joined triangles', DUMBBELL, 3],
  ])('the fractions of %s are those of every relocation tried in turn', (_, graph, copies) => {
    const { size, edges } = graph;
    // Giving each bit a copy, these are the sets of checks that could then be split.
    const placements = [...allVectors(size - 1, copies)].map((rest) => [0, ...rest]);
    const cycles = [...allVectors(edges.length, 3)].filter((signs) => {
      const used = edges.filter((_, edge) => signs[edge] !== 0);
      const next = new Map(
        edges.flatMap((ends, edge) => (signs[edge] ? [signs[edge] === 1 ? ends : ends.toReversed()] : [])),
      );
      if (signs.find(Boolean) !== 1 || next.size !== used.length) return false;
      const seen = new Set();
      let bit = used[0][0];
      for (; next.has(bit) && !seen.has(bit); bit = next.get(bit)) seen.add(bit);
      return bit === used[0][0] && seen.size === used.length;
    });
    const tally = { noSet: 0, noNearSet: 0, noCycle: 0 };
    // A check's two edges matter only through their difference.
    for (const values of allVectors(edges.length, copies)) {
      let fewestSplit = edges.length;
      for (const at of placements) {
        let split = 0;
        for (let edge = 0; edge < edges.length; edge++)
          if ((at[edges[edge][0]] + values[edge]) % copies !== at[edges[edge][1]]) split++;
        fewestSplit = Math.min(fewestSplit, split);
      }
      const sumOn = (signs) =>
        signs.reduce((sum, sign, edge) => sum + (sign === 2 ? -1 : sign) * values[edge], 0);
      tally.noSet += fewestSplit > 0;
      tally.noNearSet += fewestSplit > 1;
      tally.noCycle += cycles.every((signs) => sumOn(signs) % copies !== 0);
    }
    const fractions = relocationFractions(graph, copies);
    const all = copies ** edges.length;
    expect([fractions.basicCycles, fractions.cycles]).toEqual([edges.length - size + 1, cycles.length]);
    for (const [name, ways] of Object.entries(tally))
      expect(fractions[name], name).toBeCloseTo(ways / all, 12);
    expect(fractions.meanSurvivors).toBeCloseTo(copies * (1 - tally.noSet / all), 12);
    expect(fractions.noCycle > fractions.noCycleBound + 1e-12).toBe(graph === DUMBBELL);
  });

  test('the copies of a broken (4,2) set form one (12,6) set', async () => {
    const coupled = modifyCode(codeOfGraph(DIAMOND, 3), 'md=3,md-by=entry,md-moves=2:3:1/3:0:1');
    expect([await countSets(coupled, 4, 2), await countSets(coupled, 12, 6)]).toEqual([0, 1]);
  });

  test('sets that arise from denser ones are reported as found, though not as survivors', async () => {
    const code = codeFromRecipe('array:p=7,rows=3,cols=7');
    const design = await designRelocation(code, { sets: ['6,4'], maxMoves: 2 });
    expect(design).toMatchObject({ ending: 'move-limit', found: await countSets(design.code, 6, 4) });
    expect(design.found).toBeGreaterThan(design.survivors);
  });

  test.each([
    ['OD Code 1', OD1, 5054, 0.82, [4, 2]],
    ['OD Code 2', 'peg:n=4240,m=424,weight=4,z=53', 4240, 0.9, [4, 4]],
  ])('no set survives in a code with the parameters of %s', async (_, recipe, n, rate, set) => {
    const code = codeFromRecipe(recipe);
    expect([code.n, designRate(code)]).toEqual([n, rate]);
    const design = await designRelocation(code, { sets: [set.join()] });
    expect(design.uncoupled).toBeGreaterThan(0);
    expect(await countSets(modifyCode(code, 'md=3'), ...set)).toBe(design.uncoupled);
    const result = codeFromRecipe(`${recipe},${design.modifiers}`);
    expect([result.n, result.fieldSize, await countSets(result, ...set)]).toEqual([3 * n, code.fieldSize, 0]);
    expect(graphOf(result).circulantSize).toBe(graphOf(code).circulantSize);
  });

  test('a code without circulants is cleared entry by entry', async () => {
    const design = await designRelocation(codeFromRecipe('peg:n=300,m=75'), { sets: ['4,2'], copies: 5 });
    expect(design.uncoupled).toBeGreaterThan(1000);
    expect([design.ending, await countSets(design.code, 4, 2)]).toEqual(['none-left', 0]);
  });

  test('a search without time says so, and still gives a code', async () => {
    const design = await designRelocation(published('SC-1'), { sets: ['4,4'], seconds: 0 });
    expect(design).toMatchObject({ complete: false, found: undefined, code: { n: 8670 } });
  });
});

describe('the commands', () => {
  test('design relocate names its result, from a recipe or a file', () => {
    const { json } = workspace();
    const design = json('design relocate md-sc:name=SC-1 --out md.qc');
    expect(json(`info ${design.recipe} --cycles 6`)).toMatchObject({ n: 8670, k: design.k, cycles6: 14_331 });
    expect(json('info md.qc --cycles 6').cycles6).toBe(14_331);
    json('export md-sc:name=SC-1 --out chain.alist');
    const again = json('design relocate chain.alist');
    expect(again.recipe).toBe(`chain.alist:${design.modifiers}`);
    expect(json(`info ${again.recipe} --cycles 6`).cycles6).toBe(14_331);
    expect(json(`survival chain.alist --relocation ${design.modifiers}`)).toMatchObject({
      uncoupled: 3 * 29_274,
      survivors: 14_331,
      merged: { 18: 29_274 - 14_331 / 3 },
    });
  });

  test('design relocate offers no recipe that would apply its steps in another order', () => {
    const { json } = workspace();
    for (const step of ['field=4,image=symbols', 'md=2']) {
      const design = json(`design relocate array:p=7,rows=3,cols=7,${step} --sets 3,3`);
      expect([design.recipe, design.modifiers]).toEqual([
        undefined,
        expect.stringMatching(/^md=3,.*md-moves=/),
      ]);
    }
  });

  test('design relocate says so if the copies stay apart', () => {
    expect(workspace().run('design relocate md-sc:name=SC-2 --cycles 6').stdout).toMatch(/not coupled/);
  });

  test('on flash, the relocated code loses far fewer frames than its copies do apart', () => {
    const { json } = workspace();
    const flash = '--channel mlc --device mlc-normal-laplace --page all --at 14000 --frames 256 --workers 1';
    const [apart, relocated] = ['SC-1,md=3', 'MD-SC-1'].map(
      (name) => json(`simulate md-sc:name=${name} ${flash}`).points[0],
    );
    expect(relocated.ferHigh).toBeLessThan(apart.ferLow / 5);
  });

  test('survival prints the fractions of a form', () => {
    const { stdout } = workspace().run('survival --sets 4x4:01.02.03.12.13.23 --relocation md=5');
    expect(stdout).toMatch(/3 basic, 7 in all.*99\.2%.*80%.*51\.2%.*12\.8%.*19\.2%.*S1 80%, S2 28\.8%/s);
  });

  test.each([
    ['design relocate md-sc:name=SC-1 --cycles 7', /one of 4, 6, 8, 10/],
    ['design relocate md-sc:name=SC-1 --cycles 6 --sets 4,4', /cycles or at sets/],
    ['design relocate md-sc:name=SC-1 --sets 4,4 --tune-powers', /6-cycles or 8-cycles/],
    ['design relocate md-sc:name=SC-1 --period 4/16', /must tile/],
    ['design relocate eg:m=2,q=8', /relocate by entry/],
    ['survival --sets 4,2', /needs a code/],
    ['survival --sets 3x3:01.02.12 --relocation md=3,md-moves=0:0:1', /a map needs a code/],
    ['survival md-sc:name=SC-1 --relocation copies=3', /md-map/],
  ])('%s is refused', (command, cause) => workspace().expectBadInput(command, cause));
});
