import { Command, Option } from 'commander';
import {
  Drive,
  type DriveReport,
  type HostRequest,
  renderReport,
  type Scenario,
  type SyntheticOptions,
  sweepWear,
  syntheticWorkload,
  viewVoltages,
  type WearPoint,
  type WearSweep,
} from '../../firmware-sim/index.ts';
import { HOST_SECTOR_BYTES, WORKLOAD_PATTERNS } from '../../firmware-sim/workloads/index.ts';
import { SHORT_SECTOR_BITS } from '../../src/image/short-codes.ts';
import { EXIT_DATA_LOST } from '../io/errors.ts';
import { type Input, openInput } from '../io/input.ts';
import { Output } from '../io/output.ts';
import { formatCount, printResult, type Row } from '../io/print.ts';
import { createStatusLine, note } from '../io/status-line.ts';
import { decimalNumber, wholeNumber } from '../options.ts';
import {
  addScenarioOptions,
  describeFlash,
  describeSteps,
  resolveScenario,
  type ScenarioOptions,
} from '../scenario.ts';
import { addTraceOptions, checkTraceFlags, type TraceFlags, traceRequests } from '../trace.ts';

const REQUESTS_PER_UPDATE = 16;

interface DriveOptions extends ScenarioOptions, TraceFlags {
  workload: SyntheticOptions['pattern'];
  requests: number;
  readShare?: number;
  requestBytes: number;
  spare?: number;
  refresh: boolean;
  report?: string;
}

function requestsOf(
  options: DriveOptions,
  trace: Input | undefined,
  capacityBytes: number,
  notes: string[],
): AsyncIterable<HostRequest> | Iterable<HostRequest> {
  if (trace) return traceRequests(trace, options, notes);
  const { workload: pattern, requests, readShare, requestBytes, seed } = options;
  if (requestBytes === 0 || requestBytes % HOST_SECTOR_BYTES !== 0) {
    throw new Error(`--request-bytes must be a multiple of ${HOST_SECTOR_BYTES}, got ${requestBytes}`);
  }
  return syntheticWorkload({
    pattern,
    requests,
    readShare,
    seed,
    requestSectors: requestBytes / HOST_SECTOR_BYTES,
    capacitySectors: capacityBytes / HOST_SECTOR_BYTES,
  });
}

async function replay(
  scenario: Scenario,
  options: DriveOptions,
  trace: Input | undefined,
  status: ReturnType<typeof createStatusLine>,
): Promise<DriveReport> {
  const drive = await Drive.create(scenario, { spareShare: options.spare, refresh: options.refresh });
  const notes: string[] = [];
  // Held until the first update, so that a file refused in its first lines gives one line on stderr.
  const printNotes = () => {
    for (const text of notes.splice(0)) note(text);
  };
  let count = 0;
  for await (const request of requestsOf(options, trace, drive.capacityBytes, notes)) {
    drive.submit(request);
    if (++count % REQUESTS_PER_UPDATE > 0) continue;
    printNotes();
    status.show(`${formatCount(count)} requests`);
  }
  printNotes();
  return drive.report(options.trace ?? options.workload);
}

function rowsOf(run: DriveReport, sweep: WearSweep | undefined): Row[] {
  const latency = run.readMicroseconds;
  const lifetime = (cycles: number | null) => (cycles === null ? 'beyond the sweep' : formatCount(cycles));
  return [
    ['voltages', run.notes[0]],
    [
      'drive',
      `${formatCount(run.capacityBytes)} bytes, ${run.code}, ${run.policy} policy, ${run.badBlocks} bad blocks`,
    ],
    ['requests', `${formatCount(run.reads)} reads and ${formatCount(run.writes)} writes of ${run.workload}`],
    [
      'raw error rate',
      `${run.rberByPage.map((rber) => rber?.toExponential(2) ?? '-').join(', ')} by page, lower first`,
    ],
    ['codewords', describeSteps(run.steps)],
    [
      'read latency',
      latency
        ? `median ${latency.p50} us, 99% within ${latency.p99} us, longest ${latency.max} us`
        : undefined,
    ],
    ['write amplification', run.writeAmplification?.toFixed(2)],
    ['refreshed blocks', run.refreshedBlocks],
    ['uncorrectable', run.uncorrectable],
    ['mismatches', run.mismatches],
    ['refused writes', run.refusedWrites > 0 && run.refusedWrites],
    [
      'lifetime in cycles',
      sweep &&
        `BCH (computed) ${lifetime(sweep.lifetimeCycles.bch)}, hard LDPC ${lifetime(sweep.lifetimeCycles.hard)}, soft LDPC ${lifetime(sweep.lifetimeCycles.soft)}`,
    ],
  ];
}

async function drive(options: DriveOptions): Promise<void> {
  checkTraceFlags(options);
  const trace = options.trace === undefined ? undefined : openInput(options.trace);
  const { scenario, copies } = await resolveScenario(options, SHORT_SECTOR_BITS);
  const output = options.report === undefined ? undefined : new Output(options.report);
  const status = createStatusLine();
  const run = await replay(scenario, options, trace, status);
  const showWear = ({ wearCycles }: WearPoint) =>
    status.show(`wear sweep: ${formatCount(wearCycles)} cycles`);
  const sweep = output && (await sweepWear(scenario, showWear));
  const page = sweep && (await renderReport({ run, sweep, voltages: await viewVoltages(scenario) }));
  status.clear();
  const report = page && output.save(page);
  printResult(
    options.json,
    { ...run, copies, sweep, report },
    [['flash', describeFlash(scenario, options)], ...rowsOf(run, sweep), ['report', report]],
    output,
  );
  if (run.uncorrectable + run.mismatches + run.refusedWrites > 0) process.exitCode = EXIT_DATA_LOST;
}

export function driveCommand(): Command {
  const command = new Command('drive').optionsGroup('Trace:');
  return addScenarioOptions(
    addTraceOptions(command, ['workload', 'requests', 'readShare', 'requestBytes'])
      .description('fill an emulated drive, age it, and replay a workload on it')
      .optionsGroup('Workload and drive:')
      .addOption(
        new Option('--workload <pattern>', 'a synthetic one').choices(WORKLOAD_PATTERNS).default('random'),
      )
      .option('--requests <count>', 'of the synthetic workload', wholeNumber, 10_000)
      .option('--read-share <share>', 'of those requests (default: 0.7)', decimalNumber)
      .option('--request-bytes <count>', 'of each', wholeNumber, 4096)
      .option('--spare <share>', 'of the chip that the host does not see (default: 0.25)', decimalNumber)
      .option('--no-refresh', 'do not rewrite weak blocks')
      .option('--report <file>', 'also sweep the wear, and write an HTML report'),
  ).action(drive);
}
