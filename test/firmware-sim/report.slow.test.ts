import { expect, test } from 'vitest';
import { READ_STEPS } from '../../firmware-sim/index.ts';
import { workspace } from '../support/cli.ts';

test("the report's wear sweep ranks BCH, hard and soft LDPC, and returns no wrong data past the end of life", () => {
  const { json, read } = workspace();
  const { sweep, steps } = json('drive --requests 3000 --report report.html');
  const { bch, hard, soft } = sweep.lifetimeCycles;
  expect([bch > 0, hard > bch, soft > hard]).toEqual([true, true, true]);
  for (const step of READ_STEPS)
    expect(
      [steps, ...sweep.points.map((point) => point.steps)].some((counts) => counts[step] > 0),
      step,
    ).toBe(true);
  expect(sweep.points.filter(({ mismatches }) => mismatches > 0)).toEqual([]);
  expect(read('report.html').toString()).toContain(soft.toLocaleString('en-US'));
});
