import { expect, onTestFinished, test, vi } from 'vitest';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { curveOf, mergeResults, readResults, simulate } from '../../src/simulate/index.ts';
import { workspace } from '../support/cli.ts';
import { spyOnFs } from '../support/faults.ts';

test('the work on a result grows no faster than its points', async () => {
  const at = Array.from({ length: 400 }, (_, index) => (index + 1) / 10_000);
  const out = workspace().path('run.json');
  const options = { channel: 'bsc', at, workers: 1, out };
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const rename = spyOnFs('renameSync');
  for (const frames of [1, 2]) await simulate(codeFromRecipe('tanner:p=31'), { ...options, frames });
  // With the clock stopped, each run saves at its start and at its end.
  expect(rename).toHaveBeenCalledTimes(4);

  const results = readResults(out);
  let looks = 0;
  const watch = (run, key) => {
    if (key === 'at') looks++;
    return run[key];
  };
  const watched = { ...results, runs: results.runs.map((run) => new Proxy(run, { get: watch })) };
  for (const each of [watched, mergeResults([watched, watched])])
    expect(curveOf(each).points.map((point) => [point.at, point.frames])).toEqual(at.map((x) => [x, 2]));
  expect(looks).toBeLessThan(10 * at.length);
});
