import type { Command } from 'commander';
import { parseNumber } from '../../../src/algebra/options.ts';
import { QUANTUM_CHANNELS } from '../../../src/topics/quantum/channel.ts';
import { KINDS, STAGE_NAMES } from '../../../src/topics/quantum/decoders/settings.ts';
import { type QuantumSimulateOptions, simulateQuantum } from '../../../src/topics/quantum/index.ts';
import { planQuantumSimulation } from '../../../src/topics/quantum/simulate/simulate.ts';
import {
  addFlags,
  type Flag,
  type FlagTexts,
  flagsOfKinds,
  grouped,
  parseFlags,
  RUN_FLAGS,
} from '../../simulation/flags.ts';
import { printResults } from '../../simulation/report.ts';
import {
  addRunnerFlags,
  checkRunnerFlags,
  type RunnerFlags,
  runSimulation,
} from '../../simulation/runner.ts';
import { sweepFlags } from './channel-flags.ts';
import { codeCommand, resolveQuantumCode } from './code.ts';

const STAGE_GROUPS = { decoder: 'Decoder:', retry: 'Retries:', post: 'Post-processing:' };
const STAGE_HELP = {
  decoder: '(default: bp4)',
  retry: 'how to try again',
  post: 'a last step, if the syndrome is still not matched',
};

/** The stage's own flag, and one for each option of its kinds. */
function flagsOfStage(stage: (typeof STAGE_NAMES)[number]): Flag[] {
  const summaries = Object.entries(KINDS[stage]).map(([name, { summary }]) => `${name}: ${summary}`);
  const own = { usage: `--${stage} <name>`, help: [STAGE_HELP[stage], ...summaries].join('\n') };
  return grouped(STAGE_GROUPS[stage], [own, ...flagsOfKinds(KINDS[stage])]);
}

const FLAGS: Flag[] = [
  ...grouped('Channel:', sweepFlags(QUANTUM_CHANNELS)),
  {
    usage: '--prior <probability>',
    help: 'what the decoder assumes (default: each point)',
    parse: parseNumber,
    group: STAGE_GROUPS.decoder,
  },
  ...STAGE_NAMES.flatMap(flagsOfStage),
  ...RUN_FLAGS,
];

async function simulateCode(name: string, flags: RunnerFlags & FlagTexts): Promise<void> {
  checkRunnerFlags(flags);
  const options = parseFlags<QuantumSimulateOptions>(flags, FLAGS);
  const code = await resolveQuantumCode(name, flags);
  const plan = await planQuantumSimulation(code, options);
  const { results, status, lines } = await runSimulation(
    { command: ['quantum', 'simulate'], name, plan, flags, known: FLAGS },
    (more) => simulateQuantum(code, { ...options, ...more }),
  );
  printResults(results, flags.json, { seed: plan.seed, slurm: status }, lines);
}

export function quantumSimulateCommand(): Command {
  const command = codeCommand('simulate', "measure a quantum code's detected failures and logical errors");
  return addRunnerFlags(addFlags(command, FLAGS)).action(simulateCode);
}
