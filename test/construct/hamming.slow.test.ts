import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { curveOf, simulate } from '../../src/simulate/index.ts';
import { workspace } from '../support/cli.ts';
import { expectSameBytes } from '../support/noise.ts';

const HAMMING = 'hamming:n=68,k=60';
const file = new Random(1).bytes(20_000);

const pointsOf = async (recipe, options) =>
  curveOf(await simulate(codeFromRecipe(recipe), { workers: 1, ...options })).points;

function expectShare(count, frames, probability) {
  const deviation = Math.sqrt(frames * probability * (1 - probability));
  expect(Math.abs(count - frames * probability)).toBeLessThan(4 * deviation);
}

const atMostOne = (n, p) => (1 - p) ** n + n * p * (1 - p) ** (n - 1);

test.each([
  [7, 4, 0.05],
  [127, 120, 0.004],
])(
  'the perfect Hamming(%i,%i) fails, unnoticed, on exactly the frames with two errors or more',
  async (n, k, p) => {
    const options = { channel: 'bsc', at: [p], decoder: 'syndrome-lookup', frames: 400_000 };
    const [{ frames, frameErrors, undetected }] = await pointsOf(`hamming:n=${n},k=${k}`, options);
    expectShare(frameErrors, frames, 1 - atMostOne(n, p));
    expect(undetected).toBe(frameErrors);
  },
);

test.each([
  [68, 60, 1, 0.005],
  [128, 119, 1, 0.003],
  [72, 64, 32, 0.001],
])('Hamming(%i,%i) in %i copies follows the binomial formula', async (n, k, copies, p) => {
  const options = { channel: 'bsc', at: [p], decoder: 'syndrome-lookup', frames: 400_000 };
  const [{ frames, frameErrors, undetected }] = await pointsOf(
    `hamming:n=${n},k=${k},interleave=${copies}`,
    options,
  );
  // Two errors in the parity alone are detected, but leave the data right.
  const harmless = (((n - k) * (n - k - 1)) / 2) * p ** 2 * (1 - p) ** (n - 2);
  expectShare(frameErrors, frames, 1 - (atMostOne(n, p) + harmless) ** copies);
  const threeOrMore = 1 - atMostOne(n, p) - ((n * (n - 1)) / 2) * p ** 2 * (1 - p) ** (n - 2);
  expect(undetected).toBeGreaterThan(0);
  expect(undetected).toBeLessThan(frames * copies * threeOrMore);
});

test('the concatenation of Kou, Lin and Fossorier has rate 0.75, and its waterfall lies between 2.5 and 2.8 dB', async () => {
  const recipe = 'eg:m=2,q=64,split=16,turbo=64';
  expect(codeFromRecipe(recipe).rate).toBeCloseTo(0.75, 2);
  const points = await pointsOf(recipe, { channel: 'awgn', at: [2.5, 2.8], decoder: 'turbo', frames: 16 });
  expect(points.map(({ frameErrors }) => frameErrors)).toEqual([16, 0]);
});

test('MAP components beat sum-product on the same H, also once it is shortened and punctured', async () => {
  const errorsOf = async (decoder) => {
    const options = { channel: 'awgn', at: [3.2], decoder, iterations: 50, frames: 200 };
    return (await pointsOf('qc:z=64,rows=4,cols=40,turbo=64,shorten=100,puncture=7', options))[0].frameErrors;
  };
  expect(await errorsOf('turbo')).toBeLessThan((await errorsOf('sum-product')) / 2);
});

test.each([HAMMING, 'hamming:n=7,k=4', 'eg:m=2,q=16', 'qc:z=64,rows=4,cols=40,turbo=64'])(
  'an image of %s survives a burst',
  (code) => {
    const { write, read, json } = workspace();
    write('file', file);
    json(`encode file image --code ${code}`);
    write(
      'noisy',
      read('image').map((byte, i) => (i === 200 ? ~byte : byte)),
    );
    expect(json(`decode noisy back --code ${code}`)).toMatchObject({ corrected: 8, lost: [] });
    expectSameBytes(read('back'), file);
  },
);

test('a sector of short codewords that is beyond repair is reported and zeroed', () => {
  const { write, read, json } = workspace();
  write('file', file);
  expect(json(`encode file image --code ${HAMMING}`)).toMatchObject({ copies: 96, codewords: 30 });
  write(
    'noisy',
    read('image').map((byte, i) => (i >= 900 && i < 1000 ? ~byte : byte)),
  );
  expect(json(`decode noisy back --code ${HAMMING}`, 1).lost).toEqual([{ start: 688, end: 1376 }]);
  expectSameBytes(read('back'), file.slice().fill(0, 688, 1376));
});

test('roundtrip and drive take a Hamming code, and return nothing wrong where it is too weak', () => {
  const { write, json } = workspace();
  write('file', file);
  const young = json(`roundtrip file --code ${HAMMING} --cell mlc --wear 500 --age 1d`);
  expect(young).toMatchObject({ intact: true, copies: 96 });
  expect(young.corrected).toBeGreaterThan(0);
  expect(json(`roundtrip file --code ${HAMMING}`, 1)).toMatchObject({ intact: false, undetected: 0 });
  write('chip.json', JSON.stringify({ base: 'slc', geometry: { blocksPerDie: 24, wordLinesPerBlock: 8 } }));
  for (const code of [HAMMING, 'qc:z=32,rows=4,cols=20']) {
    expect(json(`drive --device chip.json --code ${code} --wear 5000 --requests 100`)).toMatchObject({
      uncorrectable: 0,
      mismatches: 0,
    });
  }
});
