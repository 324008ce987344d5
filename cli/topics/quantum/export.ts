import { Command } from 'commander';
import { addCommonOptions } from '../../options.ts';
import { QUANTUM_CODE_HELP, resolveQuantumCode } from './code.ts';
import { addWriteFlags, targetsOf, type WriteFlags, writeAndPrint } from './write.ts';

async function exportCode(name: string, flags: WriteFlags): Promise<void> {
  if (targetsOf(flags).length === 0) throw new Error('export needs --out, or --hx and --hz');
  writeAndPrint(await resolveQuantumCode(name, flags), flags);
}

export function quantumExportCommand(): Command {
  const command = new Command('export')
    .description("write a quantum code's checks")
    .argument('<code>', QUANTUM_CODE_HELP);
  return addCommonOptions(addWriteFlags(command)).action(exportCode);
}
