import { expect, onTestFinished, test, vi } from 'vitest';
import { floorCommand } from '../../cli/commands/floor.ts';
import { workspace } from '../support/cli.ts';

async function floor(args) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  await floorCommand().parseAsync(args.split(' '), { from: 'user' });
  return write.mock.lastCall[0];
}

test('floor prints both parts, the classes and what it covered', async () => {
  const args = 'hamming:n=8,k=4 --channel bsc --at 1e-5 --max-size 4 --max-odd 1 --frames 1000 --seed 2';
  const { points, seed } = JSON.parse(await floor(`${args} --json`));
  const text = await floor(args);
  expect(seed).toBe(2);
  expect(text).toMatch(/sets up to \(4,1\): all/);
  expect(text).toMatch(new RegExp(`floor +${points[0].floor.fer.toExponential(1)} `));
  expect(text).toMatch(/waterfall +0 /);
  expect(text).toContain(`(${points[0].classes[0].size},${points[0].classes[0].odd})`);
  await expect(floor('hamming:n=8,k=4 --channel bsc')).rejects.toThrow('floor needs --at');
});

test('simulate --classify and replay name the same endings', () => {
  const { json } = workspace();
  const { endings, points } = json(
    'simulate tanner:p=31 --channel bsc --at 0.05 --errors 20 --workers 1 --classify --save-failures failed.json',
  );
  expect(endings.reduce((sum, { frames }) => sum + frames, 0)).toBe(Math.min(points[0].frameErrors, 100));
  const again = json('replay failed.json');
  expect(again.endings).toEqual(endings);
  for (const { ending, bitErrors } of again.frames)
    if (!ending.bursts) expect(ending.size).toBeGreaterThanOrEqual(bitErrors);
});
