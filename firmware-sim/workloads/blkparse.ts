/** The default text output of blkparse, in which each request passes through several events. */

import type { Line } from './lines.ts';
import { operationOf } from './operations.ts';
import { BLKPARSE_EVENTS, type LineReader, type Reading } from './reading.ts';
import { HOST_SECTOR_BYTES } from './request.ts';
import { quote, unexpected } from './trace-error.ts';

/** Device, CPU, sequence number, time, process, event, RWBS flags and the rest. */
const EVENT = /^(\d+,\d+)\s+\d+\s+\d+\s+\d+[.,]\d+\s+\d+\s+([A-Za-z]{1,2})\s+([A-Z]+)\b\s*(.*)$/s;
/** The bracket shows that the line was not cut within the count. */
const EXTENT = /^(\d+)\s+\+\s+(\d+)\s+[[(]/;
/** A flush or a SCSI command passed through. */
const NO_EXTENT = /^(\d+\s+)?[[(]/;
/** Tells a damaged event from the summaries that blkparse prints around them. */
const PART_OF_EVENT = /^\d+[,\s]|\d\s+\+\s+\d/;
/** Linux counts these on every device, whatever its block size. */
const UNITS = { addressBytes: HOST_SECTOR_BYTES, sizeBytes: HOST_SECTOR_BYTES };
const EVENT_NAMES = { D: 'issued', Q: 'queued', C: 'completed' };

export function isBlkparse({ content }: Line): boolean {
  return EVENT.test(content);
}

function rejectEvent({ number, content }: Line): never {
  const expected =
    'a blkparse event (device, CPU, sequence, time, PID, event, RWBS, sector + count, [process])';
  throw unexpected(number, expected, quote(content));
}

export function blkparseReader(sample: readonly Line[], reading: Reading): LineReader {
  // Stacked devices and RAM disks have no D events, and a trace may be filtered to one kind.
  const seen = sample.map(({ content }) => EVENT.exec(content)?.[2]);
  const counted = reading.options.event ?? BLKPARSE_EVENTS.find((event) => seen.includes(event)) ?? 'D';
  reading.assume('event', `that blkparse's ${counted} (${EVENT_NAMES[counted]}) events are the requests`);
  return (line) => {
    const match = EVENT.exec(line.content);
    if (!match) return PART_OF_EVENT.test(line.content) ? rejectEvent(line) : undefined;
    const [, device, event, flags, rest] = match;
    if (event !== counted) return undefined;
    const kind = operationOf(flags) ?? rejectEvent(line);
    if (kind !== 'read' && kind !== 'write') return reading.skip(kind);
    const [, sector, count] = EXTENT.exec(rest) ?? (NO_EXTENT.test(rest) ? [] : rejectEvent(line));
    if (!Number(count)) return reading.skip(flags.startsWith('F') ? 'flushes' : 'commands without data');
    const extent = reading.extent(line.number, sector, count, UNITS);
    return { kind, device: reading.deviceNamed(line.number, device), ...extent };
  };
}
