import { type BigIntStats, createReadStream, fstatSync, openSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import { isatty, ReadStream } from 'node:tty';
import { claimInput } from './claims.ts';
import { describeFileError } from './errors.ts';
import { createStatusLine } from './status-line.ts';

const CHUNK_BYTES = 2 ** 18;
const STANDARD_INPUT = 0;

export interface Input {
  /** Known for a regular file that is read from its start. */
  readonly byteCount: number | undefined;
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** A thread has no `process.stdin` of its own. As there, pipes and terminals are read without blocking. */
async function* chunksOf(descriptor: number, stats: BigIntStats): AsyncIterable<Uint8Array> {
  if (isatty(descriptor)) yield* new ReadStream(descriptor);
  else if (descriptor === STANDARD_INPUT && (stats.isFIFO() || stats.isSocket()))
    yield* new Socket({ fd: descriptor, readable: true, writable: false });
  else
    yield* createReadStream('', {
      fd: descriptor,
      highWaterMark: CHUNK_BYTES,
      autoClose: descriptor !== STANDARD_INPUT,
    });
}

/** Opens a file, or standard input for `-`. */
export function openInput(path: string): Input {
  const descriptor =
    path === '-' ? STANDARD_INPUT : describeFileError('read', path, () => openSync(path, 'r'));
  const stats = fstatSync(descriptor, { bigint: true });
  if (stats.isDirectory()) throw new Error(`cannot read ${path}: it is a directory`);
  claimInput(stats);
  // Files that the kernel makes up on demand report a size of 0.
  const hasSize = path !== '-' && stats.isFile() && stats.size > 0;
  return { byteCount: hasSize ? Number(stats.size) : undefined, chunks: chunksOf(descriptor, stats) };
}

/** Keeps outputs off a file that something other than `openInput` reads. */
export function statInput(path: string): BigIntStats {
  const stats = describeFileError('read', path, () => statSync(path, { bigint: true }));
  claimInput(stats);
  return stats;
}

export async function* chunksWithProgress({ byteCount, chunks }: Input): AsyncIterable<Uint8Array> {
  const status = createStatusLine();
  const megabytes = (bytes: number) => (bytes / 1e6).toFixed(1);
  let doneBytes = 0;
  for await (const chunk of chunks) {
    yield chunk;
    doneBytes += chunk.length;
    status.show(`${megabytes(doneBytes)}${byteCount ? ` of ${megabytes(byteCount)}` : ''} MB`);
  }
  status.clear();
}

/** A whole file, refused as soon as it is known to be over the limit. */
export async function readWhole(path: string, limitBytes: number): Promise<Uint8Array> {
  const input = openInput(path);
  const tooLarge = new Error(`${path} is larger than the limit of ${limitBytes} bytes`);
  if ((input.byteCount ?? 0) > limitBytes) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let byteCount = 0;
  for await (const chunk of input.chunks) {
    byteCount += chunk.length;
    if (byteCount > limitBytes) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
