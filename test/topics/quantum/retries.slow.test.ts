import { expect, test } from 'vitest';
import { exactInterval } from '../../../src/algebra/binomial.ts';
import { boundedDistanceRate } from '../../../src/topics/quantum/analysis/bounded-distance.ts';
import { quantumDistance } from '../../../src/topics/quantum/analysis/distance/index.ts';
import { quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';
import { errorsOfWeight } from '../../reference/quantum.ts';
import { countFrames, uncorrected } from '../../support/quantum.ts';

const DESIGN = quantumCodeFromRecipe('block-design:t=10');
const PRODUCT = quantumCodeFromRecipe('lai-kuo:name=hp129');

/** Their 95% intervals meet. */
function expectAlike({ frameErrors, frames }, [low, high]) {
  const [ownLow, ownHigh] = exactInterval(frameErrors, frames);
  expect(ownLow).toBeLessThan(high);
  expect(ownHigh).toBeGreaterThan(low);
}

test.each([
  [DESIGN, 5],
  [PRODUCT, 3],
])('code %# has the printed distance', async (code, distance) => {
  expect(await quantumDistance(code)).toMatchObject({ lower: distance, upper: distance });
});

// The expected rates here and below are from a separate implementation.
test.each([
  [{}, 42],
  [{ retry: 'augmented', density: 0.3 }, 1],
])('supernodes on [[610,490]] with %j fail about %i times in 160,000', async (options, failures) => {
  const tally = await countFrames(DESIGN, { decoder: 'supernode', at: 0.001, frames: 160_000, ...options });
  expectAlike(tally, exactInterval(failures, 160_000));
});

test.each([
  [{ decoder: 'bp2' }, [4.8e-2, 4.8e-2]],
  [{ decoder: 'bp2', retry: 'adjusted' }, [5.2e-3, 5.2e-3]],
  [{ decoder: 'bp4' }, exactInterval(22, Math.round(22 / 1.4e-3))],
])('[[506,240]] at 0.02 with %j has a rate in %j', async (options, range) => {
  const code = quantumCodeFromRecipe('perfume:p=23,sigma=8,tau=20,j=6');
  expectAlike(await countFrames(code, { at: 0.02, frames: 16_000, ...options }), range);
});

test('on a bicycle code every retry beats its decoder, and combined beats both its ingredients', async () => {
  const code = quantumCodeFromRecipe('bicycle:n=400,k=200,weight=20');
  const failures = async (decoder, retry) =>
    (
      await countFrames(code, {
        decoder,
        retry,
        at: 0.016,
        frames: 2000,
        ...(retry && retry !== 'adjusted' && { attempts: 10 }),
      })
    ).frameErrors;
  for (const decoder of ['bp4', 'supernode']) {
    const plain = await failures(decoder);
    for (const retry of ['perturbation', 'feedback', 'augmented'])
      expect(await failures(decoder, retry), retry).toBeLessThan(0.9 * plain);
  }
  const [plain, combined] = [await failures('bp2'), await failures('bp2', 'combined')];
  for (const retry of ['adjusted', 'augmented']) {
    const count = await failures('bp2', retry);
    expect([combined < count, count < plain], retry).toEqual([true, true]);
  }
});

test('a lookup table corrects 73359 of the 74304 double errors of [[129,28]], and fails as (30) says', async () => {
  expect(await uncorrected(PRODUCT, { decoder: 'lookup' }, errorsOfWeight(129, 2))).toHaveLength(
    74304 - 73359,
  );
  const rate = boundedDistanceRate(129, 0.004, [1, 1, 73359 / 74304]);
  expectAlike(await countFrames(PRODUCT, { decoder: 'lookup', at: 0.004, frames: 50_000 }), [rate, rate]);
});

test('a sign and four mantissa bits decode [[129,28]] as well as floats, and a sign and two do not', async () => {
  const options = { at: 0.002, frames: 50_000, offset: 0.5, prior: 0.02, iterations: 3 };
  const [full, four, two] = await Promise.all(
    [undefined, 4, 2].map(
      async (mantissaBits) => (await countFrames(PRODUCT, { ...options, mantissaBits })).frameErrors,
    ),
  );
  expect(four).toBeLessThan(1.2 * full);
  expect(two).toBeGreaterThan(4 * full);
});
