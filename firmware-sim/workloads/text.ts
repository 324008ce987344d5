/** Decodes a stream of bytes as the text that its opening shows it to be. */

import { TraceFormatError } from './trace-error.ts';

const SAMPLE_BYTES = 1024;
/** Chunks are decoded in slices, so that memory does not follow their size. */
const SLICE_BYTES = 65_536;

const BLKTRACE = 'a binary file of blktrace; turn it into text with blkparse';
const SIGNATURES = [
  ['\x1f\x8b', 'a gzip archive; unpack it first'],
  ['BZh', 'a bzip2 archive; unpack it first'],
  ['\xfd7zXZ', 'an xz archive; unpack it first'],
  ['\x28\xb5\x2f\xfd', 'a zstd archive; unpack it first'],
  ['PK\x03\x04', 'a zip archive or a workbook; unpack it, or save the sheet as CSV'],
  ['\xd0\xcf\x11\xe0', 'a workbook; save the sheet as CSV'],
  ['7z\xbc\xaf', 'a 7-Zip archive; unpack it first'],
  ['\x04\x22\x4d\x18', 'an LZ4 archive; unpack it first'],
  ['Rar!\x1a', 'a RAR archive; unpack it first'],
  ['\x07tae', BLKTRACE],
  ['eat\x07', BLKTRACE],
  ['\x17\x08Dtrac', 'a binary file of trace-cmd'],
  ['PERFILE2', 'a binary file of perf'],
  ['PAR1\x15', 'a Parquet file; save the table as CSV'],
  ['SQLite format 3\0', 'an SQLite database; save the table as CSV'],
];
const TAR_MAGIC_OFFSET = 257;

/** Without a byte-order mark, UTF-16 shows in the zero high bytes of its digits. */
function encodingOf(sample: Uint8Array): string {
  const mark = sample[0] * 256 + sample[1];
  const zerosAt = (parity: number) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const oddExcess = (zerosAt(1) - zerosAt(0)) / sample.length;
  if (mark === 0xfffe || oddExcess > 1 / 8) return 'utf-16le';
  // Legacy code pages pass as UTF-8: they differ only in comments and names, which are not used.
  return mark === 0xfeff || oddExcess < -1 / 8 ? 'utf-16be' : 'utf-8';
}

function decoderFor(sample: Uint8Array): TextDecoder {
  const opening = String.fromCharCode(...sample);
  const signature = SIGNATURES.find(([magic]) => opening.startsWith(magic));
  if (signature) throw new TraceFormatError(1, `expected a text file, got ${signature[1]}`);
  if (/^ustar *\0/.test(opening.slice(TAR_MAGIC_OFFSET)))
    throw new TraceFormatError(1, 'expected a text file, got a tar archive; unpack it first');
  const encoding = encodingOf(sample);
  if ([...new TextDecoder(encoding).decode(sample)].some((character) => character < '\x07')) {
    throw new TraceFormatError(1, 'expected a text file in ASCII, UTF-8 or UTF-16, got binary data');
  }
  return new TextDecoder(encoding);
}

export async function* decodeText(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const sample = new Uint8Array(SAMPLE_BYTES);
  let sampledBytes = 0;
  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    if (!ArrayBuffer.isView(chunk)) {
      throw new TypeError(`a chunk of a trace must be a Uint8Array, got a value of type ${typeof chunk}`);
    }
    const opening = chunk.subarray(0, SAMPLE_BYTES - sampledBytes);
    sample.set(opening, sampledBytes);
    sampledBytes += opening.length;
    if (sampledBytes < SAMPLE_BYTES) continue;
    if (!decoder) {
      decoder = decoderFor(sample);
      yield decoder.decode(sample, { stream: true });
    }
    for (let at = opening.length; at < chunk.length; at += SLICE_BYTES) {
      yield decoder.decode(chunk.subarray(at, at + SLICE_BYTES), { stream: true });
    }
  }
  const shortFile = sample.subarray(0, sampledBytes);
  yield decoder ? decoder.decode() : decoderFor(shortFile).decode(shortFile);
}
