import { createReadStream, fstatSync, openSync, type Stats } from 'node:fs';
import { describeFileError } from './errors.ts';

const CHUNK_BYTES = 2 ** 18;

export interface Input {
  readonly stats: Stats;
  /** Known for a regular file that is read from its start. */
  readonly byteCount: number | undefined;
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** Opens a file, or standard input for `-`. */
export function openInput(path: string): Input {
  const descriptor = path === '-' ? 0 : describeFileError('read', path, () => openSync(path, 'r'));
  const stats = fstatSync(descriptor);
  if (stats.isDirectory()) throw new Error(`cannot read ${path}: it is a directory`);
  if (path === '-') return { stats, byteCount: undefined, chunks: process.stdin };
  return {
    stats,
    // Files that the kernel makes up on demand report a size of 0.
    byteCount: stats.isFile() && stats.size > 0 ? stats.size : undefined,
    chunks: createReadStream('', { fd: descriptor, highWaterMark: CHUNK_BYTES }),
  };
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
