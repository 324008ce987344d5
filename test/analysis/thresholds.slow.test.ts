import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { decodingThreshold, encodingGaps, evolveErrorRates } from '../../src/analysis/index.ts';
import { presetCode } from '../../src/index.ts';
import { curveOf, simulate } from '../../src/simulate/index.ts';
import { workspace } from '../support/cli.ts';
import { allOnes, liftAtRandom } from '../support/lifting.ts';

const REGULAR = { lambda: { 3: 1 }, rho: { 6: 1 } };

async function simulated(code, options) {
  return curveOf(await simulate(code, { ...options, workers: 1 })).points;
}

// All columns of a full base are alike, so the simulator's error rate of the data is that of all bits.
test.each([
  [4, 36, 0.009, { channel: 'bsc' }],
  [4, 36, 3.6, { channel: 'awgn' }],
  [4, 36, 0.018, { channel: 'two-gaussian', reads: 3 }],
  [4, 36, 0.018, { channel: 'two-gaussian', reads: 4, messageBits: 4, offset: 1 }],
  [3, 6, 1.5, { channel: 'awgn', messageBits: 3, scale: 0.875 }],
  [3, 6, 1.5, { channel: 'awgn', messageBits: 8, llrLevel: 24 }],
])('min-sum on a %i x %i base at %f follows the simulator: %j', async (rows, columns, at, options) => {
  const code = liftAtRandom(allOnes(rows, columns), 4096);
  const predicted = evolveErrorRates(code, at, { ...options, decoder: 'min-sum' });
  const ratios = [];
  for (const iterations of [1, 2, 3, 4]) {
    const [{ ber }] = await simulated(code, { ...options, at: [at], iterations, frames: 200 });
    ratios.push(ber / predicted[iterations - 1]);
  }
  console.log(JSON.stringify(options), ratios.map((ratio) => ratio.toFixed(3)).join(' '));
  for (const ratio of ratios) expect(Math.abs(ratio - 1)).toBeLessThan(0.03);
});

test.each([{ channel: 'bsc' }, { channel: 'two-gaussian', reads: 3 }, { channel: 'two-gaussian', reads: 7 }])(
  'the waterfall of flash-4k crosses one half at its threshold: %j',
  async (channel) => {
    const code = presetCode('flash-4k');
    const options = { ...channel, decoder: 'min-sum', iterations: 30 };
    const { threshold } = decodingThreshold(code, options);
    const at = [0.97, 1, 1.03].map((factor) => factor * threshold);
    const fers = (await simulated(code, { ...options, at, frames: 400 })).map(({ fer }) => fer);
    console.log(JSON.stringify(channel), threshold, fers.join(' '));
    expect(fers[0]).toBeLessThan(0.5);
    expect(fers[2]).toBeGreaterThan(0.5);
  },
);

test('discretized sum-product agrees with EXIT analysis, and gains from each read', () => {
  const thresholdOf = (options) => decodingThreshold(REGULAR, options).threshold;
  expect(thresholdOf({ channel: 'awgn', method: 'density-evolution' })).toBeCloseTo(1.103, 2);
  const byReads = [1, 3, 7].map((reads) => thresholdOf({ channel: 'two-gaussian', reads }));
  expect(byReads[0]).toBeCloseTo(0.084, 3);
  expect(byReads[1]).toBeGreaterThan(byReads[0]);
  expect(byReads[2]).toBeGreaterThan(byReads[1]);
  // The raw error rate of unquantized noise at 1.103 dB.
  expect(byReads[2]).toBeLessThan(0.1281);
});

/** The columns that algorithm C declares in a random graph, selecting a lightest row each time. */
function declaredColumns(columnCount, columnWeight, rowWeight) {
  const sockets = new Random(1).shuffle(
    Array.from({ length: columnCount * columnWeight }, (_, socket) => socket % columnCount),
  );
  const rows = Array.from(
    { length: sockets.length / rowWeight },
    (_, row) => new Set(sockets.slice(row * rowWeight, (row + 1) * rowWeight)),
  );
  const rowsOf = Array.from({ length: columnCount }, () => []);
  const byWeight = Array.from({ length: rowWeight + 1 }, () => []);
  for (const row of rows) {
    byWeight[row.size].push(row);
    for (const column of row) rowsOf[column].push(row);
  }
  let declared = 0;
  for (let weight = 1; weight <= rowWeight; weight++) {
    const row = byWeight[weight].pop();
    if (!row) continue;
    if (row.size === weight) {
      declared += weight - 1;
      for (const column of [...row])
        for (const other of rowsOf[column]) if (other.delete(column)) byWeight[other.size].push(other);
    }
    weight = 0;
  }
  return declared;
}

test('the gaps of algorithm C are those of a long random graph', () => {
  const n = 200_000;
  const { CH, CHT } = encodingGaps(REGULAR).gaps;
  expect(declaredColumns(n, 3, 6) / n - 0.5).toBeCloseTo(CH, 3);
  expect(declaredColumns(n / 2, 6, 3) / n).toBeCloseTo(CHT, 3);
});

test('the command takes every kind of subject, and draws a chart', () => {
  const { json, read } = workspace();
  expect(json('threshold --regular 3,6 --channel bec').threshold).toBeCloseTo(0.42944, 5);
  expect(json('threshold --lambda 3:1 --rho 6 --gaps').encoding.gaps.CHT).toBeCloseTo(0.0171, 4);
  const ar4a = '--protograph 2/0/0/0/1_3/1/1/1/0_1/3/1/1/0 --punctured 0';
  expect(json(`threshold ${ar4a} --channel awgn --chart exit.svg`).threshold).toBeCloseTo(0.556, 2);
  expect(read('exit.svg').toString()).toContain('EXIT chart at Eb/N0 = 0.55');
  new SaxesParser().write(read('exit.svg').toString()).close();
  const { description, errorRates } = json(
    'threshold flash-4k --channel bsc --offset 2 --iterations 3 --at 0.009',
  );
  expect(description).toMatch(/int8 min-sum \(scale 1, offset 2.*16x145 protograph, layered, 3 iterations/);
  expect(errorRates).toHaveLength(3);
});

test.each([
  ['--channel bec', /give one of CODE/],
  ['--regular 3,6', /give --channel/],
  ['--regular 3 --channel bec', /two weights/],
  ['--lambda 3 --channel bec', /need each other/],
  ['--protograph 1/x --channel bec', /--protograph takes rows/],
  ['--regular 3,6 --channel bec --chart exit.png', /ends in \.svg/],
  ['--regular 3,6 --channel bsc --scale 0.75 --chart exit.svg', /EXIT chart needs/],
])('threshold %s is refused', (flags, cause) => {
  workspace().expectBadInput(`threshold ${flags}`, cause);
});
