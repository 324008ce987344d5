import { Argument, Command, Option } from 'commander';
import { type ReadStep, Roundtrip, type RoundtripReport } from '../../firmware-sim/index.ts';
import {
  type CellType,
  createFlashChannel,
  DEFAULT_WEAR_CYCLES,
  type GrayMapName,
  parseAge,
} from '../../src/flash/index.ts';
import { ByteWindow } from '../../src/image/byte-window.ts';
import { createCodec } from '../../src/index.ts';
import { EXIT_DATA_LOST } from '../io/errors.ts';
import { openInput } from '../io/input.ts';
import { Output } from '../io/output.ts';
import { formatCount, lostRows, printResult } from '../io/print.ts';
import { addCodeOptions, type CommonOptions, resolveCode, wholeNumber } from '../options.ts';

interface RoundtripOptions extends CommonOptions {
  code: string;
  cell: CellType;
  grayMap?: GrayMapName;
  wear?: number;
  age: string;
  seed: number;
  out?: string;
}

const STEP_NAMES: Record<ReadStep, string> = {
  syndrome: 'error-free',
  'bit-flip': 'by bit flipping',
  'min-sum': 'by min-sum',
  'soft-3': 'by min-sum on 3 reads',
  'soft-7': 'by min-sum on 7 reads',
  failed: 'failed',
};

function describeSteps({ decoders }: RoundtripReport): string {
  return (Object.keys(STEP_NAMES) as ReadStep[])
    .filter((step) => decoders[step] > 0)
    .map((step) => `${formatCount(decoders[step])} ${STEP_NAMES[step]}`)
    .join(', ');
}

async function roundtrip(file: string, options: RoundtripOptions): Promise<void> {
  const { cell, grayMap, wear: wearCycles = DEFAULT_WEAR_CYCLES[cell], seed } = options;
  const channel = createFlashChannel({ cell, grayMap, wearCycles, ageHours: parseAge(options.age) });
  const input = openInput(file);
  const codec = await createCodec(await resolveCode(options.code, options));
  const trip = new Roundtrip(codec, channel, seed);
  const output = options.out === undefined ? undefined : new Output(options.out, input.stats);

  const window = new ByteWindow(trip.wordLineBytes);
  const passWindow = () => {
    const readBack = trip.pass(window.peek(0, trip.wordLineBytes));
    output?.write(readBack);
    window.consume(trip.wordLineBytes);
  };
  for await (const chunk of input.chunks) for (const _ of window.fillFrom(chunk)) passWindow();
  passWindow();

  const { report } = trip;
  const out = output?.finish({ failed: !report.intact });
  const decodeMbps =
    report.codewords > 0 ? (report.codewords * codec.code.k) / report.decodeSeconds / 1e6 : 0;
  const { ageHours, basis, note } = channel;
  printResult(
    options.json,
    {
      ...report,
      decodeMbps,
      simd: codec.simd,
      code: options.code,
      cell,
      wearCycles,
      ageHours,
      basis,
      note,
      seed,
      out,
    },
    [
      [
        'file',
        `${file}, ${formatCount(report.bytes)} bytes in ${formatCount(report.codewords)} codewords of ${options.code}`,
      ],
      [
        'flash',
        `${cell.toUpperCase()}, ${formatCount(wearCycles)} program/erase cycles, aged ${options.age}`,
      ],
      ['voltages', note],
      ['raw error rate', `${report.rber.toExponential(2)} (${formatCount(report.rawErrors)} wrong bits)`],
      ['bits corrected', formatCount(report.corrected)],
      ['decoders', describeSteps(report)],
      [
        'speed',
        `${formatCount(Math.round(decodeMbps))} Mb/s in the decoders, ${codec.simd ? 'with' : 'without'} SIMD`,
      ],
      ...lostRows(report.lost),
      ['undetected', report.undetected > 0 && `${report.undetected} wrong codewords passed their CRC`],
      ['written to', out],
      ['result', report.intact ? 'the file is intact' : 'DATA LOST'],
    ],
    output,
  );
  if (!report.intact) process.exitCode = EXIT_DATA_LOST;
}

/** With `sampleFile`, the file may be left out. */
export function roundtripCommand(sampleFile?: string): Command {
  const file = new Argument('<file>', 'the file, or - for standard input');
  return addCodeOptions(
    new Command('roundtrip')
      .description('store a file on emulated flash, age it and read it back')
      .addArgument(sampleFile ? file.argOptional().default(sampleFile) : file)
      .addOption(new Option('--cell <type>', 'the kind of cell').choices(['mlc', 'tlc']).default('tlc'))
      .option('--gray-map <name>', 'for TLC, 2-3-2 (the default) or 1-2-4')
      .option(
        '--wear <cycles>',
        `program/erase cycles (default: ${DEFAULT_WEAR_CYCLES.tlc} for TLC, ${DEFAULT_WEAR_CYCLES.mlc} for MLC)`,
        wholeNumber,
      )
      .option('--age <time>', 'time since programming, such as 12h, 3d, 2w, 6mo or 1y', '1y')
      .option('--seed <number>', "for the cells' voltages", wholeNumber, 1)
      .option('--out <file>', 'save the file as it was read back'),
  ).action(roundtrip);
}
