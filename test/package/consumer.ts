// Compiled against the installed declarations. The expected errors show that the types have not decayed to any.
import { createCodec, presetCode } from 'flash-ldpc';
import { createBch } from 'flash-ldpc/bch';
import { decodeCapture } from 'flash-ldpc/nand';
import { createDecodeStream, createEncodeStream, type ImageReport } from 'flash-ldpc/streams';

const codec = await createCodec(presetCode('flash-4k'), { iterations: 10 });
export const ok: boolean = codec.decodeSoft(new Int8Array(codec.code.n)).ok;
export const erased: boolean | undefined = codec.decodeSoft(new Float32Array(codec.code.n)).erased;
export const parity: Uint8Array = (await createBch({ m: 13, t: 8 })).encode(new Uint8Array(512));
export const frames: number = (await decodeCapture(codec, [[parity]], () => {}, { llrs: 'int8' })).frames;
export const reports: ImageReport[] = [];
export const response = new Response(
  new Blob(['text'])
    .stream()
    .pipeThrough(createEncodeStream(codec))
    .pipeThrough(new CompressionStream('gzip'))
    .pipeThrough(new DecompressionStream('gzip'))
    .pipeThrough(createDecodeStream(codec, { onReport: (report) => reports.push(report) })),
);

// @ts-expect-error: LLRs are signed.
codec.decodeSoft(new Uint8Array(codec.code.n));
// @ts-expect-error: a stream takes a codec, not a code.
createEncodeStream(codec.code);
