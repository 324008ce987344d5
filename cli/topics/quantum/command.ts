import { Command } from 'commander';
import { quantumCertifyCommand } from './certify.ts';
import { quantumExportCommand } from './export.ts';
import { quantumFamiliesCommand } from './families.ts';
import { girth12Command } from './girth12.ts';
import { quantumInfoCommand } from './info.ts';
import { quantumLiftCommand } from './lift.ts';
import { quantumProductCommand } from './product.ts';
import { quantumRatesCommand } from './rates.ts';
import { searchBiasesCommand } from './search-biases.ts';
import { bicycleSearchCommand } from './search-bicycle.ts';
import { climbCommand, cyclicCommand } from './short.ts';
import { quantumSimulateCommand } from './simulate.ts';
import { quantumThresholdCommand } from './threshold.ts';
import { quantumTrappingSetsCommand } from './trapping-sets.ts';
import { twoBranchCommand } from './two-branch.ts';

const COMMANDS = [
  quantumInfoCommand,
  quantumFamiliesCommand,
  quantumExportCommand,
  quantumSimulateCommand,
  quantumThresholdCommand,
  quantumProductCommand,
  quantumRatesCommand,
  quantumTrappingSetsCommand,
  quantumCertifyCommand,
];
const SEARCHES = [
  girth12Command,
  bicycleSearchCommand,
  cyclicCommand,
  climbCommand,
  searchBiasesCommand,
  twoBranchCommand,
  quantumLiftCommand,
];

function group(name: string, description: string, members: readonly (() => Command)[]): Command {
  const command = new Command(name).description(description);
  for (const member of members) command.addCommand(member());
  return command;
}

export function quantumCommand(): Command {
  const search = () => group('search', 'run a published search for codes or decoder settings', SEARCHES);
  return group('quantum', 'construct, describe and simulate quantum codes', [...COMMANDS, search]);
}
