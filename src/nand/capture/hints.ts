/** Finds the likely mistake when a capture does not decode, by trying its start under other settings. */
import type { Codec } from '../../codec/types.ts';
import { decodeCapture } from './decode.ts';
import { LLR_FORMATS } from './format.ts';
import type { FrameFormat } from './frames.ts';

const TRIED_FRAMES = 4;
/** A float32 takes 4 bytes, and one as text about as many as this. */
const MOST_BYTES_PER_CELL = 26;

/** How much of a capture's start `findCaptureFormat` can use. */
export function headBytesFor({ code }: Codec): number {
  return Math.min(TRIED_FRAMES * MOST_BYTES_PER_CELL * code.n, 2 ** 24);
}

/** The frames that decode among the first few that are not erased. */
async function countDecoded(
  codec: Codec,
  heads: readonly Uint8Array[],
  format: FrameFormat,
): Promise<number> {
  let decoded = 0;
  const enough = new Error();
  try {
    await decodeCapture(
      codec,
      heads.map((head) => [head]),
      () => undefined,
      {
        ...format,
        onFrame({ outcome }, { ok, failed }) {
          decoded += Number(outcome === 'ok');
          if (ok + failed >= TRIED_FRAMES) throw enough;
        },
      },
    );
  } catch (error) {
    // Bytes that are no text rule that format out.
    if (error !== enough && !(error instanceof RangeError)) throw error;
  }
  return decoded;
}

/** The changes to `format` under which most of the first frames decode, the fewest first; or none. */
export async function findCaptureFormat(
  codec: Codec,
  heads: readonly Uint8Array[],
  format: FrameFormat,
): Promise<FrameFormat | undefined> {
  const { code } = codec;
  const kinds = heads.length > 1 ? [] : [undefined, ...LLR_FORMATS].filter((llrs) => llrs !== format.llrs);
  const axes: FrameFormat[][] = [
    [{ invert: !format.invert }],
    [{ bitOrder: format.bitOrder === 'lsb' ? 'msb' : 'lsb' }],
    code.punctured.length > 0 ? [{ withPunctured: !format.withPunctured }] : [],
    code.sentBits % 8 && !format.page ? [{ bitstream: !format.bitstream }] : [],
    kinds.map((llrs) => ({ llrs })),
  ];
  const changes: FrameFormat[] = [{}];
  for (const axis of axes)
    changes.push(...axis.flatMap((one) => changes.map((each) => ({ ...each, ...one }))));
  let best: { change?: FrameFormat; decoded: number } = { decoded: await countDecoded(codec, heads, format) };
  for (const change of changes.slice(1).sort((a, b) => Object.keys(a).length - Object.keys(b).length)) {
    const decoded = await countDecoded(codec, heads, { ...format, ...change });
    if (decoded > best.decoded) best = { change, decoded };
  }
  return best.change;
}
