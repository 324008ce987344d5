import { expect, test } from 'vitest';
import { codeFromRecipe } from '../../src/construct/index.ts';
import {
  collectFailures,
  createDecoder,
  curveOf,
  estimateFloor,
  replayFailures,
  simulate,
} from '../../src/simulate/index.ts';

const run = { channel: 'bsc', workers: 1 };

/** The chance of more than t errors in n bits. */
function tail(n, t, p) {
  let [term, sum] = [(1 - p) ** n, 0];
  for (let errors = 0; errors <= t; term *= ((n - errors) / ++errors) * (p / (1 - p))) sum += term;
  return 1 - sum;
}

// Each error costs 8 check bits at n = 255 and 9 at n = 511, of the 64 and 76 that these codes have.
test.each([
  ['extended', 'qc:z=16,rows=4,cols=16', 7],
  ['shortened', 'qc:z=19,rows=4,cols=20', 8],
])('the counted rate of the %s code meets the computed one', async (_, recipe, t) => {
  const code = codeFromRecipe(recipe);
  const results = await simulate(code, { ...run, decoder: 'bch', at: [0.015, 0.025], frames: 10_000 });
  for (const { at, fer, bchFer, frames } of curveOf(results).points) {
    const expected = tail(code.n, t, at);
    expect(bchFer).toBeCloseTo(expected, 10);
    expect(Math.abs(fer - expected)).toBeLessThan(3.5 * Math.sqrt((expected * (1 - expected)) / frames));
  }
  await expect(collectFailures(code, results)).rejects.toThrow(/code of its own/);
});

test('what looks at a frame through H refuses it', async () => {
  const code = codeFromRecipe('qc:z=16,rows=4,cols=16');
  const failures = await collectFailures(code, await simulate(code, { ...run, at: [0.1], frames: 2 }));
  const decoder = 'bch';
  await expect(replayFailures(code, failures, { decoder })).rejects.toThrow(/code of its own/);
  await expect(createDecoder(code, { decoder })).rejects.toThrow(/code of its own/);
  await expect(estimateFloor(code, { channel: 'bsc', at: [0.01], decoder })).rejects.toThrow(
    /code of its own/,
  );
});
