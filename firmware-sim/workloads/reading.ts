/** What the readers of all formats share: the caller's options, the limits of a request, and notes. */

import { checkChoice, checkInteger, checkOptions, describeValue } from '../../src/algebra/checks.ts';
import { MAX_NAMED_DEVICES, MAX_REQUEST_BYTES } from './limits.ts';
import type { Line } from './lines.ts';
import { wholeNumber } from './numbers.ts';
import type { Operation } from './operations.ts';
import { HOST_SECTOR_BYTES, type HostRequest } from './request.ts';
import { unexpected } from './trace-error.ts';

/** Issued to the driver, queued and completed, in order of preference. */
export const BLKPARSE_EVENTS = ['D', 'Q', 'C'] as const;
const COLUMN_NAMES = ['time', 'device', 'address', 'size', 'type', '-'] as const;
const OPTION_NAMES = ['columns', 'addressBytes', 'sizeBytes', 'readType', 'event', 'onNote'];

/** Each overrules what the file says or the reader would assume. */
export interface TraceOptions {
  /** A table's columns in order, with `-` for one to ignore. Needs `address`, `size` and `type`. */
  readonly columns?: readonly (typeof COLUMN_NAMES)[number][];
  /** The bytes in one unit of an address. */
  readonly addressBytes?: number;
  /** The bytes in one unit of a size. */
  readonly sizeBytes?: number;
  /** The digit that means a read, where types are 0 and 1. */
  readonly readType?: 0 | 1;
  /** The blkparse events that count as requests. */
  readonly event?: (typeof BLKPARSE_EVENTS)[number];
  /** Told each assumption, with the option that overrules it, and at the end what was skipped. */
  readonly onNote?: (text: string, option?: TraceSetting) => void;
}

export type TraceSetting = Exclude<keyof TraceOptions, 'onNote'>;

/** Gives the request on a line, if it has one. */
export type LineReader = (line: Line) => HostRequest | undefined;

export interface Units {
  readonly addressBytes: number;
  readonly sizeBytes: number;
}

export function describeUnit(bytes: number): string {
  return { 1: 'bytes', [HOST_SECTOR_BYTES]: 'sectors' }[bytes] ?? `units of ${bytes} bytes`;
}

function checkTraceOptions(options: TraceOptions): void {
  checkOptions('options', options, OPTION_NAMES);
  const { columns, addressBytes = 1, sizeBytes = 1, readType = 1, event = 'D' } = options;
  checkInteger('addressBytes', addressBytes, 1, MAX_REQUEST_BYTES);
  checkInteger('sizeBytes', sizeBytes, 1, MAX_REQUEST_BYTES);
  checkInteger('readType', readType, 0, 1);
  checkChoice('event', event, BLKPARSE_EVENTS);
  if (columns === undefined) return;
  if (!Array.isArray(columns)) throw new TypeError(`columns must be a list, got ${describeValue(columns)}`);
  for (const column of columns) checkChoice('a column', column, COLUMN_NAMES);
  for (const needed of ['address', 'size', 'type']) {
    if (columns.filter((column) => column === needed).length !== 1)
      throw new RangeError(`columns must have ${needed} once, got ${columns.join(',')}`);
  }
}

export class Reading {
  readonly options: TraceOptions;
  readonly #devices = new Map<string, number>();
  readonly #skipped = new Map<string, number>();

  constructor(options: TraceOptions) {
    checkTraceOptions(options);
    this.options = options;
  }

  /** Tells the caller of a guess, unless an option has settled it. */
  assume(option: TraceSetting, guess: string): void {
    if (this.options[option] === undefined) this.options.onNote?.(`assumed ${guess}`, option);
  }

  /** Counts a command that the drive has no counterpart for. */
  skip(kind: Exclude<Operation, HostRequest['kind']> | 'rows without a type'): undefined {
    this.#skipped.set(kind, (this.#skipped.get(kind) ?? 0) + 1);
  }

  noteSkipped(): void {
    const counts = [...this.#skipped].map(([kind, count]) => `${kind}: ${count}`);
    if (counts.length > 0) this.options.onNote?.(`skipped ${counts.join(', ')}`);
  }

  /** Numbers devices and files in the order of their first request. */
  deviceNamed(line: number, name: string): number {
    const device = this.#devices.get(name) ?? this.#devices.size;
    if (device === MAX_NAMED_DEVICES)
      throw unexpected(line, `at most ${MAX_NAMED_DEVICES} devices or files`, 'more');
    // A copy, as a slice would keep its whole chunk of the file in memory.
    if (device === this.#devices.size) this.#devices.set([...name].join(''), device);
    return device;
  }

  /** The sectors that an address and a size touch. */
  extent(line: number, addressText: string, sizeText: string, units: Units) {
    const { addressBytes = units.addressBytes, sizeBytes = units.sizeBytes } = this.options;
    const address = wholeNumber(line, 'address', addressText);
    const size = wholeNumber(line, 'size', sizeText);
    const maxSize = Math.floor(MAX_REQUEST_BYTES / sizeBytes);
    if (size < 1 || size > maxSize) {
      const limit = `${maxSize} ${describeUnit(sizeBytes)} (${MAX_REQUEST_BYTES / 2 ** 20} MiB)`;
      const option = size > 0 && sizeBytes > 1 ? 'sizeBytes' : undefined;
      throw unexpected(line, `a size from 1 to ${limit}`, size, option);
    }
    // In two parts, as the address in bytes may pass 2^53.
    const lowBytes = (address % HOST_SECTOR_BYTES) * addressBytes;
    const firstSector =
      Math.floor(address / HOST_SECTOR_BYTES) * addressBytes + Math.floor(lowBytes / HOST_SECTOR_BYTES);
    if (!Number.isSafeInteger(firstSector))
      throw unexpected(line, 'an address below 2^53 sectors', address, 'addressBytes');
    const sectors = Math.ceil(((lowBytes % HOST_SECTOR_BYTES) + size * sizeBytes) / HOST_SECTOR_BYTES);
    return { firstSector, sectors };
  }
}
