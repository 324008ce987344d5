// A code of one's own, and a read with more errors than hard decoding can correct.
import { countDifferingBits, createCodec } from 'flash-ldpc';
import { quasiCyclicCode } from 'flash-ldpc/construct';

const code = quasiCyclicCode({ circulantSize: 64, blockRows: 6, blockColumns: 24 });
const codec = await createCodec(code);
const data = Uint8Array.from({ length: codec.dataBytes }, (_, byte) => 37 * byte);
const word = codec.encode(data);

// A positive LLR means 0. Every 13th bit is read wrongly, but the reader knows that it was unsure.
const read = word.slice();
const llrs = new Int8Array(code.n);
for (let bit = 0; bit < code.n; bit++) {
  const mask = 0x80 >> (bit % 8);
  const isWrong = bit % 13 === 0;
  if (isWrong) read[bit >> 3] ^= mask;
  llrs[bit] = (read[bit >> 3] & mask ? -1 : 1) * (isWrong ? 4 : 20);
}

console.log(`(${code.n}, ${code.k}) code, ${countDifferingBits(word, read)} wrong bits`);
console.log('hard:', codec.decodeHard(read).ok);
const soft = codec.decodeSoft(llrs);
console.log('soft:', soft.ok && countDifferingBits(soft.data, data) === 0);
