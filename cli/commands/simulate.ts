import { existsSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import type { Code } from '../../src/index.ts';
import {
  collectFailures,
  type Results,
  readFailures,
  replayFailures,
  type SimulateOptions,
  simulate,
  writeFailures,
} from '../../src/simulate/index.ts';
import { hasContent } from '../../src/simulate/results/store.ts';
import { type Plan, planSimulation } from '../../src/simulate/simulate.ts';
import { createStatusLine } from '../io/status-line.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, resolveCode, wholeNumber } from '../options.ts';
import { checkpointPath } from '../simulation/checkpoint.ts';
import { countEndings, type EndingCount, formatEndings } from '../simulation/endings.ts';
import {
  addFlags,
  CHANNEL_FLAGS,
  DECODER_FLAGS,
  type FlagTexts,
  parseFlags,
  RUN_FLAGS,
  repeatFlags,
} from '../simulation/flags.ts';
import { describeProgress } from '../simulation/progress.ts';
import { printResults } from '../simulation/report.ts';
import { advanceSlurm, describeSlurm } from '../simulation/slurm.ts';

const FLAGS = [...CHANNEL_FLAGS, ...DECODER_FLAGS, ...RUN_FLAGS];
const MAX_SLURM_SHARDS = 100_000;

interface Flags extends CommonOptions {
  out?: string;
  saveFailures?: string;
  classify?: boolean;
  slurm?: number;
  sbatch?: string[];
}

function checkFlags(flags: Flags & FlagTexts): void {
  const { out, saveFailures, slurm } = flags;
  for (const name of ['channel', 'at'])
    if (flags[name] === undefined) throw new Error(`simulate needs --${name}`);
  if (out === undefined && (slurm ?? flags.shard) !== undefined)
    throw new Error('--slurm and --shard need --out, a file for the results');
  if (out === '-') throw new Error('--out must be a file, which can be continued; --json prints the figures');
  if (flags.sbatch && slurm === undefined) throw new Error('--sbatch needs --slurm');
  if (slurm === 0 || (slurm ?? 0) > MAX_SLURM_SHARDS)
    throw new Error(`--slurm must be from 1 to ${MAX_SLURM_SHARDS}, got ${slurm}`);
  if (saveFailures === undefined) return;
  if (out !== undefined && resolve(saveFailures) === resolve(out))
    throw new Error('--save-failures and --out must be different files');
  // Find out now, not after the run, and never replace anything but earlier failures.
  if (hasContent(saveFailures)) readFailures(saveFailures);
  else if (!existsSync(resolve(saveFailures, '..')))
    throw new Error(`cannot write ${saveFailures}: no such directory`);
}

async function runHere(
  code: Code,
  plan: Plan,
  options: SimulateOptions,
  out: string | undefined,
): Promise<Results> {
  const path = out ?? checkpointPath(plan);
  const bar = createStatusLine();
  const stopper = new AbortController();
  const onEarlyExit = () => {
    bar.clear();
    stopper.abort();
    if (path) process.stderr.write('Stopped and saved. The same command resumes.\n');
  };
  process.on('exit', onEarlyExit);
  try {
    const results = await simulate(code, {
      ...options,
      out: path,
      signal: stopper.signal,
      onProgress: (progress) => bar.show(describeProgress(progress, plan.at)),
    });
    if (path && out === undefined) rmSync(path, { force: true });
    return results;
  } finally {
    process.off('exit', onEarlyExit);
    bar.clear();
  }
}

function runOnSlurm(name: string, plan: Plan, flags: Flags & FlagTexts) {
  if (name === '-')
    throw new Error('--slurm needs a code that its tasks can read, which standard input is not');
  const { slurm, out, label, orientation, sbatch = [] } = flags;
  const threads = flags.workers === undefined ? [] : [`--cpus-per-task=${plan.workers}`];
  return advanceSlurm({
    plan,
    shards: slurm as number,
    out: out as string,
    label,
    args: [
      ...repeatFlags(flags, FLAGS),
      ...(orientation ? [`--orientation=${orientation}`] : []),
      '--',
      name,
    ],
    sbatchArgs: [...threads, ...sbatch],
  });
}

async function simulateCode(name: string, flags: Flags & FlagTexts): Promise<void> {
  checkFlags(flags);
  const options = parseFlags<SimulateOptions>(flags, FLAGS);
  const code = await resolveCode(name, flags);
  const plan = planSimulation(code, options);
  const { results, status } =
    flags.slurm === undefined
      ? { results: await runHere(code, plan, options, flags.out), status: undefined }
      : runOnSlurm(name, plan, flags);
  const lines = status ? describeSlurm(status) : [];
  let savedFailures: number | undefined;
  let endings: EndingCount[] | undefined;
  const failures =
    (flags.classify || flags.saveFailures !== undefined) && (await collectFailures(code, results));
  if (failures && flags.classify) {
    endings = countEndings((await replayFailures(code, failures)).frames);
    lines.push(
      `Classified ${failures.frames.length} failed frames, the first of each point.`,
      ...formatEndings(endings),
    );
  }
  if (failures && flags.saveFailures !== undefined) {
    writeFailures(flags.saveFailures, failures);
    savedFailures = failures.frames.length;
    lines.push(`${savedFailures} failed frames are in ${flags.saveFailures}.`);
  }
  printResults(results, flags.json, { seed: plan.seed, slurm: status, savedFailures, endings }, lines);
}

export function simulateCommand(): Command {
  const command = new Command('simulate')
    .description("measure a code's error rates")
    .argument('<code>', CODE_HELP);
  return addCommonOptions(
    addFlags(command, FLAGS)
      .option('--out <file>', 'save the results here as they come, or continue them')
      .option('--save-failures <file>', 'save the first failed frames of each point, for replay')
      .option('--classify', 'count the first failed frames of each point by the set that they end in')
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
  ).action(simulateCode);
}
