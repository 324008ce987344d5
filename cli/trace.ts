/** `--trace`, and the flags that overrule what its reader assumes. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type HostRequest, readTrace, TraceFormatError, type TraceOptions } from '../firmware-sim/index.ts';
import { BLKPARSE_EVENTS, HOST_SECTOR_BYTES, type TraceSetting } from '../firmware-sim/workloads/index.ts';
import type { Input } from './io/input.ts';
import { wholeNumber } from './options.ts';

export interface TraceFlags {
  trace?: string;
  traceColumns?: TraceOptions['columns'];
  traceAddressUnit?: number;
  traceSizeUnit?: number;
  traceReadType?: '0' | '1';
  traceEvent?: TraceOptions['event'];
}

const USAGES: Record<TraceSetting, string> = {
  columns: '--trace-columns NAME,NAME,...',
  addressBytes: '--trace-address-unit bytes|sectors|N',
  sizeBytes: '--trace-size-unit bytes|sectors|N',
  readType: '--trace-read-type 0|1',
  event: `--trace-event ${BLKPARSE_EVENTS.join('|')}`,
};

function unitBytes(text: string): number {
  if (/^bytes?$/.test(text)) return 1;
  if (/^sectors?$/.test(text)) return HOST_SECTOR_BYTES;
  if (/^[1-9]/.test(text)) return wholeNumber(text);
  throw new InvalidArgumentError('Expected bytes, sectors or a number of bytes.');
}

export function addTraceOptions(command: Command, conflicts: string[]): Command {
  return command
    .addOption(new Option('--trace <file>', 'a block trace, or - for standard input').conflicts(conflicts))
    .option(
      '--trace-columns <names>',
      'its columns in order, such as time,-,device,type,address,size',
      (text) => text.split(',').map((name) => name.trim()),
    )
    .option('--trace-address-unit <unit>', 'bytes, sectors of 512 bytes, or a number of bytes', unitBytes)
    .option('--trace-size-unit <unit>', 'the same for sizes', unitBytes)
    .addOption(new Option('--trace-read-type <digit>', 'the type that means a read').choices(['0', '1']))
    .addOption(
      new Option('--trace-event <letter>', 'the blkparse events that count').choices(BLKPARSE_EVENTS),
    );
}

function settingsOf(flags: TraceFlags): Pick<TraceOptions, TraceSetting> {
  return {
    columns: flags.traceColumns,
    addressBytes: flags.traceAddressUnit,
    sizeBytes: flags.traceSizeUnit,
    readType: flags.traceReadType && (Number(flags.traceReadType) as 0 | 1),
    event: flags.traceEvent,
  };
}

export function checkTraceFlags(flags: TraceFlags): void {
  const [given] = Object.entries(settingsOf(flags)).find(([, value]) => value !== undefined) ?? [];
  if (given && flags.trace === undefined)
    throw new Error(`${USAGES[given as TraceSetting].split(' ')[0]} needs --trace`);
}

/** Adds to `notes` what the reader assumes and skips. */
export async function* traceRequests(
  input: Input,
  flags: TraceFlags,
  notes: string[],
): AsyncIterable<HostRequest> {
  const onNote = (text: string, option?: TraceSetting) =>
    notes.push(`${flags.trace}: ${text}${option ? `; overrule with ${USAGES[option]}` : ''}`);
  try {
    yield* readTrace(input.chunks, { ...settingsOf(flags), onNote });
  } catch (error) {
    if (!(error instanceof TraceFormatError)) throw error;
    throw new Error(`${flags.trace}: ${error.message}${error.option ? `; see ${USAGES[error.option]}` : ''}`);
  }
}
