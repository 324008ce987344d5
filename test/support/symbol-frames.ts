import { expect } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { openDecoder } from '../../src/simulate/decoders/decoder.ts';
import { resolveDecoder } from '../../src/simulate/decoders/settings.ts';
import { unpackSymbols } from '../../src/topics/nonbinary/symbols.ts';
import { unpack } from '../reference/linear.ts';
import { decodeByConvolution, likelihoodsOf } from '../reference/symbols.ts';

/** Random data, sent through Gaussian noise. */
export function noisyFrame(codec, deviation, random) {
  const word = codec.encode(random.bytes(codec.dataBytes));
  const llrs = Float32Array.from(
    unpack(word, codec.code.n),
    (bit) => (2 * (1 - 2 * bit + deviation * random.gaussian())) / deviation ** 2,
  );
  return { data: codec.extractData(word), word, llrs };
}

/** All that the engine delivers for each frame's LLRs. */
export function decodeAll(code, engine, frames) {
  const results = [];
  engine(
    frames.length,
    (frame) => ({ floats: () => frames[frame] }),
    (frame, ok, _, iterations, copyWord, copyLlrs) => {
      const symbols = Array.from(unpackSymbols(code, copyWord(), code.symbolCount));
      results[frame] = { ok, iterations, symbols, llrs: copyLlrs() };
    },
  );
  return results;
}

/** The noise must be heavy enough that no message saturates. */
export async function expectLikeConvolution(code, options, { deviation, frames, llrTolerance = 0.005 }) {
  const settings = resolveDecoder(options, code);
  const { codec, engine } = await openDecoder(code, settings);
  const random = new Random(3);
  const inputs = Array.from({ length: frames }, () => noisyFrame(codec, deviation, random).llrs);
  const results = decodeAll(code, engine, inputs);
  results.forEach(({ llrs, ...outcome }, frame) => {
    const { llrs: exact, ...expected } = decodeByConvolution(
      code,
      likelihoodsOf(code, inputs[frame]),
      settings,
    );
    expect(outcome).toEqual(expected);
    expect(Math.max(...exact.map((llr, bit) => Math.abs(llr - llrs[bit])))).toBeLessThan(llrTolerance);
  });
  expect(results.some(({ iterations }) => iterations > 1)).toBe(true);
}
