import { Command } from 'commander';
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
  points,
  RUN_FLAGS,
} from '../../simulation/flags.ts';
import { printResults } from '../../simulation/report.ts';
import {
  addRunnerFlags,
  checkRunnerFlags,
  type RunnerFlags,
  runSimulation,
} from '../../simulation/runner.ts';
import { QUANTUM_CODE_HELP, resolveQuantumCode } from './code.ts';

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
  { usage: '--at <points>', help: 'error probabilities, as values and START:STEP:END', parse: points },
  { usage: '--channel <name>', help: `${QUANTUM_CHANNELS.join(', ')} (default: depolarizing)` },
  { usage: '--bias <ratio>', help: 'xz, amplitude-damping: P(Z) / P(X) (default: 1)', parse: parseNumber },
  {
    usage: '--prior <probability>',
    help: 'what the decoder assumes (default: each point)',
    parse: parseNumber,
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
  const command = new Command('simulate')
    .description("measure a quantum code's detected failures and logical errors")
    .argument('<code>', QUANTUM_CODE_HELP);
  return addRunnerFlags(addFlags(command, FLAGS)).action(simulateCode);
}
