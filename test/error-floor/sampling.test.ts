import { describe, expect, test } from 'vitest';
import { exactInterval } from '../../src/algebra/binomial.ts';
import { getBit } from '../../src/algebra/bits.ts';
import { normalCdf } from '../../src/algebra/normal.ts';
import { Random } from '../../src/algebra/random.ts';
import { FailureClassifier } from '../../src/error-floor/classify.ts';
import { Catalogue } from '../../src/error-floor/sampling/catalogue.ts';
import { outputsOf } from '../../src/error-floor/sampling/outputs.ts';
import { BitLoss, Tilt } from '../../src/error-floor/sampling/tilt.ts';
import { Weights } from '../../src/error-floor/sampling/weights.ts';
import { findTrappingSets } from '../../src/error-floor/trapping-sets/find-sets.ts';
import { Code, createCodec } from '../../src/index.ts';
import { openWordDecoder } from '../../src/simulate/decoders/decoder.ts';
import { DECODERS, resolveDecoder } from '../../src/simulate/decoders/settings.ts';
import { estimateFloor } from '../../src/simulate/index.ts';
import { bscOutputs, exactRate } from '../support/exact-rate.ts';
import { productCode, tannerCode } from '../support/known-codes.ts';

const tanner = tannerCode();
const encoder = await createCodec(tanner);
const data = new Random(1).bytes(8);
const sent = encoder.encode(data);
const readWrongAt = (bits, wrongLlr = 4) =>
  Float32Array.from(
    { length: 155 },
    (_, bit) => (1 - 2 * getBit(sent, bit)) * (bits.includes(bit) ? -wrongLlr : 4),
  );
const { orbits } = await findTrappingSets(tanner, { maxSize: 8, maxOdd: 4, list: true });
const setOf = (size, odd) => orbits.find((orbit) => orbit.size === size && orbit.odd === odd).bits;

describe('classifying failures', () => {
  // Those left out need another code or channel.
  const general = Object.keys(DECODERS)
    .filter((decoder) => decoder !== 'module')
    .filter((name) => !['turbo', 'peeling', 'fft-sum-product', 'window', 'bch'].includes(name));
  test.each(general)('%s gives its whole final word', async (decoder) => {
    const decode = await openWordDecoder(tanner, resolveDecoder({ decoder }));
    expect(decode(readWrongAt([154])).word).toEqual(sent);
    const lost = decode(readWrongAt(Array.from({ length: 50 }, (_, i) => ((i * i + 7 * i) % 155) | (i & 1))));
    expect(encoder.extractData(lost.word)).toEqual(lost.data);
    expect(encoder.syndromeWeight(lost.word) === 0).toBe(lost.ok);
  });

  test('a decoder that is held by a set ends in it', async () => {
    const classifier = await FailureClassifier.create(tanner, resolveDecoder({ decoder: 'gallager-b' }));
    const bits = setOf(8, 2);
    expect(classifier.classify(data, readWrongAt(bits))).toMatchObject({
      kind: 'fully-absorbing',
      size: 8,
      odd: 2,
      isLeafless: true,
      oscillates: false,
      bits,
      form: expect.stringMatching(/^8x3:/),
    });
  });

  test('three errors in a (5,3) set make Gallager A swing between its two sides', async () => {
    const classifier = await FailureClassifier.create(tanner, resolveDecoder({ decoder: 'gallager-a' }));
    const set = setOf(5, 3);
    const bits = set.filter((bit) => classifier.countOdd(set.filter((other) => other !== bit)) === 4);
    expect(bits).toHaveLength(3);
    expect(classifier.classify(data, readWrongAt(bits)).oscillates).toBe(true);
  });

  test('kinds follow their definitions', async () => {
    const classifier = await FailureClassifier.create(tanner, resolveDecoder({}));
    const kindOf = (bits) => classifier.shapeOf([...bits]).kind;
    const ones = Array.from({ length: 155 }, (_, bit) => bit).filter((bit) => getBit(sent, bit));
    expect([ones, ones.slice(1), tanner.row(0).slice(0, 2), tanner.row(0).slice(0, 3)].map(kindOf)).toEqual([
      'codeword',
      'large',
      'elementary',
      'other',
    ]);
    const { counts } = await findTrappingSets(tanner, { maxSize: 8, maxOdd: 4, kind: 'fully-absorbing' });
    const found = {};
    for (const { bits, size, odd, multiplicity } of orbits) {
      expect(kindOf(bits)).toMatch(/absorbing$/);
      if (kindOf(bits) === 'fully-absorbing')
        found[`${size},${odd}`] = (found[`${size},${odd}`] ?? 0) + multiplicity;
    }
    expect(found).toEqual(counts);

    const heavy = productCode(5, [0, 1, 2, 3], [0, 1, 2, 3, 4]);
    const [triangle] = (await findTrappingSets(heavy, { maxSize: 3, maxOdd: 6, list: true })).orbits;
    expect((await FailureClassifier.create(heavy, resolveDecoder({}))).shapeOf(triangle.bits).kind).toBe(
      'leafless',
    );
  });
});

describe('importance sampling', () => {
  test('Gaussian noise tilted by its LLR has a shifted mean, and weights that undo it', () => {
    const deviation = 0.5;
    const loss = new BitLoss(outputsOf({ kind: 'awgn', deviation }), (llr) => -llr);
    const [tilt, random, count] = [new Tilt(loss, 0.5), new Random(2), 20_000];
    const sentWord = random.bytes(count / 8);
    const signOf = (bit) => 1 - 2 * getBit(sentWord, bit);
    const llrs = Array.from({ length: count }, (_, bit) => 8 * (signOf(bit) + deviation * random.gaussian()));
    tilt.apply([...llrs.keys()], {
      sentWord,
      random,
      received: { overwrite: (bit, llr) => llrs.splice(bit, 1, llr) },
    });
    let [mean, rber] = [0, 0];
    for (const [bit, llr] of llrs.entries()) {
      const lossSum = loss.sumOver([bit], { sentWord, llrs });
      mean += (signOf(bit) * llr) / 8 / count;
      if (signOf(bit) * llr < 0) rber += Math.exp(-tilt.logRatio(lossSum)) / count;
    }
    expect(Math.abs(mean)).toBeLessThan(0.015);
    expect(rber / normalCdf(-1 / deviation)).toBeCloseTo(1, 1);
  });

  test('each set that overlaps some bits is visited once', () => {
    const catalogue = new Catalogue(tanner);
    for (const { bits, size } of orbits.slice(0, 40)) catalogue.add(`${size}`, bits, true);
    const bits = setOf(8, 2);
    const [visited, expected] = [[], []];
    catalogue.forEachOverlapping(bits, (orbit, shift, overlap) =>
      visited.push(`${orbit} ${shift} ${overlap}`),
    );
    for (const [orbit, set] of orbits.slice(0, 40).entries()) {
      for (let shift = 0; shift < 31; shift++) {
        const { length } = set.bits.filter((bit) => bits.includes(bit - (bit % 31) + ((bit + shift) % 31)));
        if (length > 0) expected.push(`${orbit} ${shift} ${length}`);
      }
    }
    expect(visited.sort()).toEqual(expected.sort());
  });

  test('equal weights give the exact interval of a count', () => {
    const weights = new Weights();
    for (let i = 0; i < 10; i++) weights.add(1e-200);
    const { low, high } = weights.rateIn(1e6);
    const exact = exactInterval(10, 1e6);
    expect((low * 1e200) / exact[0]).toBeCloseTo(1, 1);
    expect((high * 1e200) / exact[1]).toBeCloseTo(1, 2);
  });

  const tiny = Code.fromShifts(4, [
    [0, 0, 0],
    [0, 1, 3],
  ]);
  const options = { channel: 'bsc', at: [1e-6], maxSize: 5, maxOdd: 1, frames: 4000 };

  test('a tiny code gets its exact rate, and the same again from one seed', async () => {
    const { points, coverage } = await estimateFloor(tiny, options);
    const [{ fer, low, high, classes }] = points;
    const exact = await exactRate(tiny, {}, bscOutputs(1e-6));
    expect([low < exact, exact < high, high < 2 * low, coverage.complete]).toEqual([true, true, true, true]);
    expect(classes.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 9);
    expect((await estimateFloor(tiny, options)).points[0].fer).toBe(fer);
  });

  test('a search or a run that is cut short says so', async () => {
    const hurried = await estimateFloor(tanner, { ...options, maxSize: 30, maxOdd: 8, seconds: 0 });
    expect(hurried.coverage.complete).toBe(false);
    expect(hurried.points[0].high).toBeGreaterThan(1e-3);
    const stopped = await estimateFloor(tanner, { ...options, signal: AbortSignal.abort() });
    expect([stopped.complete, stopped.points]).toEqual([false, []]);
  });

  test.each([
    [{ at: [0] }, /makes no errors at 0/],
    [{ frames: 10 }, /frames must be/],
    [{ maxSize: -1 }, /maxSize/],
    [{ workers: 2 }, /workers/],
    [{ decoder: 'peeling' }, /needs the channel bec/],
  ])('refuses %o', (change, cause) =>
    expect(estimateFloor(tiny, { ...options, ...change })).rejects.toThrow(cause),
  );
});
