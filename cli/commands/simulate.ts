import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { sumOf } from '../../src/algebra/sum.ts';
import { countEndings, type EndingCount } from '../../src/error-floor/replay.ts';
import { checkUsesMatrix } from '../../src/simulate/decoders/settings.ts';
import {
  collectFailures,
  readFailures,
  replayFailures,
  type SimulateOptions,
  simulate,
  writeFailures,
} from '../../src/simulate/index.ts';
import { hasContent } from '../../src/simulate/results/store.ts';
import { planSimulation, tryModules } from '../../src/simulate/simulate.ts';
import { CODE_HELP } from '../options.ts';
import { resolveCode } from '../resolve-code.ts';
import { formatEndings } from '../simulation/endings.ts';
import { CHANNEL_FLAGS, DECODER_FLAGS } from '../simulation/experiment-flags.ts';
import { addFlags, type FlagTexts, parseFlags, RUN_FLAGS } from '../simulation/flags.ts';
import { printResults } from '../simulation/report.ts';
import { addRunnerFlags, checkRunnerFlags, type RunnerFlags, runSimulation } from '../simulation/runner.ts';

const FLAGS = [...CHANNEL_FLAGS, ...DECODER_FLAGS, ...RUN_FLAGS];

interface Flags extends RunnerFlags {
  saveFailures?: string;
  classify?: boolean;
}

function checkFlags(flags: Flags & FlagTexts): void {
  const { out, saveFailures } = flags;
  if ((flags.channel ?? flags.device) === undefined) throw new Error('simulate needs --channel');
  checkRunnerFlags(flags);
  if (saveFailures === undefined) return;
  if (out !== undefined && resolve(saveFailures) === resolve(out))
    throw new Error('--save-failures and --out must be different files');
  // Find out now, not after the run, and never replace anything but earlier failures.
  if (hasContent(saveFailures)) readFailures(saveFailures);
  else if (!existsSync(resolve(saveFailures, '..')))
    throw new Error(`cannot write ${saveFailures}: no such directory`);
}

async function simulateCode(name: string, flags: Flags & FlagTexts): Promise<void> {
  checkFlags(flags);
  const options = parseFlags<SimulateOptions>(flags, FLAGS);
  const code = await resolveCode(name, flags);
  const plan = planSimulation(code, options);
  const keepsFailures = flags.classify || flags.saveFailures !== undefined;
  if (keepsFailures) checkUsesMatrix(plan.experiment.decoder);
  if (flags.slurm !== undefined) await tryModules(code, plan);
  const { results, status, lines } = await runSimulation(
    { command: ['simulate'], name, plan, flags, known: FLAGS },
    (more) => simulate(code, { ...options, ...more }),
  );
  let savedFailures: number | undefined;
  let endings: EndingCount[] | undefined;
  const failures = keepsFailures && (await collectFailures(code, results));
  if (failures && flags.classify) {
    endings = countEndings((await replayFailures(code, failures)).frames);
    const classified = sumOf(endings.map(({ frames }) => frames));
    lines.push(
      `Classified ${classified} failed frames, the first of each point.`,
      ...(classified < failures.frames.length
        ? ['For the others, the decoder must give its final word.']
        : []),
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
  return addRunnerFlags(addFlags(command, FLAGS))
    .option('--save-failures <file>', 'save the first failed frames of each point, for replay')
    .option('--classify', 'count the first failed frames of each point by the set that they end in')
    .action(simulateCode);
}
