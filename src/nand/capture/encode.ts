import { bytesForBits, copyBits } from '../../algebra/bits.ts';
import { checkOptions } from '../../algebra/checks.ts';
import { removePunctured } from '../../code/sent-bits.ts';
import { checkCodec } from '../../codec/check-codec.ts';
import type { Codec } from '../../codec/types.ts';
import { transformBits } from '../bit-order.ts';
import { type ByteSink, type ByteSource, recordsOf } from '../records.ts';
import { type CaptureFormat, FORMAT_KEYS, framingOf } from './format.ts';

/** Writes bare codewords. Zeros fill up the last frame, or page, and `paddingBits` counts them. */
export async function encodeCapture(
  codec: Codec,
  source: ByteSource,
  write: ByteSink,
  format: CaptureFormat = {},
): Promise<{ frames: number; paddingBits: number }> {
  checkCodec(codec);
  checkOptions('options', format, FORMAT_KEYS);
  const { code } = codec;
  const { frameCells, strideCells, recordCells, framesPerRecord, dataStrideBits } = framingOf(code, format);
  const input = new Uint8Array((framesPerRecord * dataStrideBits) / 8);
  const [data, word, output] = [codec.dataBytes, codec.wordBytes, recordCells / 8].map(
    (size) => new Uint8Array(size),
  );
  const report = { frames: 0, paddingBits: 0 };
  for await (const record of recordsOf(source, input.length)) {
    input.fill(0).set(record);
    transformBits(input, { bitOrder: format.bitOrder });
    const frames = format.page ? framesPerRecord : Math.ceil((8 * record.length) / dataStrideBits);
    report.paddingBits = frames * dataStrideBits - 8 * record.length;
    output.fill(0);
    for (let frame = 0; frame < frames; frame++, report.frames++) {
      copyBits(data, 0, input, frame * dataStrideBits, dataStrideBits);
      if (data[data.length - 1] & ~(0xff << (-code.k & 7))) {
        throw new RangeError(
          `frame ${report.frames} has ones after its k = ${code.k} bits, which would be lost; pad each frame with zeros to ${data.length} bytes, or use a bitstream`,
        );
      }
      codec.encode(data, word);
      copyBits(
        output,
        frame * strideCells,
        format.withPunctured ? word : removePunctured(code, word),
        0,
        frameCells,
      );
    }
    const usedBytes = bytesForBits(frames * strideCells);
    // Spare bytes stay erased.
    transformBits(output, format).fill(0xff, usedBytes);
    await write(format.page ? output : output.subarray(0, usedBytes));
  }
  return report;
}
