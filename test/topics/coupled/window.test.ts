import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { codeFromRecipe } from '../../../src/construct/index.ts';
import { Code, shorten } from '../../../src/index.ts';
import { coupledCode, cutPartition, powersByRule } from '../../../src/topics/coupled/construct.ts';
import { createWindowDecoder, findCoupling } from '../../../src/topics/coupled/window/index.ts';
import { decodeInWindows } from '../../reference/window.ts';
import { decodeChain, gaussianLlrs, pushAll, randomCoupling, sendChain } from '../../support/chains.ts';

const shape = { gamma: 3, kappa: 19 };
const coupling = {
  partition: cutPartition(shape, [[4, 10, 14]]),
  powers: powersByRule('array', shape, 19),
  circulantSize: 19,
  length: 20,
};
const { bits, replicas } = await sendChain(coupling, new Random(1));
const clean = gaussianLlrs(bits, 0.4, new Random(2));
const bitsOf = (decided) => decided.map((replica) => replica.bits);
const failuresOf = (decided) => decided.filter(({ ok }) => !ok).map(({ index }) => index);

test.each([
  { circulantSize: 5, memory: 0, length: 3, window: 1 },
  { circulantSize: 7, memory: 1, length: 9, window: 2 },
  { circulantSize: 33, memory: 1, length: 5, window: 4 },
  { circulantSize: 8, memory: 2, length: 12, window: 7 },
  { circulantSize: 2, memory: 2, length: 1, window: 3 },
  { circulantSize: 11, memory: 3, length: 2, window: 20 },
])('both builds give the bits of a plain decoder on the whole matrix: %j', async (sizes) => {
  const random = new Random(sizes.circulantSize);
  const chain = randomCoupling(random, { gamma: 3, kappa: 8, ...sizes });
  const sent = await sendChain(chain, random);
  const options = { window: sizes.window, iterations: 4, llrGain: 1 };
  const decoders = await Promise.all(
    [true, false].map((simd) => createWindowDecoder(chain, { ...options, simd })),
  );
  expect(decoders.map(({ simd }) => simd)).toEqual([true, false]);
  // Each chain finds the slots as the one before left them.
  for (const deviation of [3, 0.55, 0.7]) {
    const llrs = gaussianLlrs(sent.bits, deviation, random);
    const expected = decodeInWindows(sent.code, llrs, { ...sizes, ...options });
    for (const decoder of decoders) expect(decodeChain(decoder, llrs)).toEqual(expected);
  }
});

describe('a stream', async () => {
  const decoder = await createWindowDecoder(coupling, { window: 6 });

  test('comes out corrected, a window behind', () => {
    const early = pushAll(decoder, clean);
    expect(early.map(({ index }) => index)).toEqual([...Array(15).keys()]);
    const decided = [...early, ...decoder.finish()];
    expect(bitsOf(decided)).toEqual(replicas);
    expect(failuresOf(decided)).toEqual([]);
    const wrong = bits.filter((bit, i) => bit !== Number(clean[i] < 0)).length;
    expect(wrong).toBeGreaterThan(20);
    expect(decided.reduce((sum, { corrected }) => sum + corrected, 0)).toBe(wrong);
    expect(decoder.finish()).toEqual([]);
  });

  test.each([
    ['noise', (random) => random.below(41) - 20],
    ['confident nonsense', (random) => (random.below(2) ? 127 : -127)],
    ['erasures', () => 0],
  ])('recovers after a replica of %s, and flags all that is wrong', (_, draw) => {
    const random = new Random(3);
    const llrs = clean.map((llr, bit) => (Math.floor(bit / 361) === 8 ? draw(random) : llr));
    const decided = decodeChain(decoder, llrs);
    expect(failuresOf(decided)).toContain(8);
    expect(failuresOf(decided).filter((index) => index < 5 || index > 10)).toEqual([]);
    for (const replica of decided.filter(({ ok }) => ok))
      expect(replica.bits).toEqual(replicas[replica.index]);
  });

  test('takes LLRs of any scale', () => {
    for (const level of [3, 60])
      expect(bitsOf(decodeChain(decoder, gaussianLlrs(bits, 0.4, new Random(2), level)))).toEqual(replicas);
  });

  test('of zeros, or one that stops short of its termination, is not good', () => {
    expect(failuresOf(decodeChain(decoder, new Int8Array(3 * 361)))).toEqual([0, 1, 2]);
    expect(failuresOf(decodeChain(decoder, clean.subarray(0, 10 * 361)))).toContain(9);
  });

  test('can be dropped', () => {
    pushAll(decoder, clean.subarray(361, 9 * 361));
    decoder.reset();
    expect(bitsOf(decodeChain(decoder, clean))).toEqual(replicas);
  });

  test('of 20,000 replicas takes the memory of one of 20', async () => {
    const long = await createWindowDecoder({ ...coupling, length: 20_000 }, { window: 6 });
    let good = 0;
    const count = (decided) => {
      for (const { ok, bits, index } of decided)
        good += ok && Buffer.compare(bits, replicas[index % 20]) === 0;
    };
    // Terminated codewords back to back are a codeword of the longer chain.
    for (let repeat = 0; repeat < 1000; repeat++) count(pushAll(long, clean));
    count(long.finish());
    expect(good).toBe(20_000);
    expect(long.memoryBytes).toBe(decoder.memoryBytes);
    expect(long.memoryBytes).toBeLessThanOrEqual(2 ** 16);
  });
});

test('the description is found again in a plain matrix', () => {
  for (const memory of [0, 1, 4]) {
    const chain = randomCoupling(new Random(memory), {
      gamma: 4,
      kappa: 9,
      circulantSize: 13,
      memory,
      length: 6,
    });
    const code = coupledCode(chain);
    const rows = Array.from({ length: code.m }, (_, row) => code.row(row));
    expect(findCoupling(Code.fromRows(code.n, rows))).toEqual(chain);
  }
});

test('bad input is refused', async () => {
  expect(() =>
    findCoupling(coupledCode({ ...coupling, partition: cutPartition(shape, []), length: 1 })),
  ).toThrow(/do not repeat/);
  expect(() =>
    findCoupling(
      Code.fromShifts(5, [
        [0, 1],
        [2, -1],
      ]),
    ),
  ).toThrow(/differ in weight/);
  expect(() => findCoupling(codeFromRecipe('coupled:kappa=5,length=3,cut=1/3,field=4'))).toThrow(
    /binary chains/,
  );
  expect(() => findCoupling(Code.fromRows(3, [[0, 1]]))).toThrow(/no circulants/);
  expect(() => findCoupling(shorten(coupledCode(coupling), 5))).toThrow(/shortened/);
  for (const window of [1, 1e9])
    await expect(createWindowDecoder(coupling, { window })).rejects.toThrow(/memory 1 must be from 2 to/);
  await expect(createWindowDecoder(coupling, { lastResort: 5 })).rejects.toThrow(/a key of options/);
  await expect(createWindowDecoder(undefined)).rejects.toThrow(/the chain must be an object/);
  const decoder = await createWindowDecoder(coupling);
  expect(() => decoder.push(new Int8Array(360))).toThrow('llrs must have length 361, got 360');
});
