import { createCodec } from '../../src/index.ts';
import { createDecoder } from '../../src/simulate/index.ts';

/**
 * The frame error rate of a tiny code, summed over all data and all outputs of a channel. `outputs` lists each LLR
 * with its probability given a 0 and a 1.
 */
export async function exactRate(code, decoderOptions, outputs) {
  const [codec, decoder] = [await createCodec(code), await createDecoder(code, decoderOptions)];
  const words = Array.from({ length: 2 ** code.k }, (_, value) => {
    const data = value << (8 - code.k);
    const word = codec.encode(Uint8Array.of(data));
    return {
      data,
      bits: Array.from({ length: code.n }, (_, bit) => (word[bit >> 3] >> (7 - (bit & 7))) & 1),
    };
  });
  let rate = 0;
  for (let pattern = 0; pattern < outputs.length ** code.n; pattern++) {
    const read = Array.from(
      { length: code.n },
      (_, bit) => outputs[Math.floor(pattern / outputs.length ** bit) % outputs.length],
    );
    const [decoded] = decoder.decode(Float32Array.from(read, ({ llr }) => llr)).data;
    for (const { data, bits } of words)
      if (data !== decoded) rate += bits.reduce((product, sent, bit) => product * read[bit].given[sent], 1);
  }
  return rate / words.length;
}

export const bscOutputs = (p) => [
  { llr: Math.log((1 - p) / p), given: [1 - p, p] },
  { llr: -Math.log((1 - p) / p), given: [p, 1 - p] },
];
