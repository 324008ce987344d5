import { createRequire } from 'node:module';
import { Command } from 'commander';

const COMMANDS: Record<string, () => Promise<Command>> = {
  roundtrip: async () => (await import('./commands/roundtrip.ts')).roundtripCommand(),
  encode: async () => (await import('./commands/encode.ts')).encodeCommand(),
  decode: async () => (await import('./commands/decode.ts')).decodeCommand(),
  info: async () => (await import('./commands/info.ts')).infoCommand(),
  families: async () => (await import('./commands/families.ts')).familiesCommand(),
  encoders: async () => (await import('./commands/encoders.ts')).encodersCommand(),
  export: async () => (await import('./commands/export.ts')).exportCommand(),
  drive: async () => (await import('./commands/drive.ts')).driveCommand(),
  simulate: async () => (await import('./commands/simulate.ts')).simulateCommand(),
  merge: async () => (await import('./commands/merge.ts')).mergeCommand(),
  plot: async () => (await import('./commands/plot.ts')).plotCommand(),
  replay: async () => (await import('./commands/replay.ts')).replayCommand(),
  threshold: async () => (await import('./commands/threshold.ts')).thresholdCommand(),
  pages: async () => (await import('./topics/page-assignment/command.ts')).pagesCommand(),
  floor: async () => (await import('./commands/floor.ts')).floorCommand(),
  structures: async () => (await import('./commands/structures.ts')).structuresCommand(),
  guarantee: async () => (await import('./commands/guarantee.ts')).guaranteeCommand(),
  harmfulness: async () => (await import('./commands/harmfulness.ts')).harmfulnessCommand(),
  survival: async () => (await import('./topics/coupled/survival.ts')).survivalCommand(),
  design: async () => (await import('./commands/design.ts')).designCommand(),
  'trapping-sets': async () => (await import('./commands/trapping-sets.ts')).trappingSetsCommand(),
  'absorbing-sets': async () => (await import('./topics/nonbinary/absorbing-sets.ts')).absorbingSetsCommand(),
  rewriting: async () => (await import('./topics/rewriting/command.ts')).rewritingCommand(),
  quantum: async () => (await import('./topics/quantum/command.ts')).quantumCommand(),
  vectors: async () => (await import('./commands/vectors.ts')).vectorsCommand(),
};

const { version } = createRequire(import.meta.url)('flash-ldpc/package.json') as { version: string };

/** Only help and a mistyped name need every command; the others load none of the lab that they do not use. */
export async function createProgram(chosen = ''): Promise<Command> {
  const program = new Command('flash-ldpc')
    .description('LDPC error correction for flash memory')
    .enablePositionalOptions()
    .version(version);
  for (const name of Object.hasOwn(COMMANDS, chosen) ? [chosen] : Object.keys(COMMANDS))
    program.addCommand(await COMMANDS[name]());
  return program;
}
