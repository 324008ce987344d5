/** Bare codewords, as bits, LLRs or several reads, to their data. */
import { bytesForBits, copyBits } from '../../algebra/bits.ts';
import { checkChoice, checkInteger, checkList, checkOptions } from '../../algebra/checks.ts';
import { checkCodec } from '../../codec/check-codec.ts';
import type { Codec } from '../../codec/types.ts';
import { transformBits } from '../bit-order.ts';
import { type ByteSink, type ByteSource, recordsOf } from '../records.ts';
import { FORMAT_KEYS, framingOf, LLR_FORMATS } from './format.ts';
import { FrameDecoder, type FrameFormat, type FrameOutcome } from './frames.ts';
import { float32sOfText } from './text-llrs.ts';

const MAX_READS = 31;

export interface CaptureOptions extends FrameFormat {
  /** Hears of each frame in order. A promise that it returns is awaited. */
  onFrame?: (outcome: FrameOutcome, report: Readonly<CaptureReport>) => unknown;
}

export interface CaptureReport {
  frames: number;
  ok: number;
  erased: number;
  failed: number;
  /** Bits, in the frames that are `ok`. */
  corrected: number;
  /** Of those frames; null if there is none. */
  rber: number | null;
  /** Bits or LLRs at the end that make no whole frame or page. */
  leftOver: number;
}

/**
 * `reads` are one capture, or several of the same pages at shifted read levels, in any order. A frame that fails is
 * written uncorrected, so that the others keep their places.
 */
export async function decodeCapture(
  codec: Codec,
  reads: readonly ByteSource[],
  write: ByteSink,
  options: CaptureOptions = {},
): Promise<CaptureReport> {
  checkCodec(codec);
  checkOptions('options', options, [...FORMAT_KEYS, 'llrs', 'onFrame']);
  const { code } = codec;
  const llrs = options.llrs === undefined ? undefined : checkChoice('llrs', options.llrs, LLR_FORMATS);
  checkInteger(
    `the number of reads${llrs ? ' with LLRs' : ''}`,
    checkList('reads', reads).length,
    1,
    llrs ? 1 : MAX_READS,
  );
  const framing = framingOf(code, options, llrs !== undefined);
  const { frameCells, strideCells, recordCells, framesPerRecord, dataStrideBits } = framing;
  const cellBytes = llrs ? (llrs === 'int8' ? 1 : 4) : 1 / 8;
  const streams = reads.map((read) =>
    recordsOf(llrs === 'text' ? float32sOfText(read) : read, recordCells * cellBytes),
  );
  const decoder = new FrameDecoder(codec, options, framing);
  const output = new Uint8Array((framesPerRecord * dataStrideBits) / 8);
  const report: CaptureReport = {
    frames: 0,
    ok: 0,
    erased: 0,
    failed: 0,
    corrected: 0,
    rber: null,
    leftOver: 0,
  };

  try {
    for (;;) {
      const records: Uint8Array[] = [];
      for (const stream of streams) records.push((await stream.next()).value ?? new Uint8Array(0));
      const lengths = records.map(({ length }) => length);
      const cells = Math.min(...lengths) / cellBytes;
      if (lengths.some((length) => length !== lengths[0])) {
        const shortest = lengths.indexOf(Math.min(...lengths));
        throw new RangeError(
          `the reads must be equally long, but read ${shortest + 1} ends after ${report.frames} frames`,
        );
      }
      if (cells === 0) return report;
      const frames = Math.min(framesPerRecord, Math.floor((cells + strideCells - frameCells) / strideCells));
      output.fill(0);
      for (let slot = 0; slot < frames; slot++) {
        const frame = decoder.decode(records, slot);
        copyBits(output, slot * dataStrideBits, decoder.data, 0, code.k);
        report.frames++;
        report[frame.outcome]++;
        if (frame.outcome === 'ok') {
          report.corrected += frame.corrected;
          report.rber = report.corrected / (report.ok * code.sentBits);
        }
        await options.onFrame?.(frame, report);
      }
      await write(
        transformBits(output, { bitOrder: options.bitOrder }).subarray(
          0,
          bytesForBits(frames * dataStrideBits),
        ),
      );
      const rest = Math.ceil(cells) - (options.page ? 0 : frames * strideCells);
      // The last byte of a bit stream is padded.
      if (cells < recordCells && !(rest < 8 && !llrs)) report.leftOver = rest;
    }
  } finally {
    for (const stream of streams) await stream.return();
  }
}
