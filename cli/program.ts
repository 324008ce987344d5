import { createRequire } from 'node:module';
import { Command } from 'commander';

/** By their headings in help. */
const GROUPS: Record<string, Record<string, () => Promise<Command>>> = {
  'Protect and store data:': {
    encode: async () => (await import('./commands/encode.ts')).encodeCommand(),
    decode: async () => (await import('./commands/decode.ts')).decodeCommand(),
    dump: async () => (await import('./commands/dump.ts')).dumpCommand(),
    roundtrip: async () => (await import('./commands/roundtrip.ts')).roundtripCommand(),
    drive: async () => (await import('./commands/drive.ts')).driveCommand(),
  },
  'Choose and design codes:': {
    info: async () => (await import('./commands/info.ts')).infoCommand(),
    families: async () => (await import('./commands/families.ts')).familiesCommand(),
    export: async () => (await import('./commands/export.ts')).exportCommand(),
    design: async () => (await import('./commands/design.ts')).designCommand(),
    threshold: async () => (await import('./commands/threshold.ts')).thresholdCommand(),
    encoders: async () => (await import('./commands/encoders.ts')).encodersCommand(),
  },
  'Measure error rates:': {
    simulate: async () => (await import('./commands/simulate.ts')).simulateCommand(),
    merge: async () => (await import('./commands/merge.ts')).mergeCommand(),
    plot: async () => (await import('./commands/plot.ts')).plotCommand(),
    replay: async () => (await import('./commands/replay.ts')).replayCommand(),
    vectors: async () => (await import('./commands/vectors.ts')).vectorsCommand(),
  },
  'Error floors:': {
    floor: async () => (await import('./commands/floor.ts')).floorCommand(),
    'trapping-sets': async () => (await import('./commands/trapping-sets.ts')).trappingSetsCommand(),
    structures: async () => (await import('./commands/structures.ts')).structuresCommand(),
    harmfulness: async () => (await import('./commands/harmfulness.ts')).harmfulnessCommand(),
    guarantee: async () => (await import('./commands/guarantee.ts')).guaranteeCommand(),
  },
  'Research topics:': {
    pages: async () => (await import('./topics/page-assignment/command.ts')).pagesCommand(),
    'absorbing-sets': async () =>
      (await import('./topics/nonbinary/absorbing-sets.ts')).absorbingSetsCommand(),
    survival: async () => (await import('./topics/coupled/survival.ts')).survivalCommand(),
    rewriting: async () => (await import('./topics/rewriting/command.ts')).rewritingCommand(),
    quantum: async () => (await import('./topics/quantum/command.ts')).quantumCommand(),
  },
};

/** The arguments of an example or two, for the main commands. */
const EXAMPLES: Record<string, string[]> = {
  encode: ['photo.jpg photo.img'],
  decode: [
    'photo.img photo.jpg',
    'capture.bin data.bin --raw --code h.alist',
    'llrs.f32 data.bin --raw --llrs float32',
  ],
  dump: [
    'raw.bin --page 2048+64 --layout qcom --strength 4 --out data.bin',
    'raw.bin --page 2048+64 --detect --out layout.json',
  ],
  roundtrip: ['photo.jpg --wear 3000 --age 2y'],
  drive: ['--wear 3000 --report drive.html', '--device my-chip.json --policy my-policy.js'],
  info: ['flash-4k', 'h.alist --distance'],
  export: ['flash-4k --out flash-4k.alist'],
  design: ['--page 16384+1872 --out mine.ldpc'],
  threshold: ['--regular 3,6 --channel awgn'],
  simulate: [
    'flash-4k --channel bsc --at 0.007:0.0005:0.009 --out hard.json',
    'h.alist --decoder my-decoder.js --channel awgn --at 2,2.5',
  ],
  plot: ['hard.json soft.json --out curves.svg'],
  floor: ['flash-4k --channel bsc --at 0.005 --seconds 60'],
};

const { version } = createRequire(import.meta.url)('flash-ldpc/package.json') as { version: string };

/** Only help and a mistyped name need every command; the others load none of the lab that they do not use. */
export async function createProgram(chosen = ''): Promise<Command> {
  const program = new Command('flash-ldpc')
    .description('LDPC error correction for flash memory')
    .enablePositionalOptions()
    .version(version);
  const isKnown = Object.values(GROUPS).some((commands) => Object.hasOwn(commands, chosen));
  for (const [heading, commands] of Object.entries(GROUPS)) {
    for (const name of Object.keys(commands).filter((each) => !isKnown || each === chosen)) {
      const command = (await commands[name]()).helpGroup(heading);
      const examples = EXAMPLES[name]?.map((args) => `\n  flash-ldpc ${name} ${args}`);
      program.addCommand(examples ? command.addHelpText('after', `\nExample:${examples.join('')}`) : command);
    }
  }
  return program;
}
