import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { countCycles } from '../../../src/analysis/cycles.ts';
import { Code } from '../../../src/code/code.ts';
import { codeFromRecipe } from '../../../src/construct/index.ts';
import {
  alternatingSum,
  liftedCount,
  listBaseCycles,
} from '../../../src/topics/coupled/analysis/base-cycles.ts';
import { countCoupledCycles } from '../../../src/topics/coupled/analysis/counts.ts';
import { overlapParameters, sixCyclesOfOverlaps } from '../../../src/topics/coupled/analysis/overlaps.ts';
import { protographCounter } from '../../../src/topics/coupled/analysis/protograph-cycles.ts';
import {
  baseMatrix,
  coupledCode,
  coupledRecipe,
  cutPartition,
  powersByRule,
} from '../../../src/topics/coupled/construct.ts';
import { designCoupled } from '../../../src/topics/coupled/design/design.ts';
import { LiftedTally } from '../../../src/topics/coupled/design/lifted-tally.ts';
import { designPartition } from '../../../src/topics/coupled/design/partition.ts';
import { optimizePowers } from '../../../src/topics/coupled/design/powers.ts';

const digits = (text) => text.split('_').map((row) => Array.from(row, Number));
const uncoupled = (gamma, kappa, circulantSize, length) => ({
  partition: cutPartition({ gamma, kappa }, []),
  powers: powersByRule('array', { gamma, kappa }, circulantSize),
  circulantSize,
  length,
});
const randomPartition = (shape, random) => baseMatrix(shape, () => random.below(shape.memory + 1));
const sumLifted = (cycles, chain) => cycles.reduce((sum, cycle) => sum + liftedCount(cycle, chain), 0);

describe('the construction', () => {
  test("puts column s's one in row s + f of block row (replica + component) gamma + i", () => {
    const coupling = { partition: digits('012_200'), powers: digits('130_421'), circulantSize: 5, length: 3 };
    const code = coupledCode(coupling);
    expect([code.n, code.m, code.edges, code.circulantSize]).toEqual([45, 50, 90, 5]);
    for (let bit = 0; bit < code.n; bit++) {
      const [replica, column] = [Math.floor(bit / 15), Math.floor(bit / 5) % 3];
      for (const row of [0, 1]) {
        const blockRow = (replica + coupling.partition[row][column]) * 2 + row;
        expect(code.row(blockRow * 5 + ((bit + coupling.powers[row][column]) % 5))).toContain(bit);
      }
    }
    expect(codeFromRecipe(coupledRecipe(coupling)).matrix).toEqual(code.matrix);
  });

  test('a cutting vector for each unit of memory', () => {
    const { matrix } = codeFromRecipe('coupled:kappa=5,length=3,cut=1/2_3/5');
    expect(matrix).toEqual(codeFromRecipe('coupled:length=3,partition=01122_00111').matrix);
  });

  test.each([
    ['gamma=3,kappa=7,length=4', /either cut=LIST, cut=none or partition/],
    ['gamma=3,kappa=7,length=4,cut=1/2', /gamma = 3 entries, got 2/],
    ['kappa=7,length=4,cut=1/2/8', /from 0 to 7, got 8/],
    ['length=4,partition=0011_011', /kappa = 4 entries, got 3/],
    ['length=4,partition=01_10,powers=0/0_0/2', /powers must be from 0 to 1, got 2/],
    ['length=4,partition=01_10,powers=random', /array, separable, got "random"/],
    ['kappa=19,length=99999,cut=4/10/14', /length must be from 1 to 11618, got 99999/],
  ])('refuses %s', (keys, cause) => {
    expect(() => codeFromRecipe(`coupled:${keys}`)).toThrow(cause);
  });
});

describe('counting', () => {
  test('a chord is a check between bits that are not neighbours', () => {
    const ring = (n) => Array.from({ length: n }, (_, bit) => [bit, (bit + 1) % n]);
    const count = (n, chords) =>
      [false, true].map((chordless) =>
        countCycles(Code.fromRows(n, [...ring(n), ...chords]), 2 * n, { chordless }),
      );
    expect(count(4, [])).toEqual([1, 1]);
    expect(count(4, [[1, 3]])).toEqual([1, 0]);
    expect(count(5, [[1, 4]])).toEqual([1, 0]);
    expect(count(5, [[0, 3]])).toEqual([1, 0]);
  });

  test.each([
    { gamma: 3, kappa: 5, memory: 1, length: 4 },
    { gamma: 3, kappa: 6, memory: 2, length: 7 },
    { gamma: 4, kappa: 5, memory: 3, length: 2 },
  ])('the base matrix tells the whole graph: %o', (shape) => {
    const random = new Random(shape.memory);
    const coupling = {
      ...uncoupled(shape.gamma, shape.kappa, 7, shape.length),
      partition: randomPartition(shape, random),
    };
    const [code, powers] = [coupledCode(coupling), coupling.powers.flat()];
    for (const length of [6, 8]) {
      const cycles = listBaseCycles(
        coupling.partition,
        length,
        (walk) => alternatingSum(walk, powers) % 7 === 0,
      );
      expect(sumLifted(cycles, coupling)).toBe(countCycles(code, length));
      expect(countCoupledCycles(coupling, length)).toBe(countCycles(code, length));
      expect(protographCounter(shape, length)(coupling.partition.flat())).toBe(
        sumLifted(listBaseCycles(coupling.partition, length), { ...coupling, circulantSize: 1 }),
      );
    }
    const tally = new LiftedTally(uncoupled(shape.gamma, shape.kappa, 7, shape.length), 'chordless8');
    for (const [entry, component] of coupling.partition.flat().entries()) tally.set(entry, component);
    expect(tally.cost()).toBe(countCycles(code, 8, { chordless: true }));
  });

  test("the closed forms give the protograph's 6-cycles", () => {
    expect(sixCyclesOfOverlaps(7, [3, 4, 3, 0, 1, 2, 0])).toEqual({ within: 10, across: 30 });
    const random = new Random(1);
    for (let kappa = 3; kappa < 15; kappa++) {
      const partition = randomPartition({ gamma: 3, kappa, memory: 1 }, random);
      const { within, across } = sixCyclesOfOverlaps(kappa, overlapParameters(partition, 1));
      const protograph = coupledCode({ ...uncoupled(3, kappa, 1, 3), partition });
      expect(3 * within + 2 * across).toBe(countCycles(protograph, 6));
    }
  });

  test('there are (m + 1)^gamma - 1 overlap parameters', () => {
    expect(overlapParameters(digits('012_120_200_011'), 2)).toHaveLength(80);
  });
});

describe('optimal overlap', () => {
  test('finds the 1,170 six-cycles and the 7,560 partitions of Example 1', async () => {
    expect(await designPartition(uncoupled(3, 7, 7, 30), { fitPowers: false })).toMatchObject({
      protographCycles: 1170,
      isExhaustive: true,
      optima: { vectors: 12, partitions: 7560n },
    });
  });

  test("finds the F_sum of the thesis's Example 24, which its vector reaches", async () => {
    const design = await designPartition(uncoupled(3, 7, 13, 10), { target: 'chordless8', fitPowers: false });
    expect(design).toMatchObject({ protographCycles: 5169.5, isExhaustive: true, optima: { vectors: 12 } });
    const partition = digits('0001111_1110001_0110010');
    expect(overlapParameters(partition, 1)).toEqual([3, 3, 4, 0, 1, 2, 0]);
    expect(protographCounter({ gamma: 3, kappa: 7, memory: 1, length: 10 }, 8)(partition.flat())).toBe(
      5169.5,
    );
  });
});

describe('the power optimizer', () => {
  // An even size has doubled 4-cycles, and these powers start with 4-cycles.
  const start = { ...uncoupled(3, 6, 8, 4), partition: digits('000111_110001_011010') };

  test.each([
    ['cycles6', 6, false],
    ['cycles8', 8, false],
    ['chordless8', 8, true],
  ])('keeps an exact count of %s, and clears the 4-cycles', async (target, length, chordless) => {
    const flat = { ...start, powers: digits('000000_000000_000000') };
    const { coupling, cycles, isValid } = await optimizePowers(flat, { target, moves: 150 });
    const code = coupledCode(coupling);
    expect([isValid, countCycles(code, 4), countCycles(code, length, { chordless })]).toEqual([
      true,
      0,
      cycles,
    ]);
  });

  test('changes only what may move, and alike for one seed', async () => {
    const options = { target: 'cycles8', movable: [7, 8, 14], moves: 30, seed: 5 };
    const { coupling } = await optimizePowers(start, options);
    const changed = [...coupling.powers.flat().keys()].filter(
      (at) => coupling.powers.flat()[at] !== start.powers.flat()[at],
    );
    expect(changed).not.toEqual([]);
    expect(options.movable).toEqual(expect.arrayContaining(changed));
    expect((await optimizePowers(start, options)).coupling).toEqual(coupling);
  });

  test('counts only the walks that are kept', async () => {
    const keeps = (entries) => entries.includes(0);
    const powers = start.powers.flat();
    const kept = listBaseCycles(
      start.partition,
      8,
      (walk) => keeps(walk) && alternatingSum(walk, powers) % 8 === 0,
    );
    const { cycles } = await optimizePowers(start, { target: 'cycles8', keeps, moves: 0 });
    expect(cycles).toBe(sumLifted(kept, start));
    expect(cycles).toBeLessThan((await optimizePowers(start, { target: 'cycles8', moves: 0 })).cycles);
  });

  test('reaches girth 8 if asked', async () => {
    const { coupling } = await optimizePowers(
      { ...start, circulantSize: 13 },
      { target: 'cycles8', girth: 8, moves: 200 },
    );
    expect([4, 6].map((length) => countCycles(coupledCode(coupling), length))).toEqual([0, 0]);
  });

  test('says so if the size leaves no way round 4-cycles', async () => {
    expect((await optimizePowers(uncoupled(3, 6, 3, 2), { moves: 50 })).isValid).toBe(false);
  });
});

test('a design without time is a code, and says that it was cut short', async () => {
  const { code, complete, partitioning } = await designCoupled({ gamma: 3, kappa: 7, length: 3, seconds: 0 });
  expect([code.n, complete, partitioning.isExhaustive]).toEqual([147, false, false]);
});
