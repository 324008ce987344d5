import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { Code, createCodec, puncture } from '../../src/index.ts';
import { resolveChannel } from '../../src/simulate/channels/index.ts';
import { DECODERS, resolveDecoder } from '../../src/simulate/decoders/settings.ts';
import { createDecoder } from '../../src/simulate/index.ts';
import { MonteCarlo } from '../../src/simulate/monte-carlo.ts';
import { decodeInDoubles } from '../reference/float-decoders.ts';
import { pack, unpack } from '../reference/linear.ts';

const RECIPE = 'qc:z=11,rows=6,cols=13,weight=3/4/5/2';
const code = codeFromRecipe(RECIPE);
const codec = await createCodec(code);
const rows = Array.from({ length: code.m }, (_, row) => [...code.row(row)]);
const dataOf = (bits) => pack(Array.from(code.informationPositions, (position) => bits[position]));

/** Odd multiples of 1/8, on which a few iterations of min-sum are exact in either precision. */
function noisyFrame(random, decoder) {
  const noise = 0.25 + 0.6 * random.uniform();
  return unpack(codec.encode(random.bytes(codec.dataBytes)), code.n).map((bit) => {
    if (decoder === 'peeling') return random.uniform() < noise - 0.2 ? 0 : 1 - 2 * bit;
    const llr = 2 * (1 - 2 * bit + noise * random.gaussian());
    return decoder === 'sum-product' || decoder === 'hybrid'
      ? Math.fround(llr)
      : (Math.floor(4 * llr) + 0.5) / 4;
  });
}

test.each([
  { decoder: 'sum-product', schedule: 'flooding', iterations: 4 },
  { decoder: 'sum-product', schedule: 'layered', iterations: 3 },
  { decoder: 'min-sum', schedule: 'flooding', iterations: 5 },
  { decoder: 'min-sum', schedule: 'layered', precision: 'float', offset: 0.25, iterations: 6 },
  ...['quantized-sum-product', 'soft-xor'].flatMap((decoder) => [
    { decoder, iterations: 8 },
    { decoder, integerBits: 3, fractionBits: 5, schedule: 'layered', iterations: 4 },
    { decoder, integerBits: 2, fractionBits: 1, iterations: 4 },
  ]),
  { decoder: 'hybrid', iterations: 1 },
  { decoder: 'gallager-a', iterations: 8 },
  { decoder: 'gallager-b', iterations: 8 },
  { decoder: 'gallager-b', threshold: 2, iterations: 8 },
  { decoder: 'majority-logic' },
  { decoder: 'weighted-majority-logic' },
  { decoder: 'simple-bit-flip', iterations: 15 },
  { decoder: 'weighted-bit-flip', iterations: 15 },
  { decoder: 'weighted-bit-flip', ownWeight: 0.5, iterations: 15 },
  { decoder: 'peeling' },
])('%j equals the reference', async (options) => {
  const decoder = await createDecoder(code, options);
  const random = new Random(1);
  const outcomes = new Set();
  for (let frame = 0; frame < 120; frame++) {
    const llrs = noisyFrame(random, options.decoder);
    const { ok, iterations, bits } = decodeInDoubles(rows, llrs, decoder.settings);
    expect(decoder.decode(Float32Array.from(llrs))).toEqual({ ok, iterations, data: dataOf(bits) });
    if (iterations > 0) outcomes.add(ok);
  }
  expect(outcomes.size).toBe(2);
});

test('majority logic corrects any two errors of the (15, 7) geometry code, which has four orthogonal checks', async () => {
  const geometry = Code.fromShifts(15, [[[7, 8, 10, 14]]]);
  const decoder = await createDecoder(geometry, { decoder: 'majority-logic' });
  const data = Uint8Array.of(0b1011_0010);
  const bits = unpack((await createCodec(geometry)).encode(data), 15);
  for (let first = 0; first < 15; first++) {
    for (let second = 0; second <= first; second++) {
      const llrs = Float32Array.from(
        bits,
        (bit, i) => (1 - 2 * bit) * (i === first || i === second ? -1 : 1),
      );
      expect(decoder.decode(llrs)).toMatchObject({ ok: true, data });
    }
  }
});

describe.each([
  // `bch` has a code of its own, and bch.test.ts.
  ...Object.keys(DECODERS).flatMap((decoder) => (['module', 'bch'].includes(decoder) ? [] : { decoder })),
  { precision: 'float' },
  { schedule: 'flooding', scale: 1 },
])('%j', async (options) => {
  const code = codeFromRecipe(
    options.decoder === 'window'
      ? 'coupled:gamma=3,kappa=7,z=11,length=4,cut=1/3/5'
      : RECIPE + ({ turbo: ',turbo=16', 'fft-sum-product': ',field=4' }[options.decoder] ?? ''),
  );
  const codec = await createCodec(code);
  const random = new Random(2);
  const data = codec.extractData(codec.encode(random.bytes(codec.dataBytes)));
  const signs = unpack(codec.encode(data), code.n).map((bit) => 1 - 2 * bit);

  test('takes infinities as certainty and NaN as 0, and is none the worse for them', async () => {
    const decoder = await createDecoder(code, { ...options, iterations: 500 });
    const extremes = [
      Number.NaN,
      Number.POSITIVE_INFINITY,
      Number.NEGATIVE_INFINITY,
      3e38,
      -3e38,
      1e-44,
      -0,
      0,
    ];
    const wild = Float32Array.from(signs, () => extremes[random.below(extremes.length)]);
    const tamed = wild.map((llr) => (Math.abs(llr) > 1 ? Math.sign(llr) * 1e6 : 0));
    expect(decoder.decode(wild)).toEqual(decoder.decode(tamed));
    expect(decoder.decode(Float32Array.from(signs, (sign) => sign / 0))).toEqual({
      ok: true,
      iterations: 0,
      data,
    });
    if (DECODERS[decoder.settings.decoder].input === 'known') return;
    // A NaN made anywhere would spread along these rows and spoil the frame.
    const holed = Float32Array.from(signs, (sign, i) => (i % 9 === 0 ? Number.NaN : sign / 0));
    expect(decoder.decode(holed)).toMatchObject({ ok: true, data });
    expect(decoder.decode(new Float32Array(code.n).fill(Number.NaN)).ok).toBe(false);
  });

  test('gives a frame the same result alone as among others', async () => {
    const settings = resolveDecoder(options);
    const [channel, at] = settings.decoder === 'peeling' ? ['bec', 0.35] : ['awgn', 3];
    const stream = { seed: 1, at, model: resolveChannel({ channel }, code.rate).modelAt(at) };
    const loop = await MonteCarlo.create(code, settings);
    const decoder = await createDecoder(code, options);
    const alone = Array.from({ length: 90 }, (_, frame) => {
      const sent = loop.draw(stream, frame);
      const { data: decoded, iterations } = decoder.decode(sent.llrs);
      return { iterations, frameErrors: Math.abs(Buffer.compare(decoded, sent.data)) };
    });
    const slices = alone.map((_, firstFrame) => ({ firstFrame, frames: 1 }));
    expect(loop.run(stream, slices).tallies).toMatchObject(alone);
  });
});

test('punctured bits are unknown whatever their LLRs say', async () => {
  const punctured = puncture(code, 11);
  const llrs = Float32Array.from({ length: code.n }, (_, i) => (punctured.punctured.includes(i) ? -1e6 : 2));
  for (const precision of ['int8', 'float']) {
    expect((await createDecoder(punctured, { precision })).decode(llrs)).toMatchObject({
      ok: true,
      data: new Uint8Array(codec.dataBytes),
    });
  }
});

test.each(['min-sum', 'sum-product', 'hard-read', 'bit-flip', 'gallager-b', 'majority-logic'])(
  '%s is ok with one unknown bit, and not with a codeword of them',
  async (decoder) => {
    const { decode } = await createDecoder(code, { decoder });
    const word = unpack(codec.encode(new Uint8Array(codec.dataBytes).fill(0x80, 0, 1)), code.n);
    const inputs = [word.map((_, bit) => Number(bit > 0)), word.map((bit) => 1 - bit)];
    expect(inputs.map((llrs) => decode(Float32Array.from(llrs)).ok)).toEqual([true, false]);
  },
);
