import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { findPivotColumns } from '../../../src/algebra/sparse-elimination.ts';
import { countCycles, findTrappingSets } from '../../../src/analysis/index.ts';
import { codeFromRecipe, coupledCode } from '../../../src/construct/index.ts';
import { createCodec, formatCode, parseCode, shorten } from '../../../src/index.ts';
import { designCoupled } from '../../../src/topics/coupled/design/design.ts';
import { findCoupling } from '../../../src/topics/coupled/window/index.ts';
import { parseNonBinaryCode } from '../../../src/topics/nonbinary/index.ts';
import { workspace } from '../../support/cli.ts';
import { EIGHT_CYCLE_TABLE, SIX_CYCLE_TABLE } from '../../support/coupled-codes.ts';
import { expectSameBytes } from '../../support/noise.ts';

const coupled = (keys) => codeFromRecipe(`coupled:${keys}`);
const sixCycles = (code) => countCycles(code, 6);
const chordless = (code) => countCycles(code, 8, { chordless: true });
const designRate = ({ n, m }) => 1 - m / n;

describe('Hareedy, Esfahanizadeh and Dolecek', () => {
  test.each(SIX_CYCLE_TABLE)('Table I at kappa $kappa', async ({ kappa, cut, ...printed }) => {
    const count = (cutText) => sixCycles(coupled(`gamma=3,kappa=${kappa},length=30,cut=${cutText}`));
    expect([count('none'), count(cut.join('/'))]).toEqual([printed.uncoupled, printed.cutting]);
    const design = (options) => designCoupled({ gamma: 3, kappa, length: 30, ...options });
    const cutting = await design({ method: 'cutting-vector', keepPowers: true });
    expect([sixCycles(cutting.code), cutting.partitioning.isExhaustive]).toEqual([printed.cutting, true]);
    const { code } = await design({ method: 'minimum-overlap', keepPowers: true });
    expect(sixCycles(code)).toBeLessThanOrEqual(printed.minimumOverlap);
    const optimized = await design({ moves: 30_000 });
    expect(countCycles(optimized.code, 4)).toBe(0);
    expect(sixCycles(optimized.code)).toBeLessThanOrEqual(printed.optimized);
  });

  test.each([
    [7, 609, true],
    [11, 3520, false],
  ])('the best partition for array-based powers at kappa %i', async (kappa, printed, isExhaustive) => {
    const design = await designCoupled({
      gamma: 3,
      kappa,
      length: 30,
      method: 'unconstrained',
      keepPowers: true,
    });
    expect([sixCycles(design.code), design.partitioning.isExhaustive]).toEqual([printed, isExhaustive]);
  });

  test('a known code with 203 six-cycles', () => {
    const code = coupled(
      'length=30,partition=0001111_1110000_0110011,powers=1/6/5/1/4/0/4_6/5/6/3/1/3/4_2/2/2/3/2/5/4',
    );
    expect([countCycles(code, 4), sixCycles(code)]).toEqual([0, 203]);
  });

  test.each([
    ['none', 129_960, 4_873_500],
    ['4/10/14', 55_366, 2_002_353],
  ])('the codes of 14,440 bits, with the cut %s', (cut, six, eight) => {
    const { n, graph } = coupled(`gamma=3,kappa=19,length=20,cut=${cut},field=4`);
    expect([n, sixCycles(graph), chordless(graph)]).toEqual([14_440, six, eight]);
    if (cut !== 'none') expect(designRate(graph)).toBeCloseTo(0.834, 3);
  });
});

describe("Hareedy's thesis", () => {
  test.each(EIGHT_CYCLE_TABLE)('gamma $gamma, kappa $kappa', async ({ gamma, kappa, z, cut, ...printed }) => {
    const count = (cutText) =>
      chordless(coupled(`gamma=${gamma},kappa=${kappa},z=${z},length=10,powers=separable,cut=${cutText}`));
    expect([count('none'), count(cut.join('/'))]).toEqual([printed.uncoupled, printed.cutting]);
    const options = { gamma, kappa, circulantSize: z, length: 10, target: 'chordless8', keepPowers: true };
    const { steps } = await designCoupled({ ...options, method: 'cutting-vector' });
    expect(steps.map(({ chordless8 }) => chordless8)).toEqual([printed.uncoupled, printed.cutting]);
  });

  test.each([
    [7, 13, 1, 2613],
    [11, 23, 1, 32_361],
    [7, 13, 2, 819],
  ])(
    'the optimizers reach Table 5.1 at kappa %i, z %i, memory %i',
    async (kappa, circulantSize, memory, printed) => {
      const options = {
        gamma: 3,
        kappa,
        circulantSize,
        memory,
        length: 10,
        target: 'chordless8',
        moves: 5000,
      };
      const { code, complete } = await designCoupled(options);
      expect([complete, countCycles(code, 4)]).toEqual([true, 0]);
      expect(chordless(code)).toBeLessThanOrEqual(printed);
      expect((await findTrappingSets(code, { maxSize: 4, maxOdd: 0 })).counts).toEqual({});
    },
  );

  test('a known code with 2,249 chordless 8-cycles', () => {
    const powers = '12/11/12/8/3/2/8_11/5/10/10/8/6/2_3/3/9/11/2/8/1';
    expect(chordless(coupled(`z=13,length=10,partition=0001111_1110001_0110010,powers=${powers}`))).toBe(
      2249,
    );
  });

  test.each([
    ['4.14', 'kappa=23,length=8,cut=5/11/18,field=4', 8464, 0.853],
    ['4.16', 'kappa=29,length=5,cut=5/11/18/24,field=8', 12_615, 0.834],
  ])('Code %s', (_, keys, bits, rate) => {
    const { n, graph } = coupled(keys);
    expect([n, countCycles(graph, 4)]).toEqual([bits, 0]);
    expect(designRate(graph)).toBeCloseTo(rate, 3);
  });

  test.each([
    ['5.1', 'none', 2_425_120],
    ['5.2', '4/9/15', 845_434],
  ])('Code %s', (_, cut, count) => {
    const { n, graph } = coupled(`gamma=3,kappa=19,z=46,length=5,powers=separable,cut=${cut},field=4`);
    expect([n, chordless(graph)]).toEqual([8740, count]);
    if (cut !== 'none') expect(designRate(graph)).toBeCloseTo(0.81, 2);
  });
});

test('labels can repeat in each replica', () => {
  const labelsByReplica = (period) => {
    const { graph, labels } = coupled(`length=3,partition=00121_12001_21210,field=16${period}`);
    const replicas = [0, 1, 2].map((replica) =>
      labels.filter((_, edge) => Math.floor(graph.matrix.columns[edge] / 25) === replica),
    );
    return new Set(replicas.map(String)).size;
  };
  expect([labelsByReplica(',label-period=25'), labelsByReplica('')]).toEqual([1, 3]);
});

describe('the core', () => {
  const partition = '01010101010101011_10101010101010100_00000000111111111_11111111000000000';

  test.each([
    `length=12,partition=${partition}`,
    'kappa=19,z=46,length=12,cut=4/9/15,powers=separable',
    'length=14,partition=222222222_001111122_000012222,z=11',
  ])('the parity of %s is that of elimination on bits', (keys) => {
    const { elimination, matrix } = coupled(keys);
    expect(elimination.circulantSolver).toBeDefined();
    expect(elimination.pivotColumns).toEqual(findPivotColumns(matrix));
  });

  test.each([
    `length=1000,partition=${partition}`,
    'kappa=19,z=127,length=200,cut=4/10/14',
    'length=14,partition=222222222_001111122_000012222,z=11',
  ])('encodes and decodes %s by circulants', async (keys) => {
    const code = coupled(keys);
    expect(code.elimination.circulantSolver).toBeDefined();
    const codec = await createCodec(code);
    const random = new Random(1);
    const data = random.bytes(codec.dataBytes);
    data[data.length - 1] &= 0x80;
    const word = codec.encode(data);
    expect([codec.simd, codec.syndromeWeight(word)]).toEqual([true, 0]);
    const llrs = Int8Array.from({ length: code.n }, (_, bit) => {
      const isOne = (word[bit >> 3] >> (7 - (bit & 7))) & 1;
      return isOne ^ Number(bit % 997 === 5) ? -8 : 8;
    });
    expectSameBytes(codec.decodeSoft(llrs).data, data);
  });
});

test('a long chain keeps its encoder through a file and a shortening', () => {
  const code = coupled('kappa=19,z=127,length=200,cut=4/10/14');
  const read = parseCode(formatCode(code, 'qc'));
  expect(read.informationPositions).toEqual(code.informationPositions);
  expect(coupledCode(findCoupling(read)).k).toBe(code.k);
  expect(shorten(code, 100).k).toBe(code.k - 100);
});

describe('design coupled', () => {
  test('goes down to the labels, and names the graph', () => {
    const { json, read } = workspace();
    const design = json('design coupled --gamma 3 --kappa 7 --length 9 --moves 1 --field 4 --out code.alist');
    const sum = (counts) => Object.values(counts).reduce((total, count) => total + count, 0);
    expect(design.steps.map(({ step }) => step)).toEqual(['uncoupled', 'partition', 'powers']);
    expect(design.weights.remaining).toBeLessThan(sum(design.weights.before));
    const graph = codeFromRecipe(design.recipe);
    expect(sixCycles(graph)).toBe(design.steps[2].cycles6);
    expect(parseNonBinaryCode(read('code.alist')).graph.matrix).toEqual(graph.matrix);
  });

  test('prints the counts after each step', () => {
    const { stdout } = workspace().run('design coupled --gamma 3 --kappa 7 --length 30');
    expect(stdout).toMatch(/12 vectors, 7,560 partitions[\s\S]*uncoupled +0 +8,820 [\s\S]*powers +0 +203 /);
  });

  test.each([
    ['--kappa 7 --memory 0', /memory for gamma = 3 must be from 1 to 41, got 0/],
    ['--kappa 7 --field 6', /field size must be one of/],
    ['--kappa 7 --field 4 --out code.qc', /no place for the labels/],
    ['--kappa 7 --sweeps 3', /needs a field/],
    ['--kappa 7 --keep-powers --girth 8', /power optimizer/],
    ['--kappa 200 --target chordless8', /walks of length 8/],
  ])('refuses %s', (flags, cause) => {
    workspace().expectBadInput(`design coupled --gamma 3 --length 5 ${flags}`, cause);
  });
});
