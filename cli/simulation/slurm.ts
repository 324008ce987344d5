/** Runs a simulation as a Slurm job array, one shard to a task. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { replaceFiles } from '../../src/files/replace.ts';
import { mergeResults, type Results, writeResults } from '../../src/simulate/index.ts';
import { findOrAddRun, findRun } from '../../src/simulate/results/results.ts';
import { isFinished } from '../../src/simulate/results/run.ts';
import { hasContent, readOwnResults } from '../../src/simulate/results/store.ts';
import type { RunPlan } from '../../src/simulate/run-plan.ts';
import { describeFileError, oneLine } from '../io/errors.ts';

const SHARD_FILE = /^shard-\d+-of-\d+\.json$/;

export interface SlurmJob {
  readonly plan: RunPlan;
  readonly shards: number;
  readonly out: string;
  readonly label: string | undefined;
  /** The words that name the command, and its arguments for every shard. */
  readonly command: readonly string[];
  readonly args: readonly string[];
  readonly sbatchArgs: readonly string[];
}

export interface SlurmStatus {
  readonly finished: number[];
  /** Waiting or running since an earlier submission. */
  readonly queued: number[];
  readonly submitted: number[];
  readonly jobId: string | null;
  readonly folder: string;
  /** With `--test-only`, which submits nothing: the shards, and what sbatch said of them. */
  readonly tested?: { readonly shards: number[]; readonly answer: string };
}

/** Within single quotes the shell interprets nothing but the closing quote. */
function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function runSlurm(command: string, args: readonly string[], env = process.env) {
  const { error, status, signal, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8', env });
  if (error) {
    const cause =
      (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'it is not on the PATH' : error.message;
    throw new Error(`cannot run ${command}: ${cause}; with another scheduler, use --shard i/N`);
  }
  if (status !== 0)
    throw new Error(`${command} failed: ${stderr.trim() || (signal ?? `exit code ${status}`)}`);
  return { stdout, stderr };
}

/** The clusters that sbatch submits to, if not the local one. The last option counts, and then the environment. */
function clustersOf(sbatchArgs: readonly string[]): string | undefined {
  const named = sbatchArgs.flatMap((arg, index) => {
    const match = /^(?:--clusters?(?:=|$)|-M)(.*)/.exec(arg);
    return match ? [match[1] || sbatchArgs[index + 1]] : [];
  });
  return named.at(-1) ?? process.env.SBATCH_CLUSTERS;
}

/** The array indices that are waiting or running. */
function queuedShards(jobName: string, clusters: string | undefined): Set<number> {
  // SQUEUE_PARTITION and the like would hide tasks, and SQUEUE_STATES could list those that have ended.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('SQUEUE_')));
  const args = ['--all', '--noheader', '--array', '--format=%K', `--name=${jobName}`];
  if (clusters) args.push(`--clusters=${clusters}`);
  // Each cluster's tasks come under a heading with its name, which may have digits too.
  return new Set(
    runSlurm('squeue', args, env)
      .stdout.match(/^\s*\d+\s*$/gm)
      ?.map(Number),
  );
}

/** One name for a folder by whatever path it is reached, so that every rerun finds its tasks. */
function jobNameOf(folder: string, shards: number): string {
  const hash = createHash('sha256').update(`${realpathSync(folder)} ${shards}`);
  return `flash-ldpc-${hash.digest('hex').slice(0, 12)}`;
}

/** Sends Slurm's own messages, such as why it ended a task, to the shard's log. */
function logOptions(folder: string, shards: number): string[] {
  // Slurm drops a backslash from a pattern, and then expands nothing in it.
  if (folder.includes('\\')) return ['--output=/dev/null'];
  return [
    '--open-mode=append',
    `--output=${join(folder.replaceAll('%', '%%'), `shard-%a-of-${shards}.log`)}`,
  ];
}

/** Such as 0-3,7. */
function arraySpecOf(indices: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const index of indices) {
    const last = runs.at(-1);
    if (last?.[1] === index - 1) last[1] = index;
    else runs.push([index, index]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(',');
}

/** No text of the user's is in a comment or outside quotes, and the first command ends sbatch's search for directives. */
function jobScript({ shards, command, args }: SlurmJob, folder: string): string {
  const stem = `${quote(join(folder, 'shard-'))}"$SLURM_ARRAY_TASK_ID"-of-${shards}`;
  const program = [process.execPath, realpathSync(process.argv[1]), ...command].map(quote);
  const own = [
    `--workers="\${SLURM_CPUS_PER_TASK:-1}"`,
    `--shard="$SLURM_ARRAY_TASK_ID"/${shards}`,
    `--out=${stem}.json`,
  ];
  return [
    '#!/bin/sh',
    'set -eu',
    `exec >>${stem}.log 2>&1`,
    `cd ${quote(process.cwd())}`,
    `exec ${[...program, ...own, ...args.map(quote)].join(' ')}`,
    '',
  ].join('\n');
}

/** Merges what the shards have so far into `out`, and submits those that are neither finished nor in the queue. */
export function advanceSlurm(job: SlurmJob): { results: Results; status: SlurmStatus } {
  const { plan, shards, out, label } = job;
  const { experiment, seed, limits } = plan;
  const folder = resolve(`${out}.shards`);
  const earlier = hasContent(out) ? [readOwnResults(out, experiment, seed)] : [];
  describeFileError('write', folder, () => mkdirSync(folder, { recursive: true }));
  const jobName = jobNameOf(folder, shards);
  // The queue first: a task that ends in between is then seen as finished, never as missing.
  const inQueue = queuedShards(jobName, clustersOf(job.sbatchArgs));

  const names = readdirSync(folder).filter((name) => SHARD_FILE.test(name));
  const parts = new Map(names.map((name) => [name, readOwnResults(join(folder, name), experiment, seed)]));
  const merged = mergeResults([{ experiment, label, runs: [] }, ...earlier, ...parts.values()]);
  const runs = plan.at.map((at) => Object.assign(findOrAddRun(merged, at, seed, limits), { limits }));

  const all = Array.from({ length: shards }, (_, index) => index);
  const finished = all.filter((index) => {
    const part = parts.get(`shard-${index}-of-${shards}.json`);
    // Each shard has the whole time limit to itself.
    const secondsAt = (at: number) => (part && findRun(part, at, seed)?.seconds) ?? 0;
    return runs.every((run) =>
      isFinished({ ...run, seconds: secondsAt(run.at) }, experiment.code.n, { index, count: shards }),
    );
  });
  const unfinished = all.filter((index) => !finished.includes(index));
  const missing = unfinished.filter((index) => !inQueue.has(index));
  let submission: Pick<SlurmStatus, 'submitted' | 'jobId' | 'tested'> = { submitted: [], jobId: null };
  if (missing.length > 0) {
    const script = join(folder, 'job.sh');
    describeFileError('write', script, () =>
      replaceFiles([{ path: script, text: [jobScript(job, folder)] }]),
    );
    const own = ['--parsable', `--job-name=${jobName}`, `--array=${arraySpecOf(missing)}`];
    const { stdout, stderr } = runSlurm('sbatch', [
      ...logOptions(folder, shards),
      ...job.sbatchArgs,
      ...own,
      script,
    ]);
    // sbatch takes any unique start of an option.
    submission = job.sbatchArgs.some((arg) => arg.startsWith('--te') && '--test-only'.startsWith(arg))
      ? { ...submission, tested: { shards: missing, answer: oneLine(stderr) } }
      : { submitted: missing, jobId: /^\d+/m.exec(stdout)?.[0] ?? null };
  }
  // Last, so that a refused job leaves the earlier results and their limits as they were.
  writeResults(out, merged);
  const queued = unfinished.filter((index) => inQueue.has(index));
  return { results: { ...merged, runs }, status: { finished, queued, ...submission, folder } };
}

export function describeSlurm({ finished, queued, submitted, jobId, folder, tested }: SlurmStatus): string[] {
  if (tested)
    return [
      `Nothing was submitted. A test of the shards ${arraySpecOf(tested.shards)} gave: ${tested.answer}`,
    ];
  if (queued.length + submitted.length === 0) return [`All ${finished.length} shards are finished.`];
  const sent =
    submitted.length > 0
      ? `, ${submitted.length} submitted${jobId ? ` as job ${jobId}` : ''} (${arraySpecOf(submitted)})`
      : '';
  return [
    `Shards: ${finished.length} finished, ${queued.length} in the queue${sent}. Their logs are in ${folder}.`,
    'Run the same command again to collect results and resubmit any shard that stopped early.',
  ];
}
