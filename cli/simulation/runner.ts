/** Runs a planned simulation here, so that it can be resumed, or on a cluster. */

import { rmSync } from 'node:fs';
import { type Command, Option } from 'commander';
import type { Results } from '../../src/simulate/index.ts';
import { stampOf } from '../../src/simulate/results/store.ts';
import type { RunOptions, RunPlan } from '../../src/simulate/run-plan.ts';
import { createStatusLine, note, onOrder, report } from '../io/status-line.ts';
import { addCommonOptions, type CommonOptions, wholeNumber } from '../options.ts';
import { checkpointPath } from './checkpoint.ts';
import { type Flag, type FlagTexts, RESULTS_GROUP, repeatFlags } from './flags.ts';
import { describeProgress } from './progress.ts';
import { advanceSlurm, describeSlurm, type SlurmStatus } from './slurm.ts';

const MAX_SLURM_SHARDS = 100_000;

export interface RunnerFlags extends CommonOptions {
  out?: string;
  slurm?: number;
  sbatch?: string[];
}

interface Simulation {
  /** The words that name the command, the code's name, and the flags that a shard must be given too. */
  readonly command: readonly string[];
  readonly name: string;
  readonly known: readonly Flag[];
  readonly plan: RunPlan;
  readonly flags: RunnerFlags & FlagTexts;
}

type Simulate = (options: Pick<RunOptions, 'out' | 'signal' | 'onProgress'>) => Promise<Results>;

export function addRunnerFlags(command: Command): Command {
  return addCommonOptions(
    command
      .optionsGroup(RESULTS_GROUP)
      .option('--out <file>', 'save the results here as they come, or continue them')
      .addOption(
        new Option('--slurm <shards>', 'submit a job array, or collect and resubmit it')
          .argParser(wholeNumber)
          .conflicts('shard'),
      )
      .option(
        '--sbatch <option>',
        'pass an option to sbatch, as in --sbatch=--partition=long; may be repeated',
        (option, earlier: string[] = []) => [...earlier, option],
      ),
  );
}

export function checkRunnerFlags(flags: RunnerFlags & FlagTexts): void {
  const { out, slurm } = flags;
  if (flags.at === undefined) throw new Error('simulate needs --at');
  if (out === undefined && (slurm ?? flags.shard) !== undefined)
    throw new Error('--slurm and --shard need --out, a file for the results');
  if (out === '-') throw new Error('--out must be a file, which can be continued; --json prints the figures');
  if (flags.sbatch && slurm === undefined) throw new Error('--sbatch needs --slurm');
  if (slurm === 0 || (slurm ?? 0) > MAX_SLURM_SHARDS)
    throw new Error(`--slurm must be from 1 to ${MAX_SLURM_SHARDS}, got ${slurm}`);
}

async function runHere({ plan, flags: { out } }: Simulation, simulate: Simulate): Promise<Results> {
  const path = out ?? checkpointPath(plan);
  const bar = createStatusLine();
  const stopper = new AbortController();
  const onEarlyExit = () => {
    bar.clear();
    const stamp = path && stampOf(path);
    stopper.abort();
    if (path)
      note(
        `Stopped ${stampOf(path) === stamp ? 'without saving its last frames' : 'and saved'}. The same command resumes.`,
      );
  };
  process.on('exit', onEarlyExit);
  const stopListening = onOrder('quit', () => process.exit());
  report({ activity: 'simulation' });
  try {
    const results = await simulate({
      out: path,
      signal: stopper.signal,
      onProgress: (progress) => bar.show(describeProgress(progress, plan.at)),
    });
    if (path && out === undefined) rmSync(path, { force: true });
    return results;
  } finally {
    report({ activity: 'other' });
    stopListening();
    process.off('exit', onEarlyExit);
    bar.clear();
  }
}

function runOnSlurm({ command, name, known, plan, flags }: Simulation) {
  if (name === '-')
    throw new Error('--slurm needs a code that its tasks can read, which standard input is not');
  const { slurm, out, label, orientation, sbatch = [] } = flags;
  const threads = flags.workers === undefined ? [] : [`--cpus-per-task=${plan.workers}`];
  return advanceSlurm({
    plan,
    shards: slurm as number,
    out: out as string,
    label,
    command,
    args: [
      ...repeatFlags(flags, known),
      ...(orientation ? [`--orientation=${orientation}`] : []),
      '--',
      name,
    ],
    sbatchArgs: [...threads, ...sbatch],
  });
}

/** `lines` go under the table of results. */
export async function runSimulation(
  simulation: Simulation,
  simulate: Simulate,
): Promise<{ results: Results; status?: SlurmStatus; lines: string[] }> {
  if (simulation.flags.slurm === undefined)
    return { results: await runHere(simulation, simulate), lines: [] };
  const { results, status } = runOnSlurm(simulation);
  return { results, status, lines: describeSlurm(status) };
}
