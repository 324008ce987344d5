import { constants } from 'node:os';
import { type Command, CommanderError } from 'commander';
import { EXIT_BAD_INPUT, oneLine } from './io/errors.ts';
import { removeUnfinishedOutputs } from './io/output.ts';

function reportErrorsHere(command: Command): void {
  command.exitOverride().configureOutput({ outputError: () => undefined });
  command.commands.forEach(reportErrorsHere);
}

/** Runs a command as this process. Any failure ends in one line on stderr and exit code 2. */
export async function run(program: Command): Promise<void> {
  process.on('exit', removeUnfinishedOutputs);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
  // A reader that has seen enough, as `head` does, is no error of ours.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') fail(`cannot write standard output: ${error.message}`);
  });
  reportErrorsHere(program);
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) fail(error instanceof Error ? error.message : String(error));
    else if (error.code === 'commander.help') process.exitCode = error.exitCode && EXIT_BAD_INPUT;
    else if (error.exitCode !== 0) fail(error.message.replace(/^error: /, ''));
  }
}

function fail(message: string): void {
  process.stderr.write(`flash-ldpc: ${oneLine(message)}\n`);
  process.exitCode = EXIT_BAD_INPUT;
}
