import { Random } from '../../src/algebra/random.ts';
import { createCodec } from '../../src/index.ts';
import { pack, unpack } from '../reference/linear.ts';

/** Flips each bit of a codeword in turn, or one in every `stride`, and compares `decodeHard` with min-sum. */
export async function trySingleErrors(code, stride = 1, options = {}) {
  const codec = await createCodec(code, options);
  const sent = unpack(codec.encode(new Random(1).bytes(codec.dataBytes)), code.n);
  const word = pack(sent);
  const llrs = Int8Array.from(sent, (bit) => (bit ? -12 : 12));
  const data = Buffer.from(codec.extractData(word));
  const counts = { corrected: 0, onlyByMinSum: 0, undetected: 0, undetectedByMinSum: 0 };
  const flip = (bit) => {
    word[bit >> 3] ^= 0x80 >> (bit & 7);
    llrs[bit] = -llrs[bit];
  };
  for (let bit = 0; bit < code.n; bit += stride) {
    flip(bit);
    const [hard, soft] = [codec.decodeHard(word), codec.decodeSoft(llrs)].map((result) => ({
      isRight: result.ok && data.equals(result.data),
      isWrong: result.ok && !data.equals(result.data),
    }));
    flip(bit);
    counts.corrected += Number(hard.isRight);
    counts.onlyByMinSum += Number(soft.isRight && !hard.isRight);
    counts.undetected += Number(hard.isWrong);
    counts.undetectedByMinSum += Number(soft.isWrong);
  }
  return counts;
}
