import { Command } from 'commander';
import { compareCommand } from './compare.ts';
import { profileCommand } from './profile.ts';
import { pageThresholdCommand } from './threshold.ts';

export function pagesCommand(): Command {
  const command = new Command('pages').description('spread one codeword over the pages of MLC or TLC cells');
  for (const subcommand of [profileCommand, pageThresholdCommand, compareCommand])
    command.addCommand(subcommand());
  return command;
}
