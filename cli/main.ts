#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { decodeCommand } from './commands/decode.ts';
import { encodeCommand } from './commands/encode.ts';
import { exportCommand } from './commands/export.ts';
import { infoCommand } from './commands/info.ts';
import { roundtripCommand } from './commands/roundtrip.ts';
import { run } from './run.ts';

const { version } = createRequire(import.meta.url)('flash-ldpc/package.json') as { version: string };

const program = new Command('flash-ldpc')
  .description('LDPC error correction for flash memory')
  .version(version);
for (const command of [
  roundtripCommand(),
  encodeCommand(),
  decodeCommand(),
  infoCommand(),
  exportCommand(),
]) {
  program.addCommand(command);
}
await run(program);
