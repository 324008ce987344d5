// Runs `simulate --slurm` on a real Slurm, kills a task, and compares the counts with those of a local run.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readResults } from '../../src/simulate/results/result-file.ts';
import { Cluster, installSlurm, outputOf, waitUntil } from './cluster.ts';

const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const EXPERIMENT = 'simulate qc:z=32,rows=4,cols=16 --channel bsc --at 0.02 --seed 7 --workers 1'.split(' ');
const SHARDS = [0, 1, 2];
const VICTIM = 1;
/** A shard saves after a second, and must then be far from its end. */
const SECONDS_PER_SHARD = 3;
const AWKWARD = `it's "a" $(touch ran) \`touch ran\` 5% %j %%\n#SBATCH --partition=none\n$HOME`;

installSlurm();
// A signal fails the next wait, which leads to the same clean-up as any other failure.
const stopper = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
  process.on(signal, () => stopper.abort(new Error(signal)));
const until = (what, isDone) => waitUntil(what, isDone, 60, stopper.signal);
const root = mkdtempSync(join(tmpdir(), 'flash-ldpc-slurm-'));
const cluster = new Cluster(join(root, 'cluster'));
const cwd = join(root, AWKWARD);

function simulate(...args) {
  const command = [CLI, ...EXPERIMENT, `--label=${AWKWARD}`, '--json', ...args];
  return JSON.parse(outputOf(process.execPath, command, { cwd, env: cluster.env }));
}

const shardPath = (out, index, extension) =>
  join(cwd, `${out}.shards`, `shard-${index}-of-${SHARDS.length}.${extension}`);

function savedFrames(path) {
  const tallies = existsSync(path) ? [...readResults(path).runs[0].chunks.values()] : [];
  return tallies.reduce((sum, { frames }) => sum + frames, 0);
}

/** Of the child processes that have ended. Linux gives it in hundredths, as the 14th field after the name. */
function childCpuSeconds() {
  return Number(readFileSync('/proc/self/stat', 'utf8').split(') ').at(-1).split(' ')[13]) / 100;
}

/** Not by the clock: limits chosen while the machine is busy would be reached too soon once it is not. */
function countsPerCpuSecond() {
  const before = childCpuSeconds();
  const [{ frames, frameErrors }] = simulate('--frames=400000', '--out=speed.json').points;
  const seconds = childCpuSeconds() - before;
  return { frames: frames / seconds, frameErrors: frameErrors / seconds };
}

async function checkKillAndResume(limit, amount) {
  const say = (text) => console.log(`--${limit} ${amount}: ${text}`);
  const out = `${limit}.json`;
  const rerun = () => simulate(`--${limit}=${amount}`, `--slurm=${SHARDS.length}`, `--out=${out}`);
  const victimFile = shardPath(out, VICTIM, 'json');

  const first = rerun().slurm;
  assert.deepEqual(first.submitted, SHARDS);
  assert.deepEqual(cluster.queue(), SHARDS);
  say(`job ${first.jobId} is an array of ${SHARDS.length} shards`);

  await until('the shard saves some frames', () => savedFrames(victimFile) > 0);
  const pids = cluster.processes(`SLURM_ARRAY_JOB_ID=${first.jobId}`, `SLURM_ARRAY_TASK_ID=${VICTIM}`);
  assert.equal(pids.length, 1);
  // Held, so that it cannot finish however long the rerun takes.
  process.kill(pids[0], 'SIGSTOP');
  const whileRunning = rerun().slurm;
  process.kill(pids[0], 'SIGKILL');
  assert.deepEqual(whileRunning.submitted, []);
  assert.ok(whileRunning.queued.includes(VICTIM));
  say('a rerun while they run submits nothing');

  await until('the killed task leaves the queue', () => !cluster.queue().includes(VICTIM));
  const framesAtKill = savedFrames(victimFile);
  const second = rerun().slurm;
  assert.deepEqual(second.submitted, [VICTIM]);
  say(`shard ${VICTIM} is killed at ${framesAtKill} frames, and job ${second.jobId} is that shard alone`);

  // A shard saves as it starts, so one that began again would show no frames for a second.
  await until('all shards end', () => {
    assert.ok(savedFrames(victimFile) >= framesAtKill, 'the shard began again');
    return cluster.queue().length === 0;
  });
  assert.ok(savedFrames(victimFile) > framesAtKill);
  say(`it resumes, and ends at ${savedFrames(victimFile)} frames`);

  const { slurm, points } = rerun();
  assert.deepEqual([slurm.finished, slurm.submitted, cluster.queue()], [SHARDS, [], []]);
  assert.deepEqual(points, simulate(`--${limit}=${amount}`, '--workers=2', `--out=local-${out}`).points);
  const [{ frames, frameErrors, complete }] = points;
  assert.ok(complete && frameErrors > 0);
  say(`the last rerun submits nothing; ${frameErrors} errors in ${frames} frames, as in a local run`);

  for (const index of SHARDS) assert.equal(readResults(shardPath(out, index, 'json')).label, AWKWARD);
}

async function checkCancel() {
  const out = 'cancelled.json';
  const { jobId } = simulate('--time=1m', `--slurm=${SHARDS.length}`, `--out=${out}`).slurm;
  await until('a shard saves some frames', () => savedFrames(shardPath(out, 0, 'json')) > 0);
  cluster.run('scancel', jobId);
  await until('the job leaves the queue', () => cluster.queue().length === 0);
  assert.match(readFileSync(shardPath(out, 0, 'log'), 'utf8'), /CANCELLED/);
  console.log("A shard's log has Slurm's reason for ending it");
}

function checkTextStayedText() {
  assert.deepEqual(readdirSync(root).sort(), ['cluster', AWKWARD]);
  assert.deepEqual(
    readdirSync(cwd).filter((name) => !/\.json(\.shards)?$/.test(name)),
    [],
  );
  console.log('The folder name and the label stayed text');
}

async function checkAll() {
  mkdirSync(cwd);
  await cluster.start(SHARDS.length);
  console.log(`Started ${cluster.run('sinfo', '--version')}`);
  const { frames, frameErrors } = countsPerCpuSecond();
  const seconds = SECONDS_PER_SHARD * SHARDS.length;
  await checkKillAndResume('frames', Math.round(seconds * frames));
  await checkKillAndResume('errors', Math.round(seconds * frameErrors));
  await checkCancel();
  checkTextStayedText();
}

try {
  await checkAll();
} catch (error) {
  console.error(cluster.logs());
  throw error;
} finally {
  await cluster.stop().finally(() => rmSync(root, { recursive: true, force: true }));
}
