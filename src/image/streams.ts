/** Images as Web streams, or in one call: the entry `flash-ldpc/streams`. */

import { joinBytes } from '../algebra/bits.ts';
import { checkArray, checkBoolean, checkCallback, checkInteger, checkOptions } from '../algebra/checks.ts';
import { type Code, checkCode } from '../code/code.ts';
import { interleave } from '../code/interleave.ts';
import { checkCodec } from '../codec/check-codec.ts';
import type { Codec } from '../codec/types.ts';
import { ChunkGatherer } from './chunk-gatherer.ts';
import { ImageReader, type ImageReport, type Piece } from './reader.ts';
import { MIN_IMAGE_DATA_BITS } from './sector.ts';
import { copiesForSector } from './short-codes.ts';
import { transformBytes } from './transform.ts';
import { ImageWriter } from './writer.ts';

export type { ByteRange, ImageReport } from './reader.ts';

export interface EncodeStreamOptions {
  /** The input's length, if known. Every codeword then has it, so a cut-off image can say what it lacks. */
  fileBytes?: number;
}

export interface DecodeStreamOptions {
  /** Whether to go on past damage, with zeros for lost bytes, instead of erroring. Default false. */
  bestEffort?: boolean;
  /** Called once all input is read, before the stream closes or errors. */
  onReport?: (report: ImageReport) => void;
}

/** The image format keeps its highest 48-bit number for an unknown length. */
const MAX_FILE_BYTES = 2 ** 48 - 2;
/** A transform cannot pause inside a chunk, and a few bytes of input can claim a gap of terabytes. */
const MAX_ZEROS_PER_CHUNK = 2 ** 28;

function describeDamage({ isImage, codewords, lost }: ImageReport): string {
  if (!isImage) return 'the input is not a flash-ldpc image';
  if (codewords === 0) return 'nothing recovered: the image is ruined, or was written with another code';
  if (lost.length === 0) return 'the image is damaged, though no byte of the file is lost';
  const [{ start, end }] = lost;
  const others = lost.length > 1 ? `, in the first of ${lost.length} ranges` : '';
  return `the image is damaged: bytes ${start} to ${end ?? 'the end'} are lost${others}`;
}

/** What a decoding stream errors with when its input is not an intact image. */
export class ImageError extends Error {
  override readonly name = 'ImageError';
  readonly report: ImageReport;

  constructor(report: ImageReport) {
    super(describeDamage(report));
    this.report = report;
  }
}

/** The code that the commands store with: `code`, or interleaved copies of it if its k is under `leastDataBits`. */
export function storageCode(code: Code, leastDataBits = MIN_IMAGE_DATA_BITS): Code {
  if (checkCode(code).k === 0 || code.k >= leastDataBits) return code;
  const copies = copiesForSector(code);
  return interleave(code, copies).named(`${copies} x ${code.name}`);
}

/** Turns a file into the image that `flash-ldpc encode` writes. */
export function createEncodeStream(
  codec: Codec,
  options: EncodeStreamOptions = {},
): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
  checkCodec(codec);
  checkOptions('options', options, ['fileBytes']);
  const { fileBytes } = options;
  if (fileBytes !== undefined) checkInteger('fileBytes', fileBytes, 0, MAX_FILE_BYTES);
  const writer = new ImageWriter(codec, fileBytes);
  const wrongLength = (actual: string) =>
    new RangeError(`the input must have fileBytes = ${fileBytes} bytes, got ${actual}`);
  return transformBytes(
    (chunk, output) => {
      const total = writer.fileBytes + chunk.length;
      if (total > (fileBytes ?? total)) throw wrongLength(`at least ${total}`);
      for (const codeword of writer.write(chunk)) output.add(codeword);
    },
    (output) => {
      if (writer.fileBytes < (fileBytes ?? 0)) throw wrongLength(`${writer.fileBytes}`);
      for (const codeword of writer.end()) output.add(codeword);
    },
  );
}

/**
 * Corrects an image and gives its file. Without `bestEffort`, the output is always a true start of the file,
 * and the stream errors with an `ImageError` unless the image was intact.
 */
export function createDecodeStream(
  codec: Codec,
  options: DecodeStreamOptions = {},
): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
  return transformBytes(...decodingSteps(codec, options));
}

function decodingSteps(codec: Codec, options: DecodeStreamOptions): Parameters<typeof transformBytes> {
  checkCodec(codec);
  checkOptions('options', options, ['bestEffort', 'onReport']);
  const { bestEffort = false, onReport = () => {} } = options;
  checkBoolean('bestEffort', bestEffort);
  checkCallback('onReport', onReport);
  const reader = new ImageReader(codec, true);
  let sentBytes = 0;
  let hasStopped = false;

  /** After a gap that is not filled, reading goes on only to complete the report. Returns the zeros to spare. */
  function send(pieces: Iterable<Piece>, output: ChunkGatherer): number {
    let zerosLeft = bestEffort ? MAX_ZEROS_PER_CHUNK : 0;
    for (const { offset, bytes } of pieces) {
      const gap = offset - sentBytes;
      hasStopped ||= gap > zerosLeft;
      if (hasStopped) continue;
      if (gap > 0) output.addZeros(gap);
      output.add(bytes);
      zerosLeft -= gap;
      sentBytes = offset + bytes.length;
    }
    return zerosLeft;
  }

  return [
    (chunk, output) => send(reader.write(chunk), output),
    (output) => {
      const zerosLeft = send(reader.end(), output);
      const { report } = reader;
      onReport(report);
      if (hasStopped || report.codewords === 0 || !(report.intact || bestEffort))
        throw new ImageError(report);
      const lostEnd = (report.fileBytes ?? 0) - sentBytes;
      if (lostEnd > 0 && lostEnd <= zerosLeft) output.addZeros(lostEnd);
    },
  ];
}

function joined(fill: (output: ChunkGatherer) => void): Uint8Array<ArrayBuffer> {
  const chunks: Uint8Array[] = [];
  const output = new ChunkGatherer((chunk) => chunks.push(chunk));
  fill(output);
  output.flush();
  return joinBytes(chunks);
}

/** The image of `bytes`, as `flash-ldpc encode` writes it. */
export function encodeBytes(codec: Codec, bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  checkCodec(codec);
  checkArray('bytes', bytes, Uint8Array);
  const writer = new ImageWriter(codec, bytes.length);
  return joined((output) => {
    for (const codewords of [writer.write(bytes), writer.end()])
      for (const codeword of codewords) output.add(codeword);
  });
}

/** Corrects an image. Without `bestEffort`, it throws an `ImageError` unless the image was intact. */
export function decodeBytes(
  codec: Codec,
  image: Uint8Array,
  options: Pick<DecodeStreamOptions, 'bestEffort'> = {},
): { data: Uint8Array<ArrayBuffer>; report: ImageReport } {
  checkArray('image', image, Uint8Array);
  checkOptions('options', options, ['bestEffort']);
  const reports: ImageReport[] = [];
  const [write, end] = decodingSteps(codec, { ...options, onReport: (report) => reports.push(report) });
  const data = joined((output) => {
    write(image, output);
    end(output);
  });
  return { data, report: reports[0] };
}
