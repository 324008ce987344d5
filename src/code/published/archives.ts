/** Unpacking, by the runtime's own zlib, which also tests the checksums. */
import { joinBytes } from '../../algebra/bits.ts';
import { crc32 } from '../../algebra/crc.ts';
import { LIMITS } from '../limits.ts';
import { fault, numbersOf, sliceOf } from './arrays.ts';

/** Deflate packs at most 1,032 to 1, so a piece unpacks to a few megabytes. */
const PIECE_BYTES = 2 ** 12;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);
const ZIP = {
  entry: 0x02014b50,
  end: 0x06054b50,
  endBytes: 22,
  maxCommentBytes: 65535,
  stored: 0,
  deflated: 8,
};
const ZIP_CRC_POLYNOMIAL = 0xedb88320;

const damaged = () =>
  fault('one stream of compressed data', 'one that is damaged, cut off or followed by more');
const tooLarge = () => fault(`at most ${LIMITS.fileBytes} bytes once unpacked`, 'more');

/** Unpacks the parts of one file, which together may be as large as a file. */
export class Inflater {
  #bytesLeft: number = LIMITS.fileBytes;

  async inflate(packed: Uint8Array, format: 'gzip' | 'deflate'): Promise<Uint8Array> {
    // A DecompressionStream refuses a gzip file of several members, as bgzip and `cat` make them. Node's zlib reads it.
    const zlib = globalThis.process?.getBuiltinModule?.('node:zlib');
    if (!zlib) return this.#inflateByStream(packed, format);
    let bytes: Uint8Array;
    try {
      const unpack = format === 'gzip' ? zlib.gunzipSync : zlib.inflateSync;
      bytes = unpack(packed, { maxOutputLength: this.#bytesLeft + 1 });
    } catch (error) {
      throw (error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge() : damaged();
    }
    this.#spend(bytes.length);
    return new Uint8Array(bytes);
  }

  async #inflateByStream(packed: Uint8Array, format: 'gzip' | 'deflate'): Promise<Uint8Array> {
    let at = 0;
    const source = new ReadableStream<Uint8Array<ArrayBuffer>>({
      pull(controller) {
        if (at >= packed.length) controller.close();
        else controller.enqueue(joinBytes([packed.subarray(at, at + PIECE_BYTES)]));
        at += PIECE_BYTES;
      },
    });
    const reader = source.pipeThrough(new DecompressionStream(format)).getReader();
    const pieces: Uint8Array[] = [];
    for (;;) {
      const { done, value } = await reader.read().catch(() => {
        throw damaged();
      });
      if (done) return joinBytes(pieces);
      pieces.push(value);
      if (value.length > this.#bytesLeft) await reader.cancel();
      this.#spend(value.length);
    }
  }

  /** The members of a zip archive whose names end in `suffix`, by their names without it. */
  async unzip(bytes: Uint8Array, suffix: string): Promise<Map<string, Uint8Array>> {
    const numberAt = (at: number, size: 2 | 4) =>
      numbersOf(sliceOf(bytes, at, size, 'the archive'), `u${size}`).at(0);
    let end = bytes.length - ZIP.endBytes;
    const earliest = Math.max(0, end - ZIP.maxCommentBytes);
    while (end >= earliest && numberAt(end, 4) !== ZIP.end) end--;
    if (end < earliest) throw fault("a zip archive's directory", 'none; the file may be cut off');
    const members = new Map<string, Uint8Array>();
    // The offsets are those of PKWARE's APPNOTE, 4.3.7, 4.3.12 and 4.3.16.
    for (let left = numberAt(end + 10, 2), at = numberAt(end + 16, 4); left > 0; left--) {
      if (numberAt(at, 4) !== ZIP.entry) throw fault("an entry of a zip archive's directory", 'other bytes');
      const name = new TextDecoder().decode(sliceOf(bytes, at + 46, numberAt(at + 28, 2), 'a name'));
      if (name.endsWith(suffix)) {
        const local = numberAt(at + 42, 4);
        const start = local + 30 + numberAt(local + 26, 2) + numberAt(local + 28, 2);
        const packed = sliceOf(bytes, start, numberAt(at + 20, 4), 'a member');
        const method = numberAt(at + 10, 2);
        const key = name.slice(0, -suffix.length);
        if (method === ZIP.deflated) {
          // A gzip file is the same data between a header and the same CRC and length.
          const trailer = [bytes.subarray(at + 16, at + 20), bytes.subarray(at + 24, at + 28)];
          members.set(key, await this.inflate(joinBytes([GZIP_HEADER, packed, ...trailer]), 'gzip'));
        } else if (method === ZIP.stored) {
          // Members may overlap, so stored ones count too.
          this.#spend(packed.length);
          if (crc32(packed, ZIP_CRC_POLYNOMIAL) !== numberAt(at + 16, 4))
            throw fault('a member that matches its CRC', 'a damaged one');
          members.set(key, packed);
        } else throw fault('a stored or deflated member', `method ${method}`);
      }
      at += 46 + numberAt(at + 28, 2) + numberAt(at + 30, 2) + numberAt(at + 32, 2);
    }
    return members;
  }

  #spend(byteCount: number): void {
    this.#bytesLeft -= byteCount;
    if (this.#bytesLeft < 0) throw tooLarge();
  }
}
