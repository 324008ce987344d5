import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { createCodec, puncture, restorePunctured } from '../../src/index.ts';
import { unpack } from '../reference/linear.ts';

const code = codeFromRecipe('qc:z=32,rows=4,cols=12');
const codec = await createCodec(code);
const random = new Random(1);
const data = Array.from({ length: 40 }, () => codec.extractData(codec.encode(random.bytes(codec.dataBytes))));
const signs = data.map((bytes) => unpack(codec.encode(bytes), code.n).map((bit) => 1 - 2 * bit));
const noisy = (frame, deviation) => frame.map((sign) => sign + deviation * random.gaussian());

describe.each([Float32Array, Float64Array])('$name', (type) => {
  const llrs = noisy(signs[0], 0.55);
  const corrected = llrs.filter((llr, bit) => llr * signs[0][bit] < 0).length;

  test.each([1e-30, 0.01, 1, 1e30])('decodes at a scale of %d', (scale) => {
    expect(corrected).toBeGreaterThan(8);
    const scaled = type.from(llrs, (llr) => llr * scale);
    expect(codec.decodeSoft(scaled)).toMatchObject({ ok: true, data: data[0], corrected });
  });

  test.each([1e9, Number.POSITIVE_INFINITY])('known bits at %d and NaN leave the scale alone', (known) => {
    const mixed = type.from(llrs, (llr, bit) =>
      bit < 100 ? known * signs[0][bit] : bit % 50 ? llr : Number.NaN,
    );
    expect(codec.decodeSoft(mixed)).toMatchObject({ ok: true, data: data[0] });
    expect(codec.decodeSoft(mixed.fill(Number.NaN)).ok).toBe(false);
  });

  test('a batch gives what its frames give alone, at any mix of scales', () => {
    const frames = signs.map((frame, i) => noisy(frame, 0.7).map((llr) => llr * 3 ** (i - 20)));
    const alone = frames.map((frame) => codec.decodeSoft(type.from(frame)));
    const batch = codec.decodeSoftBatch(type.from(frames.flat()));
    expect(codec.prefersBatches).toBe(true);
    expect(new Set(batch.ok).size).toBe(2);
    expect([...batch.iterations]).toEqual(alone.map(({ iterations }) => iterations));
    expect([...batch.data]).toEqual(alone.flatMap(({ data }) => [...data]));
  });

  test('with a fixed gain, they are rounded to int8, but never to 0', async () => {
    const [doubling, plain] = await Promise.all([2, 1].map((llrGain) => createCodec(code, { llrGain })));
    const floats = type.from(noisy(signs[1], 0.9), (llr) => 3 * llr);
    const rounded = Int8Array.from(
      floats,
      (llr) => Math.sign(llr) * Math.max(Math.round(2 * Math.abs(llr)), 1),
    );
    expect(doubling.decodeSoft(floats)).toEqual(plain.decodeSoft(rounded));
  });

  test('restorePunctured keeps the type, and a wrong length is refused', () => {
    const sent = type.from(llrs.slice(2));
    expect(restorePunctured(puncture(code, [0, 2]), sent)).toEqual(type.of(0, sent[0], 0, ...sent.slice(1)));
    expect(() => codec.decodeSoft(sent)).toThrow(/384.*382/);
  });
});
