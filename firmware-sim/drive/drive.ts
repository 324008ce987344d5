import { ROOM_CELSIUS } from '../../src/flash/index.ts';
import { type FlashRead, Ftl, type FtlCounts, type FtlOptions } from '../ftl/ftl.ts';
import { HOST_SECTOR_BYTES, type HostRequest } from '../workloads/request.ts';
import { type Bench, openBench } from './bench.ts';
import { Host } from './host.ts';
import { Latencies } from './latencies.ts';
import { rawErrorsOf } from './observe.ts';
import { byStep, type DriveReport, type ReadStep } from './report.ts';
import { basisOf, type Scenario } from './scenario.ts';

/** A chip, a controller and an FTL, filled with data that has then aged. It checks and times what it is asked. */
export class Drive {
  readonly capacityBytes: number;
  readonly #scenario: Scenario;
  readonly #bench: Bench;
  readonly #ftl: Ftl;
  readonly #host: Host;
  /** As they stood after the filling, which is not part of the run. */
  readonly #before: FtlCounts & { writtenBytes: number };
  readonly #totals = { reads: 0, writes: 0, uncorrectable: 0, mismatches: 0, refusedWrites: 0 };
  readonly #steps = byStep(() => 0);
  readonly #stepMicroseconds = byStep(() => 0);
  readonly #latencies = new Latencies();
  readonly #byPage: { codewords: number; rawErrors: number }[];

  private constructor(scenario: Scenario, bench: Bench, options: FtlOptions) {
    const { codec } = scenario;
    this.#scenario = scenario;
    this.#bench = bench;
    // Mounted while new: on a badly worn chip, erased blocks no longer look erased.
    this.#ftl = Ftl.mount(bench.controller, options);
    bench.wear();
    let version = 0;
    this.#host = new Host(this.#ftl, (bytes) => codec.scramble(bytes, ++version % 2 ** 32));
    this.capacityBytes = this.#host.capacityBytes;
    this.#byPage = bench.controller.chip.levelsOfPage.map(() => ({ codewords: 0, rawErrors: 0 }));

    const { isRefused } = this.#host.write({
      kind: 'write',
      device: 0,
      firstSector: 0,
      sectors: this.capacityBytes / HOST_SECTOR_BYTES,
    });
    if (isRefused || !this.#ftl.flush()) {
      throw new RangeError(
        `the chip's ${this.#ftl.counts.badBlocks} bad blocks leave no room to fill the drive; give it more spare`,
      );
    }
    bench.age();
    this.#before = { ...this.#ftl.counts, writtenBytes: this.#host.writtenBytes };
  }

  static async create(scenario: Scenario, options: FtlOptions = {}): Promise<Drive> {
    return new Drive(scenario, await openBench(scenario, scenario.device), options);
  }

  submit(request: HostRequest): void {
    const totals = this.#totals;
    if (request.kind === 'write') {
      const { isRefused, isMismatch } = this.#host.write(request);
      totals.writes++;
      totals.refusedWrites += Number(isRefused);
      totals.mismatches += Number(isMismatch);
      return;
    }
    // Dies work side by side, and each does its codewords one after another.
    const busyMicroseconds = new Map<number, number>();
    const outcome = this.#host.read(request, (flashRead) => {
      const { die } = flashRead.address;
      busyMicroseconds.set(die, (busyMicroseconds.get(die) ?? 0) + flashRead.read.microseconds);
      this.#account(flashRead);
    });
    totals.reads++;
    totals.uncorrectable += Number(outcome.isUncorrectable);
    totals.mismatches += Number(outcome.isMismatch);
    this.#latencies.add(Math.max(0, ...busyMicroseconds.values()));
  }

  /** Flushes the drive and sums up the requests so far. `workload` is a name for them. */
  report(workload: string): DriveReport {
    const { device, codec, decoder, decoderTiming, createPort } = this.#scenario;
    const { wearCycles, ageHours, temperatureCelsius = ROOM_CELSIUS } = this.#scenario;
    const { basis, note } = basisOf(this.#scenario);
    this.#ftl.flush();
    const { programmedSectors, erases, refreshes, badBlocks } = this.#ftl.counts;
    const before = this.#before;
    const writtenSectors = (this.#host.writtenBytes - before.writtenBytes) / this.#ftl.sectorBytes;
    const meanAt = (step: ReadStep) =>
      this.#steps[step] > 0 ? this.#stepMicroseconds[step] / this.#steps[step] : null;
    return {
      device: device.name,
      code: codec.code.name ?? 'unnamed',
      policy: String(this.#bench.controller.policy.name),
      workload,
      ...{ wearCycles, ageHours, temperatureCelsius, basis, capacityBytes: this.capacityBytes },
      notes: [
        note,
        `Variation, interference and read disturb are modelled, and decoder timings ${decoderTiming ? 'given' : 'assumed'}.`,
        ...(decoder ? ['The decoder is your own, and counts as min-sum.'] : []),
        `Chip timings: ${createPort ? "your port's" : device.sources.timing}`,
      ],
      ...this.#totals,
      steps: { ...this.#steps },
      stepMicroseconds: byStep(meanAt),
      readMicroseconds: this.#latencies.percentiles,
      rberByPage: this.#byPage.map(({ codewords, rawErrors }) =>
        codewords > 0 ? rawErrors / (codewords * codec.code.sentBits) : null,
      ),
      writeAmplification:
        writtenSectors > 0 ? (programmedSectors - before.programmedSectors) / writtenSectors : null,
      erases: erases - before.erases,
      refreshedBlocks: refreshes - before.refreshes,
      badBlocks,
    };
  }

  #account({ address, read }: FlashRead): void {
    const page = this.#byPage[this.#bench.controller.locate(address).page];
    page.codewords++;
    page.rawErrors += rawErrorsOf(this.#bench, address, read);
    this.#steps[read.step]++;
    this.#stepMicroseconds[read.step] += read.microseconds;
  }
}
