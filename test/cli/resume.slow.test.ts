import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { curveOf, readResults } from '../../src/simulate/index.ts';
import { CLI, workspace } from '../support/cli.ts';

const CODE = 'qc:z=24,rows=6,cols=18';

describe('a run that is stopped resumes with nothing lost or counted twice', () => {
  const command = `simulate ${CODE} --channel awgn --at 3 --decoder sum-product --frames 150000 --workers 1`;

  async function stopOnceSaved(space, args, signal, findFile) {
    const env = { ...process.env, XDG_CACHE_HOME: space.path('cache') };
    const child = spawn(process.execPath, [CLI, ...args.split(' ')], {
      cwd: space.folder,
      env,
      stdio: 'ignore',
    });
    const savedFrames = () => curveOf(readResults(findFile())).points[0].frames;
    await vi.waitFor(() => expect(savedFrames()).toBeGreaterThan(0), { timeout: 40_000, interval: 20 });
    child.kill(signal);
    await once(child, 'exit');
    expect(savedFrames()).toBeLessThan(150_000);
    return savedFrames();
  }

  test('after kill -9 and then Ctrl-C', async () => {
    const space = workspace();
    const afterKill = await stopOnceSaved(space, `${command} --out run.json`, 'SIGKILL', () =>
      space.path('run.json'),
    );
    const child = spawn(process.execPath, [CLI, ...`${command} --out run.json`.split(' ')], {
      cwd: space.folder,
    });
    const savedFrames = () => curveOf(readResults(space.path('run.json'))).points[0].frames;
    await vi.waitFor(() => expect(savedFrames()).toBeGreaterThan(afterKill), {
      timeout: 40_000,
      interval: 20,
    });
    child.kill('SIGINT');
    await once(child, 'exit');
    expect(space.json(`${command} --out run.json --workers 2`).points).toEqual(
      space.json(`${command} --out straight.json --workers 2`).points,
    );
  }, 120_000);

  test('also without --out, where it leaves nothing behind in the end', async () => {
    const space = workspace();
    const checkpoints = () =>
      readdirSync(space.path('cache/flash-ldpc')).filter((name) => name.endsWith('.json'));
    await stopOnceSaved(space, command, 'SIGINT', () => space.path(`cache/flash-ldpc/${checkpoints()[0]}`));
    expect(space.json(`${command} --workers 2`).points[0].frames).toBe(150_000);
    expect(checkpoints()).toEqual([]);
  }, 120_000);
});
