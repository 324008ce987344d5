import { describe, expect, test } from 'vitest';
import { leastSquaresWeights } from '../../../src/algebra/least-squares.ts';
import { Random } from '../../../src/algebra/random.ts';
import { codeFromRecipe } from '../../../src/construct/index.ts';
import { findTrappingSets } from '../../../src/error-floor/trapping-sets/find-sets.ts';
import { resolveChannel } from '../../../src/simulate/channels/index.ts';
import { openDecoder } from '../../../src/simulate/decoders/decoder.ts';
import { resolveDecoder } from '../../../src/simulate/decoders/settings.ts';
import { estimateFloor } from '../../../src/simulate/index.ts';
import { planSimulation } from '../../../src/simulate/simulate.ts';
import { classifySet } from '../../../src/topics/nonbinary/absorbing/classify.ts';
import { labelSet } from '../../../src/topics/nonbinary/absorbing/labelled-set.ts';
import { visitAbsorbingValues } from '../../../src/topics/recording/floor/values.ts';
import { writingOrder } from '../../../src/topics/recording/interleaver.ts';
import { LabDetector } from '../../../src/topics/recording/kernels/detector.ts';
import { resolveRecording } from '../../../src/topics/recording/settings.ts';
import { loadLab } from '../../../src/wasm/lab.ts';
import { bruteForceMap } from '../../reference/recording.ts';

const makeLab = await loadLab();
const binary = await codeFromRecipe('tanner:p=31');
const labelled = await codeFromRecipe('qc:z=7,rows=3,cols=7,weight=3,field=4');

describe('the detector', () => {
  test.each([
    [3, 0, 1],
    [3, 1, 0],
    [4, 2, 2],
    [6, 3, 8],
  ])(
    'is brute-force MAP with %i state bits, %i predictor taps and priors of %i',
    (stateBits, taps, spread) => {
      const random = new Random(stateBits, taps);
      const draw = (count, scale) =>
        Array.from({ length: count }, () => Math.fround(scale * random.gaussian()));
      const [n, guardBits, equalizer] = [10, 20, [0.3, 1, -0.2]];
      const [unwritten, ...order] = random.shuffle([...Array(n).keys()]);
      const branches = Array.from({ length: 2 << stateBits }, () => ({
        weights: draw(taps, 0.3),
        mean: random.gaussian(),
        deviation: 0.7 + random.uniform(),
      }));
      const shape = { equalizerTaps: 3, equalizerLag: 1, stateBits, predictorTaps: taps };
      const detector = new LabDetector(makeLab(), shape, { order: Uint32Array.from(order), guardBits }, n);
      detector.setReceiver({ equalizer, branches });
      // The second frame finds the buffers as the first one left them.
      for (const _ of [0, 1]) {
        const [samples, priors] = [draw(order.length + 2 * guardBits, 1), draw(n, spread)];
        const sampleAt = (place) =>
          equalizer.reduce((sum, tap, i) => sum + tap * samples[guardBits + place - 1 + i], 0);
        const byPlace = order.map((bit) => priors[bit]);
        const expected = bruteForceMap(sampleAt, byPlace, branches, stateBits);
        const llrs = detector.detect(
          Float32Array.from(samples),
          spread ? Float32Array.from(priors) : undefined,
        );
        for (const [place, bit] of order.entries()) expect(llrs[bit]).toBeCloseTo(expected[place], 4);
        expect(llrs[unwritten]).toBe(0);
      }
    },
  );

  test('stays finite when certain priors contradict clean samples', () => {
    const branches = Array.from({ length: 16 }, (_, i) => ({
      weights: [],
      mean: i < 8 ? 1 : -1,
      deviation: 1e-4,
    }));
    const shape = { equalizerTaps: 1, equalizerLag: 0, stateBits: 3, predictorTaps: 0 };
    const detector = new LabDetector(
      makeLab(),
      shape,
      { order: Uint32Array.from(Array(50).keys()), guardBits: 8 },
      50,
    );
    detector.setReceiver({ equalizer: [1], branches });
    for (const llr of detector.detect(new Float32Array(66).fill(1), new Float32Array(50).fill(-1e12)))
      expect(llr > 20 && llr < 100, String(llr)).toBe(true);
  });

  test('least squares solve a small system, and survive a singular one', () => {
    const weights = leastSquaresWeights(
      [
        [4, 2, 0],
        [2, 3, 1],
        [0, 1, 2],
      ],
      [0, -1, 4],
    );
    for (const [i, expected] of [1, -2, 3].entries()) expect(weights[i]).toBeCloseTo(expected, 12);
    expect(
      leastSquaresWeights(
        [
          [1, 1],
          [1, 1],
        ],
        [2, 2],
      ),
    ).toEqual([2, 0]);
  });
});

describe('the track', () => {
  test("the interleaver parts a symbol's bits, and leaves out punctured ones", async () => {
    const code = await codeFromRecipe('tanner:p=31,puncture=5,field=16');
    const order = [...writingOrder(code, resolveRecording('pr', {}))];
    const sent = [...Array(code.n).keys()].filter((bit) => !code.punctured.includes(bit));
    expect(order.toSorted((a, b) => a - b)).toEqual(sent);
    const isCrowded = (bit, place) =>
      order.slice(place + 1, place + 8).some((other) => other >> 2 === bit >> 2);
    expect(order.filter(isCrowded)).toEqual([]);
  });
});

describe('turbo equalization', () => {
  const llrs = Float32Array.from({ length: binary.n }, (_, bit) => 4 + 4 * new Random(bit).gaussian());
  async function extrinsics(options, count) {
    const { engine, frame } = await openDecoder(binary, resolveDecoder({ ...options, iterations: 1 }));
    let result = [];
    frame.receive(llrs);
    engine(
      count,
      () => frame,
      (_frame, _ok, _data, _iterations, _word, copyLlrs) => {
        result = [...copyLlrs(llrs)].map((llr, bit) => llr - llrs[bit]);
      },
    );
    return result;
  }

  test.each([
    [{ llrLevel: 16, messageBits: 7 }, { precision: 'float' }, 1],
    [{ llrLevel: 16, messageBits: 7 }, { precision: 'float' }, 3],
    [
      { decoder: 'soft-xor', fractionBits: 5, integerBits: 6 },
      { decoder: 'sum-product', schedule: 'flooding' },
      1,
    ],
  ])('%o gives the extrinsic LLRs of %o', async (rounded, exact, count) => {
    const [ours, expected] = [await extrinsics(rounded, count), await extrinsics(exact, 1)];
    expect(Math.hypot(...ours.map((llr, bit) => llr - expected[bit])) / Math.hypot(...expected)).toBeLessThan(
      0.2,
    );
  });

  test('soft decoders run 10 x 20 times by default, and others once', () => {
    const passes = (code, decoder) => {
      const { experiment } = planSimulation(code, { channel: 'pr', at: [12], decoder });
      return [experiment.channel.globalIterations, experiment.decoder.iterations];
    };
    expect([passes(binary), passes(labelled), passes(binary, 'gallager-b')]).toEqual([
      [10, 20],
      [10, 20],
      [1, 50],
    ]);
  });
});

describe("the floor predictor's parts", () => {
  test('error patterns are those of a search through all values', async () => {
    const { orbits } = await findTrappingSets(labelled.graph, {
      maxSize: 5,
      maxOdd: 3,
      kind: 'absorbing',
      list: true,
    });
    let total = 0;
    for (const { bits: symbols } of [...orbits.slice(0, 5), ...orbits.slice(-5)]) {
      const found = [];
      visitAbsorbingValues(labelSet(labelled, symbols), 4, { tries: 1e6 }, (values, b) =>
        found.push(`${values};${b}`),
      );
      const expected = Array.from({ length: 3 ** symbols.length }, (_, index) =>
        classifySet(
          labelled,
          symbols,
          symbols.map((_, at) => 1 + (Math.floor(index / 3 ** at) % 3)),
        ),
      ).filter(({ kind, unsatisfied }) => kind === 'absorbing' && unsatisfied <= 4);
      expect(found.sort()).toEqual(
        expected.map(({ values, unsatisfied }) => `${values};${unsatisfied}`).sort(),
      );
      total += found.length;
    }
    expect(total).toBeGreaterThan(0);
  });
});

describe('bad input', () => {
  test.each([
    [{ channel: 'awgn', density: 1 }, /awgn takes no density/],
    [{ channel: 'tlc', target: [1] }, /tlc takes no target/],
    [{ channel: 'pr', reads: 3 }, /pr takes no reads/],
    [{ channel: 'pr', deviations: [1, 1, 1, 1] }, /pr takes no deviations/],
    [{ channel: 'pr-simple', cutoff: 0.4 }, /pr-simple takes no cutoff/],
    [{ channel: 'pr-simple', deviations: [1, 2] }, /4 values.*got 2/],
    [{ channel: 'pr-simple', deviations: [1, 2, 2, 1], jitterShare: 0.5 }, /takes no jitterShare/],
    [{ channel: 'pr', target: [0, 0] }, /must have a tap/],
    [{ channel: 'pr', target: [1, Number.NaN] }, /an entry of target/],
    [{ channel: 'pr', predictorTaps: 7 }, /target of length 3, must be from 0 to 6, got 7/],
    [{ channel: 'pr', noisePrediction: 'none', predictorTaps: 1 }, /from 0 to 0, got 1/],
    [{ channel: 'pr', filterBits: 4 }, /odd, got 4/],
    [{ channel: 'pr', decoder: 'bit-flip', globalIterations: 2 }, /needs 1 global iteration, got 2/],
  ])('%o', (options, cause) => {
    expect(() => planSimulation(binary, { at: [10], ...options })).toThrow(cause);
  });

  test.each([
    [binary, { channel: 'pr' }, /pr-simple, got pr/],
    [binary, { channel: 'awgn', pull: 'tilt' }, /takes no pull/],
    [labelled, { channel: 'awgn' }, /pr-simple for fft-sum-product, or a binary decoder/],
  ])('a floor that cannot be estimated, %#', async (code, options, cause) => {
    await expect(estimateFloor(code, { at: [10], ...options })).rejects.toThrow(cause);
  });

  test('settings read back as they were written', () => {
    const { settings, description } = resolveChannel(
      { channel: 'pr-simple', deviations: [1, 2, 3, 1], density: 1.2 },
      0.9,
    );
    expect(resolveChannel(JSON.parse(JSON.stringify(settings)), 0.9).settings).toEqual(settings);
    expect(description).toBe('simplified PR [8 14 2], density 1.2, deviations 1,2,3,1, 10 global');
  });
});
