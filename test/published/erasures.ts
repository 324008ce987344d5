// Why AFF3CT's min-sum loses fewer frames on the erasure channel than ours does: its demodulator gives erased bits
// a faint LLR of alternating sign in place of 0, from which min-sum sometimes guesses its way out of a stopping set.
import { Random } from '../../src/algebra/random.ts';
import { createCodec } from '../../src/index.ts';
import { createDecoder } from '../../src/simulate/index.ts';
import { unpack } from '../reference/linear.ts';
import { sharedCode } from '../support/shared.ts';

const FAINT_LLR = 1e-5;

/** Our decoder on AFF3CT's input. */
export async function withFaintErasures(
  { file, options: { channel: _, ...decoderOptions } },
  erasureRate,
  errors,
) {
  const code = sharedCode(file);
  const [codec, decoder] = [await createCodec(code), await createDecoder(code, decoderOptions)];
  const random = new Random(1);
  const llrs = new Float32Array(code.n);
  const counts = { at: erasureRate, frames: 0, frameErrors: 0 };
  for (let faint = FAINT_LLR; counts.frameErrors < errors; counts.frames++) {
    const data = random.bytes(codec.dataBytes);
    unpack(codec.encode(data), code.n).forEach((bit, i) => {
      const isErased = random.uniform() < erasureRate;
      if (isErased) faint = -faint;
      llrs[i] = isErased ? faint : 1 - 2 * bit;
    });
    if (Buffer.compare(decoder.decode(llrs).data, data) !== 0) counts.frameErrors++;
  }
  return counts;
}
