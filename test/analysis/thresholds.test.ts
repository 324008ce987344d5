import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { decodingThreshold, encodingGaps, evolveErrorRates } from '../../src/analysis/index.ts';
import { noisyChannel, shannonNoise } from '../../src/analysis/thresholds/channels.ts';
import { exitChart } from '../../src/analysis/thresholds/exit-chart.ts';
import { protographGraph } from '../../src/analysis/thresholds/graph.ts';
import { structureOf } from '../../src/analysis/thresholds/subject.ts';
import { countDifferingBits, createCodec, shorten } from '../../src/index.ts';
import { resolveChannel } from '../../src/simulate/channels/index.ts';
import { workspace } from '../support/cli.ts';
import { allOnes, liftAtRandom } from '../support/lifting.ts';

const REGULAR = { lambda: { 3: 1 }, rho: { 6: 1 } };
const protograph = (rows, ...punctured) => ({
  base: rows.split(' ').map((row) => Array.from(row, Number)),
  punctured,
});
const thresholdOf = (subject, channel, options = {}) =>
  decodingThreshold(subject, { channel, ...options }).threshold;
const expectWithin = (actual, expected, margin) => expect(Math.abs(actual - expected)).toBeLessThan(margin);

describe('Richardson and Urbanke', () => {
  test('the (3,6) ensemble has its erasure thresholds and gaps', () => {
    const { erasureThreshold, transposedThreshold, gaps, weights, linearTime } = encodingGaps(REGULAR);
    expect(thresholdOf(REGULAR, 'bec')).toBeCloseTo(0.42944, 6);
    expect(erasureThreshold).toBeCloseTo(0.42944, 6);
    expect(transposedThreshold).toBeCloseTo(3 ** 18 / (2 ** 17 * 5 ** 5), 10);
    expect(gaps.AH).toBeCloseTo(0.07056, 5);
    expect(gaps.AHT).toBeCloseTo(0.027075, 6);
    expect(gaps.BH).toBeCloseTo(0.137893, 6);
    expect(weights.BH[6]).toBeCloseTo(0.344683, 6);
    expect(gaps.BHT).toBeCloseTo(0.02174, 5);
    expect(weights.BHT[3]).toBeCloseTo(0.01107, 5);
    expect(gaps.CHT).toBeCloseTo(0.0171, 4);
    expect(linearTime.holds).toBe(false);
  });

  test.each([30, 100, 1000])('BHT of the (3,%i) ensemble is that of its closed form', (degree) => {
    // A regular ensemble has one weight: the largest of 1 - z / (1 - (1 - z^(d-1))^2), here with z = 1 - t / d.
    let weight = 0;
    for (let t = 1e-4; t < 3; t += 1e-4) {
      const z = 1 - t / degree;
      weight = Math.max(weight, 1 - z / (1 - (1 - z ** (degree - 1)) ** 2));
    }
    const expected = (3 / degree) * (1 - (1 - (2 * weight) / 3) ** degree);
    expect(encodingGaps({ lambda: { 3: 1 }, rho: { [degree]: 1 } }).gaps.BHT / expected).toBeCloseTo(1, 3);
  });

  test('the optimized ensemble is encodable in linear time', () => {
    const { transposedThreshold, gaps, linearTime } = encodingGaps({
      lambda: { 2: 0.251, 3: 0.309, 4: 0.002, 10: 0.438 },
      rho: { 7: 0.637, 8: 0.363 },
    });
    expect(transposedThreshold).toBe(1);
    expect(linearTime).toEqual({ holds: true, minRowDegree: 7, branching: expect.closeTo(1.597, 3) });
    for (const gap of [gaps.AHT, gaps.BHT, gaps.CHT]) expect(gap).toBeCloseTo(0, 4);
  });

  test('a cycle code is limited by stability', () => {
    const cycles = { lambda: { 2: 1 }, rho: { 4: 1 } };
    expect(thresholdOf(cycles, 'bec')).toBeCloseTo(1 / 3, 9);
    const { stabilityLimit } = decodingThreshold(cycles, { channel: 'awgn' });
    expect(stabilityLimit).toBeCloseTo(10 * Math.log10(2 * Math.log(3)), 6);
  });
});

describe('Liva et al.', () => {
  test.each([
    ['(3,6)', REGULAR, 1.103],
    ['Example 1', { lambda: { 2: 0.267, 3: 0.176, 4: 0.127, 10: 0.43 }, rho: { 5: 0.113, 8: 0.887 } }, 0.413],
    ['B', protograph('211 111'), 0.727],
    ["B'", protograph('202 120'), 0.793],
    ['punctured B', protograph('12110 21110 12001', 1), 0.514],
    ['S-IRA', protograph('52'), 0.967],
    ['S-IRAA', protograph('320 012', 1), 1.115],
    ['AR4A', protograph('20001 31110 13110', 0), 0.556],
  ])('the EXIT threshold of %s', (_, subject, decibels) => {
    expectWithin(thresholdOf(subject, 'awgn'), decibels, 0.005);
  });

  test.each(['awgn', 'bec', 'bsc'])("the punctured B' has no threshold on %s", (channel) => {
    const result = decodingThreshold(protograph('13100 21110 11011', 1), { channel });
    expect(result).toMatchObject({ threshold: null, gap: null });
  });

  test.each([
    [4095, 3367, 2.25],
    [3510, 3109, 2.99],
    [2048, 1723, 2.45],
    [5256, 4895, 3.7545],
    [2016, 1692, 2.43],
    [16384, 14337, 2.85],
    [4672, 2336, 0.19],
  ])('the Shannon limit of a (%i, %i) code', (n, k, decibels) => {
    const channel = noisyChannel('awgn', undefined, k / n);
    expect(channel.pointOf(shannonNoise(channel, k / n))).toBeCloseTo(decibels, 2);
  });

  test('the tunnel of the EXIT chart closes at the threshold', () => {
    const isOpen = (at) => {
      const { columns, rows } = exitChart(REGULAR, at, { channel: 'awgn' });
      return rows.slice(1, -1).every(([x, y]) => columns.find(([input]) => input >= x)[1] > y);
    };
    expect([isOpen(0.9), isOpen(1.15)]).toEqual([false, true]);
  });
});

describe('protographs', () => {
  test('alike edges are merged, and the threshold is that of the ensemble', () => {
    const subject = { base: allOnes(3, 6) };
    const types = (schedule) => protographGraph(structureOf(subject).base, schedule).typeShares.length;
    expect([types('flooding'), types('layered')]).toEqual([1, 3]);
    expect(thresholdOf(subject, 'bec', { schedule: 'layered' })).toBeCloseTo(0.42944, 4);
    expect(thresholdOf(protograph('33'), 'bec')).toBeCloseTo(0.42944, 4);
  });

  test('half of a shortened block column is known', () => {
    const code = shorten(liftAtRandom(allOnes(3, 6), 64), 32);
    const erased = (others) => 1 - 0.7 ** others * 0.85;
    const [first] = evolveErrorRates(code, 0.3, { channel: 'bec' });
    expect(first).toBeCloseTo((0.3 * (5 * erased(4) ** 3 + 0.5 * (1 - 0.7 ** 5) ** 3)) / 5.5, 12);
  });
});

describe('density evolution', () => {
  test('sum-product on the (3,6) ensemble bears a raw error rate of 0.084', () => {
    const last = (at) => evolveErrorRates(REGULAR, at, { channel: 'bsc' }).at(-1);
    expect(last(0.0835)).toBeLessThan(1e-6);
    expect(last(0.0845)).toBeGreaterThan(0.01);
  });

  test('a threshold that a floor sets is marked', () => {
    const minSum = (subject) => decodingThreshold(subject, { channel: 'awgn', decoder: 'min-sum' });
    expect([minSum(protograph('52')).isSetByFloor, minSum(REGULAR).isSetByFloor]).toEqual([true, false]);
  });

  test('its channels are those of the simulator', () => {
    for (let reads = 1; reads <= 7; reads++) {
      const simulated = resolveChannel({ channel: 'two-gaussian', reads }, 0.9).modelAt(0.02);
      expect(noisyChannel('two-gaussian', reads, 0.9).modelOf(0.02)).toEqual(simulated);
    }
  });

  test.each([{}, { offset: 1, messageBits: 4 }])('it follows the core with %j', async (constants) => {
    const { base } = protograph('11101100 11011010 10110111 01111001');
    const code = liftAtRandom(base, 2048);
    const [errorRate, frames] = [0.06, 12];
    const predicted = evolveErrorRates(code, errorRate, { channel: 'bsc', decoder: 'min-sum', ...constants });
    const random = new Random(1);
    for (const iterations of [1, 2]) {
      const codec = await createCodec(code, { ...constants, iterations });
      let errors = 0;
      for (let frame = 0; frame < frames; frame++) {
        const word = codec.encode(random.bytes(codec.dataBytes));
        const level = constants.messageBits ? 5 : 12;
        const isOne = (bit) => ((word[bit >> 3] >> (7 - (bit & 7))) & 1) ^ +(random.uniform() < errorRate);
        codec.decodeSoft(Int8Array.from({ length: code.n }, (_, bit) => (isOne(bit) ? -level : level)));
        errors += countDifferingBits(word, codec.decodedWord());
      }
      expectWithin(errors / (frames * code.n) / predicted[iterations - 1], 1, 0.08);
    }
  });
});

test.each([
  [{ lambda: { 3: 0.5 }, rho: { 6: 1 } }, {}, /must sum to 1/],
  [{ lambda: { 6: 1 }, rho: { 3: 1 } }, {}, /rate must be above 0/],
  [{ base: [[1, 1], [1]] }, {}, /must have 2 entries/],
  [protograph('33', 2), {}, /punctured must be from 0 to 1/],
  [REGULAR, { reads: 3 }, /bsc takes no reads/],
  [REGULAR, { method: 'exit' }, /must be one of density-evolution/],
  [REGULAR, { decoder: 'sum-product', scale: 0.5 }, /takes no scale/],
  [REGULAR, { schedule: 'layered' }, /needs a protograph/],
])('bad input is refused: %j %j', (subject, options, cause) => {
  expect(() => thresholdOf(subject, 'bsc', options)).toThrow(cause);
});

test('the command prints a threshold with its method and limit', () => {
  expect(workspace().json('threshold --regular 3,6 --channel awgn')).toMatchObject({
    threshold: expect.closeTo(1.1, 2),
    shannonLimit: expect.closeTo(0.187, 3),
    gap: expect.closeTo(0.915, 2),
    method: 'exit',
  });
});
