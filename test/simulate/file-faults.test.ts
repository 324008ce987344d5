import { expect, onTestFinished, test, vi } from 'vitest';
import { Output } from '../../cli/io/output.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { replaceFiles } from '../../src/files/replace.ts';
import { curveOf, readResults, simulate, writeResults } from '../../src/simulate/index.ts';
import { emptyRun } from '../../src/simulate/results/run.ts';
import { ResultStore } from '../../src/simulate/results/store.ts';
import { workspace } from '../support/cli.ts';
import { spyOnFs } from '../support/faults.ts';

const code = codeFromRecipe('qc:z=24,rows=6,cols=18');
const base = { channel: 'awgn', at: [2.5], workers: 1 };

function twiceInThree(errorCode) {
  let calls = 0;
  return () => ++calls % 3 !== 0 && errorCode;
}

test('a simulation is saved and continued although its file is often busy', async () => {
  const { path, list } = workspace();
  spyOnFs('renameSync', twiceInThree('EPERM'));
  const failsRead = twiceInThree('EBUSY');
  spyOnFs('readFileSync', (file) => file === path('run.json') && failsRead());
  for (const frames of [100, 200]) await simulate(code, { ...base, frames, out: path('run.json') });
  expect(curveOf(readResults(path('run.json'))).points[0].frames).toBe(200);
  expect(list()).toEqual(['run.json']);
});

test("a command's output takes its place although that is busy at first", () => {
  const { path, read } = workspace();
  spyOnFs('renameSync', twiceInThree('EACCES'));
  const output = new Output(path('out'));
  output.write(Buffer.from('new'));
  output.finish();
  expect(String(read('out'))).toBe('new');
});

test.each([
  ['EPERM', 10],
  ['ENOSPC', 1],
])('a lasting %s is reported after %i tries, and leaves only the old file', (errorCode, tries) => {
  const { path, write, read, list } = workspace();
  write('a', 'old');
  const rename = spyOnFs('renameSync', () => errorCode);
  expect(() => replaceFiles([{ path: path('a'), text: ['new'] }])).toThrow(errorCode);
  expect([String(read('a')), list(), rename.mock.calls.length]).toEqual(['old', ['a'], tries]);
});

test('a save that fails at an abort rejects the simulation with its cause', async () => {
  const stopper = new AbortController();
  spyOnFs('renameSync', () => stopper.signal.aborted && 'ENOSPC');
  const options = { ...base, frames: 1e9, out: workspace().path('run.json'), signal: stopper.signal };
  await expect(simulate(code, { ...options, onProgress: () => stopper.abort() })).rejects.toThrow(
    /cannot write .*run.json: injected fault/,
  );
});

test.each(['readFileSync', 'statSync', 'readdirSync', 'a half-copied file'])(
  'a shard sees its sibling after one look has failed on %s',
  async (fault) => {
    const { path, write } = workspace();
    const shard = (index) => ({ index, count: 2 });
    const sibling = await simulate(code, { ...base, frames: 64, shard: shard(1), out: path('1.json') });
    const { experiment } = sibling;
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => void vi.useRealTimers());
    const store = new ResultStore(experiment, 1, shard(0), undefined, path('0.json'));
    const look = () => {
      vi.advanceTimersByTime(60_000);
      return [
        ...store.withSiblings(emptyRun(2.5, 1, { errors: 9, frames: 64, seconds: null })).chunks.keys(),
      ];
    };
    let isFaulty = true;
    if (fault.endsWith('Sync')) spyOnFs(fault, () => isFaulty && 'EIO');
    else write('1.json', '{"format": "flash-ldpc-results", "ver');
    expect(look()).toEqual([]);
    isFaulty = false;
    if (!fault.endsWith('Sync')) writeResults(path('1.json'), sibling);
    expect(look()).toEqual([1]);
  },
);
