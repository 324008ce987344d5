// Figures of Richardson and Urbanke, "Efficient Encoding of Low-Density Parity-Check Codes".
import { describe, expect, test } from 'vitest';
import { triangulatorOf } from '../../src/algebra/greedy-triangulations.ts';
import { Random } from '../../src/algebra/random.ts';
import { encodingGaps } from '../../src/analysis/index.ts';
import { createEncoder } from '../../src/codec/encoders/index.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { createCodec } from '../../src/index.ts';
import { expectSameBytes } from '../support/noise.ts';

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function draw(parameters, count) {
  return Array.from({ length: count }, (_, seed) =>
    codeFromRecipe(`random:${parameters},parallel=cancel,columns=shuffled,seed=${seed + 1}`),
  );
}

/** Before the φ check. */
function gapsOf(codes, name) {
  return codes.map(({ matrix }, seed) => triangulatorOf(name, seed)(matrix).gapRows.length);
}

describe('(3,6) codes', () => {
  const long = draw('n=100000,lambda=3,rho=6', 4);

  test.each([
    ['AH', 0.07056],
    ['AHT', 0.027075],
    ['BH', 0.137893],
    ['BHT', 0.02174],
    ['CHT', 0.0171],
    // The paper has no figure for CH, so this is the solution of its differential equations.
    ['CH', encodingGaps({ lambda: { 3: 1 }, rho: { 6: 1 } }).gaps.CH],
  ])('%s comes within 3 percent of its asymptotic gap of %f n', (name, share) => {
    expect(Math.abs(mean(gapsOf(long, name)) / (share * 1e5) - 1)).toBeLessThan(0.03);
  });

  // The ranges are those of 20 and of 4 draws of an independent implementation.
  test.each([
    [10_000, 155, 185],
    [100_000, 1694, 1717],
  ])('at n = %i the mean gap of the practical algorithm is from %i to %i', (n, least, most) => {
    const gaps = gapsOf(draw(`n=${n},lambda=3,rho=6`, 20), 'practical');
    console.log(`n = ${n}: gaps ${Math.min(...gaps)} to ${Math.max(...gaps)}, mean ${mean(gaps)}`);
    expect(mean(gaps)).toBeGreaterThanOrEqual(least);
    expect(mean(gaps)).toBeLessThanOrEqual(most);
  });

  test.each(['triangular', 'shuffled'])(
    'with %s columns both builds agree with the plain encoder',
    async (columns) => {
      const code = codeFromRecipe(`random:n=30000,lambda=3,rho=6,columns=${columns}`);
      const encoder = createEncoder(code, { method: 'triangular', triangulation: 'CHT' });
      const data = new Random(1).bytes(encoder.dataBytes);
      for (const simd of [true, false]) {
        const codec = await createCodec(code, { simd });
        expectSameBytes(codec.encode(data), encoder.encode(data));
        expect(codec.syndromeWeight(encoder.encode(data))).toBe(0);
      }
    },
  );
});

test('Example 7 has a gap of at most 1 at n = 20,000', () => {
  const gaps = gapsOf(draw('n=20000,pair=ru-example-7', 20), 'practical');
  console.log(`Example 7: gaps ${gaps}`);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(1);
});

test.each([
  'motorola:rate=1/2',
  'motorola:rate=2/3',
  'motorola:rate=3/4',
  'intel:rate=1/2',
  'intel:rate=2/3',
])(
  'the three encoders of the 802.16e proposal agree with the codec on %s, at each size and shortened',
  async (model) => {
    const random = new Random(1);
    for (const size of ['bytes=41', ...Array.from({ length: 19 }, (_, step) => `z=${24 + 4 * step}`)]) {
      const codec = await createCodec(codeFromRecipe(`${model},${size}`));
      const data = random.bytes(codec.dataBytes);
      for (const method of ['generator', 'dual-diagonal', 'block-triangular'])
        expectSameBytes(createEncoder(codec.code, { method }).encode(data), codec.encode(data));
    }
  },
);
