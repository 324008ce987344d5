/** The BCH code that results and plots compute beside every code, encoded and decoded in earnest. */
import { bytesForBits, copyBits, countOnes, flipBit } from '../../algebra/bits.ts';
import { bestBch, isExtended } from '../../analysis/bch.ts';
import { type BchOptions, createBch, FIELD_BITS, MAX_T } from '../../bch/codec.ts';
import type { Code } from '../../code/code.ts';
import type { Engine } from './engine.ts';
import { decoderSpec } from './spec.ts';

function bchOptionsFor({ n, k }: Code): BchOptions & { dataBits: number } {
  const best = bestBch(n, k);
  const m = 32 - Math.clz32(n - 1);
  if (!best) throw new RangeError(`no BCH code of ${n} bits has ${k} information bits and corrects an error`);
  if (m < FIELD_BITS.min || m > FIELD_BITS.max || best.t > MAX_T) {
    throw new RangeError(
      `the decoder bch needs m from ${FIELD_BITS.min} to ${FIELD_BITS.max} and t up to ${MAX_T}, got m = ${m} and t = ${best.t} for n = ${n}`,
    );
  }
  return { m, t: best.t, dataBits: best.k };
}

const parityOf = (word: Uint8Array) => countOnes(word.reduce((sum, byte) => sum ^ byte)) & 1;

/** A word is the data, zeros up to the BCH code's own k, its parity and, if it is extended, one more parity bit. */
async function bchEngine(code: Code): Promise<Engine> {
  const { n, k } = code;
  const options = bchOptionsFor(code);
  const { t, dataBits } = options;
  const bch = await createBch(options);
  const [sent, message] = [0, 1].map(() => new Uint8Array(bytesForBits(dataBits)));
  const parity = new Uint8Array(bch.parityBytes);
  const data = new Uint8Array(bytesForBits(k));

  const engine: Engine = (count, receive, deliver) => {
    for (let frame = 0; frame < count; frame++) {
      const word = receive(frame).bits();
      copyBits(message, 0, word, 0, dataBits);
      copyBits(parity, 0, word, dataBits, bch.parityBits);
      const { ok, corrected } = bch.decode(message, parity, message);
      // If the overall parity still fails, its own bit is wrong too.
      const errorCount = corrected + (isExtended(n) ? (parityOf(word) + corrected) & 1 : 0);
      const isCorrected = ok && errorCount <= t;
      copyBits(data, 0, isCorrected ? message : word, 0, k);
      deliver(frame, isCorrected, data, ok && errorCount === 0 ? 0 : 1, () => undefined);
    }
  };
  engine.encode = (given, word) => {
    copyBits(sent, 0, given, 0, k);
    word.fill(0).set(sent);
    copyBits(word, dataBits, bch.encode(sent, parity), 0, bch.parityBits);
    if (isExtended(n) && parityOf(word)) flipBit(word, n - 1);
    return word;
  };
  return engine;
}

export const BCH_DECODER = decoderSpec({
  title: 'BCH of the same size',
  input: 'known',
  hasOwnCode: true,
  precisions: ['fixed'],
  iterations: 1,
  options: {},
  settle(_, code) {
    if (code) bchOptionsFor(code);
    return {};
  },
  open: ({ code }) => bchEngine(code),
});
