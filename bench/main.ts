import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Argument, Command } from 'commander';
import { wholeNumber } from '../cli/options.ts';
import { run } from '../cli/run.ts';
import { benchBch } from './bch.ts';
import { benchBudgets } from './budgets.ts';
import { benchController } from './controller.ts';
import { benchDecoders, benchPreset } from './decoders.ts';
import { benchEncoders } from './encoders.ts';
import { benchKernels } from './kernels.ts';
import { benchNonBinary } from './nonbinary.ts';
import { benchQuantum } from './quantum.ts';
import type { Settings } from './settings.ts';
import { benchSimulation } from './simulation.ts';
import { benchTrappingSets } from './trapping-sets.ts';
import { benchWindow } from './window.ts';

const SECTIONS: Record<string, (settings: Settings) => Promise<void>> = {
  kernels: benchKernels,
  decoders: benchDecoders,
  preset: benchPreset,
  encoders: benchEncoders,
  bch: benchBch,
  budgets: benchBudgets,
  simulation: benchSimulation,
  nonbinary: benchNonBinary,
  window: benchWindow,
  controller: benchController,
  'trapping-sets': benchTrappingSets,
  quantum: benchQuantum,
};

/** npm runs scripts in the package's folder, but the user's paths are relative to where they typed. */
const userPath = (path: string) => resolve(process.env.INIT_CWD ?? '.', path);

await run(
  new Command('npm run bench --')
    .addArgument(new Argument('[sections...]', 'by default, all').choices(Object.keys(SECTIONS)))
    .option('--aff3ct <path>', 'an AFF3CT 3.0.2 executable to run in turns with ours', userPath)
    .option('--bch <path>', 'a BCH codec to run in turns with ours; see docs/reference/bch.md', userPath)
    .option(
      '--ldpc <path>',
      'a decoder of quantum codes to run in turns with ours; see docs/topics/quantum/osd.md',
      userPath,
    )
    .option(
      '--codes <folder>',
      'where the WiFi, WiMAX and MacKay alist files are',
      userPath,
      fileURLToPath(new URL('../../shared/codes', import.meta.url)),
    )
    .option('--rounds <count>', 'turns that each side takes', wholeNumber, 3)
    .option('--filter <text>', 'only rows whose name contains this', '')
    .action(async (sections: string[], settings: Settings) => {
      if (settings.rounds < 1) throw new RangeError('--rounds must be at least 1, got 0');
      console.log(`${cpus()[0]?.model}, Node ${process.versions.node}. Speeds are mean information bits.`);
      for (const name of sections.length > 0 ? sections : Object.keys(SECTIONS))
        await SECTIONS[name](settings);
    }),
);
