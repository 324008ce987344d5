import { Argument, Command } from 'commander';
import { basisOf } from '../../firmware-sim/drive/scenario.ts';
import { Roundtrip } from '../../firmware-sim/index.ts';
import { ByteWindow } from '../../src/image/byte-window.ts';
import { EXIT_DATA_LOST } from '../io/errors.ts';
import { chunksWithProgress, openInput } from '../io/input.ts';
import { Output } from '../io/output.ts';
import { formatCount, lostRows, printResult } from '../io/print.ts';
import { copiesRow } from '../resolve-code.ts';
import {
  addScenarioOptions,
  describeFlash,
  describeSteps,
  resolveScenario,
  type ScenarioOptions,
} from '../scenario.ts';

async function roundtrip(file: string, options: ScenarioOptions & { out?: string }): Promise<void> {
  const input = openInput(file);
  const { scenario, copies } = await resolveScenario(options);
  const { basis, note } = basisOf(scenario);
  const trip = await Roundtrip.create(scenario);
  const output = options.out === undefined ? undefined : new Output(options.out);

  const window = new ByteWindow(trip.batchBytes);
  const passWindow = () => {
    const readBack = trip.pass(window.peek(0, trip.batchBytes));
    output?.write(readBack);
    window.consume(trip.batchBytes);
  };
  for await (const chunk of chunksWithProgress(input)) for (const _ of window.fillFrom(chunk)) passWindow();
  passWindow();

  const { report } = trip;
  const { codec, device, wearCycles, ageHours, seed } = scenario;
  const out = output?.finish({ failed: !report.intact });
  const decodeMbps =
    report.decodeSeconds > 0 ? (report.codewords * codec.code.k) / report.decodeSeconds / 1e6 : 0;
  printResult(
    options.json,
    {
      ...report,
      decodeMbps,
      simd: codec.simd,
      code: options.code,
      copies,
      cell: device.cell,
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
      copiesRow(copies),
      ['flash', describeFlash(scenario, options)],
      ['voltages', note],
      ['raw error rate', `${report.rber.toExponential(2)} (${formatCount(report.rawErrors)} wrong bits)`],
      ['bits corrected', formatCount(report.corrected)],
      ['decoders', describeSteps(report.decoders)],
      [
        'speed',
        decodeMbps > 0 &&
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
  return addScenarioOptions(
    new Command('roundtrip')
      .description('store a file on emulated flash, age it and read it back')
      .addArgument(sampleFile ? file.argOptional().default(sampleFile) : file)
      .option('--out <file>', 'save the file as it was read back'),
  ).action(roundtrip);
}
