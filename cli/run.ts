import { workerData } from 'node:worker_threads';
import { type Command, CommanderError } from 'commander';
import { ClosedPipeError, EXIT_BAD_INPUT } from './io/errors.ts';
import { note } from './io/status-line.ts';

function configure(command: Command): void {
  command
    .exitOverride()
    .configureOutput({ outputError: () => undefined })
    .configureHelp({ helpWidth: workerData?.terminalColumns });
  command.commands.forEach(configure);
}

/** Runs a command in the supervised thread. Any failure ends in one line on stderr and exit code 2. */
export async function run(program: Command): Promise<void> {
  configure(program);
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof ClosedPipeError) process.exit();
    if (!(error instanceof CommanderError)) fail(error instanceof Error ? error.message : String(error));
    else if (error.code === 'commander.help') process.exitCode = error.exitCode && EXIT_BAD_INPUT;
    else if (error.exitCode !== 0) fail(error.message.replace(/^error: /, ''));
  }
}

function fail(message: string): void {
  note(`flash-ldpc: ${message}`);
  process.exitCode = EXIT_BAD_INPUT;
}
