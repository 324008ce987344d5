/** Decodes a stream of bytes as the text that its opening shows it to be. */

import { utf16EncodingOf, whyNotText } from '../../src/algebra/text.ts';
import { TraceFormatError } from './trace-error.ts';

const SAMPLE_BYTES = 1024;
/** Chunks are decoded in slices, so that memory does not follow their size. */
const SLICE_BYTES = 65_536;

function decoderFor(sample: Uint8Array): TextDecoder {
  const objection = whyNotText(sample);
  if (objection) throw new TraceFormatError(1, objection);
  // Legacy code pages pass as UTF-8: they differ only in comments and names, which are not used.
  return new TextDecoder(utf16EncodingOf(sample));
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
