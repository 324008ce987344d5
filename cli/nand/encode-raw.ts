import { createCodec } from '../../src/codec/codec.ts';
import { encodeCapture } from '../../src/nand/capture/encode.ts';
import { chunksWithProgress, openInput } from '../io/input.ts';
import { Output } from '../io/output.ts';
import { formatCount, printResult } from '../io/print.ts';
import { resolveCode } from '../resolve-code.ts';
import { formatOf, type RawFlags } from './raw-flags.ts';

export async function encodeRaw(from: string, to: string, flags: RawFlags): Promise<void> {
  const input = openInput(from);
  const codec = await createCodec(await resolveCode(flags.code, flags));
  const output = new Output(to);
  const { frames, paddingBits } = await encodeCapture(
    codec,
    chunksWithProgress(input),
    (bytes) => output.write(bytes),
    formatOf(flags),
  );
  const out = output.finish();
  printResult(
    flags.json,
    { frames, paddingBits, out },
    [
      ['frames', `${formatCount(frames)}, each ${codec.code.k} bits in a codeword of ${codec.code.sentBits}`],
      [
        'padding',
        paddingBits > 0 && `${formatCount(paddingBits)} zero bits at the end, which decode gives back too`,
      ],
      ['written to', out],
    ],
    output,
  );
}
