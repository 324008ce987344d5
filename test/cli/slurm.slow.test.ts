import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readResults, writeResults } from '../../src/simulate/results/result-file.ts';
import { CLI, ROOT, workspace } from '../support/cli.ts';

const EXPERIMENT = 'simulate qc:z=16,rows=4,cols=8 --channel bsc --at 0.06 --seed 7'.split(' ');
const JOB = ['--frames=640', '--slurm=2', '--out=r.json'];

const SBATCH = `printf '%s\\0' "$@" >"$FAKE/sbatch-args"; echo '41;cluster'`;
/** Like the real one, it lists only jobs of the given name and obeys a filter in its environment. */
const SQUEUE = `
for arg; do case $arg in --name=*) queue="$FAKE/queue-\${arg#--name=}";; esac; done
if [ -f "$queue" ] && [ -z "$SQUEUE_PARTITION" ]; then while read -r index; do echo "$index"; done <"$queue"; fi`;

/** A workspace whose PATH has nothing but a fake sbatch and squeue. The test runs the tasks. */
function fakeCluster(folderName = 'work') {
  const space = workspace();
  const [fake, cwd] = [space.path('fake'), space.path(folderName)];
  for (const folder of [fake, cwd]) mkdirSync(folder);
  const install = (name, body) => writeFileSync(`${fake}/${name}`, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  install('sbatch', SBATCH);
  install('squeue', SQUEUE);
  const run = (args, env = {}) =>
    spawnSync(process.execPath, [CLI, ...EXPERIMENT, ...args], {
      cwd,
      env: { PATH: fake, FAKE: fake, ...env },
      encoding: 'utf8',
    });
  const sbatchArgs = () => space.read('fake/sbatch-args').toString().split('\0').slice(0, -1);
  return {
    ...space,
    install,
    run,
    sbatchArgs,
    /** The JSON, and as `array` what this run gave to sbatch, if it called it. */
    simulate(args, env = {}) {
      rmSync(`${fake}/sbatch-args`, { force: true });
      const { status, stdout, stderr } = run([...args, '--json'], env);
      expect(status, stderr).toBe(0);
      const given = existsSync(`${fake}/sbatch-args`) ? sbatchArgs() : [];
      return { ...JSON.parse(stdout), array: given.find((arg) => arg.startsWith('--array=')) };
    },
    enqueue(...indices) {
      const jobName = sbatchArgs().find((arg) => arg.startsWith('--job-name='));
      space.write(`fake/queue-${jobName.split('=')[1]}`, indices.map((index) => `${index}\n`).join(''));
    },
    runTask(index, env = {}) {
      const options = { cwd: space.folder, env: { SLURM_ARRAY_TASK_ID: `${index}`, ...env } };
      return spawnSync('/bin/sh', [sbatchArgs().at(-1)], options).status;
    },
    expectRefusal(args, cause) {
      const before = space.read(`${folderName}/r.json`);
      const { status, stdout, stderr } = run(args);
      expect(stderr).toMatch(/^flash-ldpc: [^\n]+\n$/);
      expect(stderr).toMatch(cause);
      expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
      expect(space.read(`${folderName}/r.json`).toString()).toBe(before.toString());
    },
  };
}

test.each(['--frames=640', '--errors=40'])(
  'reruns submit what is missing, to the counts of one run: %s',
  (limit) => {
    const { simulate, runTask } = fakeCluster();
    const job = [limit, '--slurm=2', '--out=r.json'];
    expect(simulate(job)).toMatchObject({ array: '--array=0-1', slurm: { submitted: [0, 1], jobId: '41' } });
    expect(runTask(0)).toBe(0);
    expect(simulate(job)).toMatchObject({
      array: '--array=1',
      slurm: { finished: [0] },
      points: [{ complete: false }],
    });
    expect(runTask(1)).toBe(0);
    const last = simulate(job);
    expect(last).toMatchObject({ array: undefined, slurm: { finished: [0, 1], jobId: null } });
    expect(last.points).toEqual(simulate([limit, '--out=local.json']).points);
    expect(last.points[0].frameErrors).toBeGreaterThan(0);
  },
);

test('a shard that stopped early continues from its file', () => {
  const { simulate, runTask, path } = fakeCluster();
  simulate(['--frames=64', '--slurm=1', '--out=r.json']);
  runTask(0);
  // A count that no simulation gives, which a restart would lose.
  const file = path('work/r.json.shards/shard-0-of-1.json');
  const saved = readResults(file);
  saved.runs[0].chunks.get(0).iterations = 1e9;
  writeResults(file, saved);
  expect(simulate(['--frames=96', '--slurm=1', '--out=r.json']).array).toBe('--array=0');
  runTask(0);
  const { chunks } = readResults(file).runs[0];
  expect([chunks.size, chunks.get(0).iterations]).toEqual([3, 1e9]);
});

test('each shard has the whole time limit', () => {
  const { simulate, runTask } = fakeCluster();
  const job = ['--time=0.05s', '--slurm=2', '--out=r.json'];
  simulate(job);
  runTask(1);
  expect(simulate(job).slurm).toMatchObject({ finished: [1], submitted: [0] });
});

test("queued shards are left alone, by any path to their folder and whatever squeue's defaults", () => {
  const { simulate, enqueue, path } = fakeCluster();
  const job = ['--frames=640', '--slurm=6'];
  simulate([...job, '--out=r.json']);
  enqueue(1, 5);
  symlinkSync(path('work'), path('link'));
  const partly = { array: '--array=0,2-4', slurm: { queued: [1, 5] } };
  expect(simulate([...job, '--out=../link/r.json'])).toMatchObject(partly);
  expect(simulate([...job, '--out=r.json'], { SQUEUE_PARTITION: 'other' })).toMatchObject(partly);
  enqueue(0, 1, 2, 3, 4, 5);
  expect(simulate([...job, '--out=r.json']).array).toBeUndefined();
  expect(simulate([...job, '--out=other.json']).array).toBe('--array=0-5');
});

test.each([
  [['--sbatch=--clusters=other2'], {}],
  [['--sbatch=-M', '--sbatch=other2'], {}],
  [[], { SBATCH_CLUSTERS: 'other2' }],
])('the queue of another cluster is read there: %j', (flags, env) => {
  const { simulate, install } = fakeCluster();
  install('squeue', `case "$*" in *--clusters=other2*) printf 'CLUSTER: other2\\n0\\n';; esac`);
  const job = ['--frames=640', '--slurm=3', '--out=r.json', ...flags];
  expect(simulate(job, env).slurm).toMatchObject({ queued: [0], submitted: [1, 2] });
});

test('--test-only reports no submission', () => {
  const { simulate, install, run } = fakeCluster();
  install('sbatch', 'echo "sbatch: Job 9 to start at noon" >&2');
  const job = [...JOB, '--sbatch=--test-only'];
  expect(simulate(job).slurm).toMatchObject({ submitted: [], jobId: null, tested: { shards: [0, 1] } });
  expect(run(job).stdout).toMatch(/Nothing was submitted.*to start at noon/);
});

test('--sbatch and --workers reach sbatch, and without --workers a task takes the cores it is given', () => {
  const { run, runTask, sbatchArgs, read } = fakeCluster();
  const { stdout } = run([...JOB, '--workers=3', '--sbatch=--partition=long', '--sbatch=--comment=a b']);
  expect(stdout).toContain('0 finished, 0 in the queue, 2 submitted as job 41 (0-1)');
  expect(sbatchArgs()).toEqual(
    expect.arrayContaining(['--cpus-per-task=3', '--partition=long', '--comment=a b']),
  );
  // More than a simulation accepts, so that the log tells which number it used.
  const cores = { SLURM_CPUS_PER_TASK: '5000' };
  expect(runTask(0, cores)).toBe(0);
  run(JOB);
  expect(runTask(1, cores)).toBe(2);
  expect(read('work/r.json.shards/shard-1-of-2.log').toString()).toMatch(/workers.*5000/);
});

test.each([
  ['5% %j', /5%% %%j\/r\.json\.shards\/shard-%a-of-2\.log$/],
  ['a\\b', /=\/dev\/null$/],
])('folder names and labels stay text: %s', (ending, logPattern) => {
  const text = `it's "a" $(: >ran) \`: >ran\`\n$HOME ${ending}`;
  const { simulate, runTask, sbatchArgs, path, list } = fakeCluster(text);
  simulate([...JOB, `--label=${text}`]);
  expect(sbatchArgs().find((arg) => arg.startsWith('--output='))).toMatch(logPattern);
  expect(runTask(0)).toBe(0);
  expect(readResults(path(`${text}/r.json.shards/shard-0-of-2.json`)).label).toBe(text);
  expect(list()).toEqual(['fake', text]);
  expect(existsSync(path(`${text}/ran`))).toBe(false);
});

test('a missing or refusing Slurm leaves earlier results alone', () => {
  const { simulate, install, path, expectRefusal } = fakeCluster();
  simulate(['--frames=64', '--out=r.json']);
  install('sbatch', 'echo "error: invalid partition" >&2; echo "error: submission failed" >&2; exit 1');
  expectRefusal(JOB, /sbatch failed: error: invalid partition error: submission failed/);
  rmSync(path('fake/sbatch'));
  expectRefusal(JOB, /cannot run sbatch: it is not on the PATH; .*--shard/);
  install('squeue', 'exit 3');
  expectRefusal(JOB, /squeue failed: exit code 3/);
});

test('a damaged shard file is named, and once it is deleted its shard is submitted', () => {
  const { simulate, runTask, path, read, write, expectRefusal } = fakeCluster();
  simulate(JOB);
  runTask(0);
  const file = 'work/r.json.shards/shard-0-of-2.json';
  write(file, read(file).subarray(0, -40));
  rmSync(path('fake/sbatch-args'));
  expectRefusal(JOB, /shard-0-of-2\.json is not a usable result file/);
  expect(existsSync(path('fake/sbatch-args'))).toBe(false);
  rmSync(path(file));
  expect(simulate(JOB).array).toBe('--array=0-1');
});

test("shards load the user's module, and one that changes in the queue adds no frames", () => {
  const cluster = fakeCluster();
  const source = readFileSync(`${ROOT}/examples/my-decoder.js`, 'utf8');
  cluster.write('work/mine.mjs', source);
  const job = [...JOB, '--decoder=mine.mjs'];
  cluster.simulate(job);
  expect([cluster.runTask(0), cluster.runTask(1)]).toEqual([0, 0]);
  expect(cluster.simulate(job).points).toEqual(
    cluster.simulate(['--frames=640', '--decoder=mine.mjs']).points,
  );

  const longer = ['--frames=1280', ...job.slice(1)];
  cluster.simulate(longer);
  cluster.write('work/mine.mjs', source.replace('0.75', '0.5'));
  expect(cluster.runTask(0)).toBe(2);
  cluster.expectRefusal(longer, /the decoder module is of hash/);
});
