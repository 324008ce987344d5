import { createCodec } from '../../src/codec/codec.ts';
import { baseMatrix, coupledCode } from '../../src/topics/coupled/construct.ts';
import { pack, unpack } from '../reference/linear.ts';

export function randomCoupling(random, { gamma, kappa, circulantSize, memory, length }) {
  const partition = baseMatrix({ gamma, kappa }, () => random.below(memory + 1));
  partition[0][0] = memory;
  const powers = baseMatrix({ gamma, kappa }, () => random.below(circulantSize));
  return { partition, powers, circulantSize, length };
}

/** A random codeword of a chain, as bits and as each replica's packed bits. */
export async function sendChain(coupling, random) {
  const code = coupledCode(coupling);
  const codec = await createCodec(code);
  const bits = unpack(codec.encode(random.bytes(codec.dataBytes)), code.n);
  const size = code.n / coupling.length;
  const replicas = Array.from({ length: coupling.length }, (_, i) =>
    pack(bits.slice(i * size, (i + 1) * size)),
  );
  return { code, codec, bits, replicas };
}

export const gaussianLlrs = (bits, deviation, random, level = 12) =>
  Int8Array.from(bits, (bit) =>
    Math.max(-128, Math.min(127, Math.round(level * (1 - 2 * bit + deviation * random.gaussian())))),
  );

export function pushAll(decoder, llrs) {
  const decided = [];
  for (let bit = 0; bit < llrs.length; bit += decoder.replicaBits)
    decided.push(decoder.push(llrs.subarray(bit, bit + decoder.replicaBits)));
  return decided.filter(Boolean);
}

export const decodeChain = (decoder, llrs) => [...pushAll(decoder, llrs), ...decoder.finish()];
