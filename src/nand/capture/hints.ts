/** Finds the likely mistake when a capture does not decode, by trying its start under other settings. */
import type { Codec } from '../../codec/types.ts';
import { type CaptureReport, decodeCapture } from './decode.ts';
import { LLR_FORMATS } from './format.ts';
import type { FrameFormat } from './frames.ts';

const TRIED_FRAMES = 4;
/** A float32 takes 4 bytes, and one as text about as many as this. */
const MOST_BYTES_PER_CELL = 26;

/** How much of a capture's start `findCaptureFormat` can use. */
export function headBytesFor({ code }: Codec): number {
  return Math.min(TRIED_FRAMES * MOST_BYTES_PER_CELL * code.n, 2 ** 24);
}

/** Counts the first frames, up to the one at which `isEnough`. */
async function tryFormat(
  codec: Codec,
  heads: readonly Uint8Array[],
  format: FrameFormat,
  isEnough: (report: CaptureReport) => boolean,
): Promise<{ frames: number; failed: number }> {
  let last = { frames: 0, failed: 0 };
  const enough = new Error();
  try {
    await decodeCapture(
      codec,
      heads.map((head) => [head]),
      () => undefined,
      {
        ...format,
        onFrame(_, report) {
          last = report;
          if (isEnough(report)) throw enough;
        },
      },
    );
  } catch (error) {
    // Bytes that are no text rule that format out.
    if (error !== enough && !(error instanceof RangeError)) throw error;
  }
  return last;
}

/** The changes to `format` under which most of the first frames decode, the fewest first; or none. */
export async function findCaptureFormat(
  codec: Codec,
  heads: readonly Uint8Array[],
  format: FrameFormat,
): Promise<FrameFormat | undefined> {
  const { code } = codec;
  // Taken as binary LLRs, ASCII is all positive, and so the zero codeword.
  const formats = heads[0].some((byte) => byte > 0x7f) ? LLR_FORMATS : (['text'] as const);
  const kinds = heads.length > 1 ? [] : [undefined, ...formats].filter((llrs) => llrs !== format.llrs);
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
  // Erased frames count as read, since inverting one gives the zero codeword of any code.
  const given = await tryFormat(codec, heads, format, ({ ok, failed }) => ok + failed >= TRIED_FRAMES);
  const isEnough = ({ frames, failed }: CaptureReport) =>
    frames >= Math.max(given.frames, TRIED_FRAMES) || failed >= TRIED_FRAMES;
  let best: { change?: FrameFormat; read: number } = { read: given.frames - given.failed };
  for (const change of changes.slice(1).sort((a, b) => Object.keys(a).length - Object.keys(b).length)) {
    const { frames, failed } = await tryFormat(codec, heads, { ...format, ...change }, isEnough);
    if (frames - failed > best.read) best = { change, read: frames - failed };
  }
  return best.change;
}
