import { checkArray } from '../src/algebra/checks.ts';
import type { Device } from '../src/flash/index.ts';
import { type Codec, countDifferingBits } from '../src/index.ts';
import { type ChipParameters, diesOf } from './chip/port.ts';
import type { SectorRead } from './controller/controller.ts';
import type { SectorAddress } from './controller/data-path.ts';
import { SectorFormat } from './controller/sector-format.ts';
import { type Bench, openBench } from './drive/bench.ts';
import { rawErrorsOf } from './drive/observe.ts';
import { byStep, type ReadStep } from './drive/report.ts';
import { type Scenario, withoutDefects, writeSequentially } from './drive/scenario.ts';

/** Stripes that are written and aged together, which bounds the memory. */
const MAX_BATCH_BYTES = 2 ** 23;

export interface RoundtripReport {
  /** Whether every byte came back as it went in. */
  intact: boolean;
  bytes: number;
  codewords: number;
  /** Wrong bits in the last hard read of each codeword, and their share. */
  rawErrors: number;
  rber: number;
  /** Wrong bits put right, in the codewords that were recovered. */
  corrected: number;
  /** Codewords by the step of the read-retry flow that finished them. */
  decoders: Record<ReadStep, number>;
  /** Byte ranges, `end` excluded, that could not be read and came back as zeros. */
  lost: { start: number; end: number }[];
  /** Codewords that passed decoder and CRC and were wrong all the same. */
  undetected: number;
  /** Real time spent in the decoders alone. */
  decodeSeconds: number;
}

/** A codeword longer than a real page gets a page made to measure. */
function withRoomFor(codec: Codec, device: Device): Device {
  const { geometry } = device;
  const dataBytes = Math.max(geometry.dataBytes, Math.ceil(codec.code.sentBits / 8) - geometry.spareBytes);
  return { ...device, geometry: { ...geometry, dataBytes } };
}

/** Stores bytes on an emulated chip, ages them and reads them back through the controller, a block at a time. */
export class Roundtrip {
  /** The most that one call of `pass` takes. */
  readonly batchBytes: number;
  readonly report: RoundtripReport = {
    ...{ intact: true, bytes: 0, codewords: 0, rawErrors: 0, rber: 0, corrected: 0 },
    ...{ decoders: byStep(() => 0), lost: [], undetected: 0, decodeSeconds: 0 },
  };
  readonly #scenario: Scenario;
  readonly #bench: Bench;
  #batches = 0;

  private constructor(scenario: Scenario, bench: Bench) {
    const { controller } = bench;
    const { dies, wordLinesPerBlock } = controller.chip.geometry;
    this.#scenario = scenario;
    this.#bench = bench;
    const stripeBytes = controller.stripeSectors(dies) * controller.sectorBytes;
    this.batchBytes = stripeBytes * Math.min(wordLinesPerBlock, Math.ceil(MAX_BATCH_BYTES / stripeBytes));
    bench.wear();
  }

  static async create(scenario: Scenario): Promise<Roundtrip> {
    const { device, codec } = scenario;
    const hasRoom = codec.code.k / 8 >= 2 * SectorFormat.overheadBytes(0, true);
    const optionsFor = ({ geometry }: ChipParameters) => ({
      parity: geometry.dies > 1 && hasRoom,
      tagBytes: 0,
    });
    const bench = await openBench(scenario, withRoomFor(codec, withoutDefects(device)), optionsFor);
    return new Roundtrip(scenario, bench);
  }

  /**
   * Returns the next bytes of a file as they read back. `uncorrectedOut`, of the same length, is filled with what
   * they would be without correction: the first hard read of each codeword, descrambled.
   */
  pass(bytes: Uint8Array, uncorrectedOut?: Uint8Array): Uint8Array {
    checkArray('bytes', bytes, Uint8Array, Math.min(bytes?.length, this.batchBytes));
    if (uncorrectedOut !== undefined) checkArray('uncorrectedOut', uncorrectedOut, Uint8Array, bytes.length);
    const { controller } = this.#bench;
    const { sectorBytes } = controller;
    const block = this.#batches++ % controller.chip.geometry.blocksPerDie;
    const payloadAt = (index: number) => bytes.subarray(index * sectorBytes, (index + 1) * sectorBytes);
    const first = { block, wordLine: 0 };
    const addresses = writeSequentially(controller, first, Math.ceil(bytes.length / sectorBytes), (index) => {
      const payload = new Uint8Array(sectorBytes);
      payload.set(payloadAt(index));
      return payload;
    });
    this.#bench.age();

    const readBack = new Uint8Array(bytes.length);
    addresses.forEach((address, index) => {
      const written = payloadAt(index);
      const read = controller.readSector(address);
      readBack.set(this.#compare(address, read, written) ?? [], index * sectorBytes);
      if (!uncorrectedOut) return;
      const uncorrected = controller.uncorrectedPayload(address, read) ?? new Uint8Array(sectorBytes);
      uncorrectedOut.set(uncorrected.subarray(0, written.length), index * sectorBytes);
    });
    for (const die of diesOf(controller.chip)) controller.erase({ die, block });
    return readBack;
  }

  #compare(address: SectorAddress, read: SectorRead, written: Uint8Array): Uint8Array | undefined {
    const { report } = this;
    const payload = read.sector?.payload.subarray(0, written.length);
    const rawErrors = rawErrorsOf(this.#bench, address, read);
    const start = report.bytes;
    report.bytes += written.length;
    report.codewords++;
    report.decoders[read.step]++;
    report.rawErrors += rawErrors;
    report.rber = report.rawErrors / (report.codewords * this.#scenario.codec.code.sentBits);
    report.decodeSeconds = this.#bench.controller.decodeSeconds;
    if (payload) {
      report.corrected += rawErrors;
      if (countDifferingBits(payload, written) > 0) report.undetected++;
    } else {
      const last = report.lost.at(-1);
      if (last?.end === start) last.end = report.bytes;
      else report.lost.push({ start, end: report.bytes });
    }
    report.intact = report.lost.length === 0 && report.undetected === 0;
    return payload;
  }
}
