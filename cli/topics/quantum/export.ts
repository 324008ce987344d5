import type { Command } from 'commander';
import { addCommonOptions } from '../../options.ts';
import { codeCommand, resolveQuantumCode } from './code.ts';
import { addWriteFlags, targetsOf, type WriteFlags, writeAndPrint } from './write.ts';

async function exportCode(name: string, flags: WriteFlags): Promise<void> {
  if (targetsOf(flags).length === 0) throw new Error('export needs --out, or --hx and --hz');
  writeAndPrint(await resolveQuantumCode(name, flags), flags);
}

export function quantumExportCommand(): Command {
  const command = codeCommand('export', "write a quantum code's checks");
  return addCommonOptions(addWriteFlags(command)).action(exportCode);
}
