import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { intelCode, motorolaCode } from '../../src/construct/standards/dual-diagonal.ts';
import { createPacketCodec } from '../../src/construct/standards/packet-codec.ts';
import { curveOf, simulate } from '../../src/simulate/index.ts';

test("Motorola's rate 1/2 loses as many frames at 1.25 dB as in an independent run, 243 of 5000", async () => {
  const decoder = { decoder: 'sum-product', schedule: 'flooding', iterations: 50 };
  const options = { channel: 'awgn', at: [1.25], frames: 5000, errors: 5000, workers: 1, ...decoder };
  const [{ frames, frameErrors }] = curveOf(await simulate(motorolaCode('1/2'), options)).points;
  expect(frames).toBe(5000);
  // Both counts are samples. Two of one rate differ by over 3.29 standard errors once in a thousand times.
  const pooled = (frameErrors + 243) / (2 * frames);
  expect(Math.abs(frameErrors - 243)).toBeLessThan(3.29 * Math.sqrt(2 * frames * pooled * (1 - pooled)));
});

test.each([
  ['Motorola 1/2', motorolaCode('1/2')],
  ['Motorola 2/3', motorolaCode('2/3')],
  ['Motorola 3/4', motorolaCode('3/4')],
  ['Intel 1/2', intelCode('1/2')],
  ['Intel 2/3', intelCode('2/3')],
])('%s carries packets of every size up to two codewords, through erased bits', async (_, model) => {
  const random = new Random(1);
  for (let bytes = 1; bytes <= 220; bytes++) {
    const codec = await createPacketCodec(model, bytes);
    const packet = random.bytes(bytes);
    const sent = codec.encode(packet);
    const llrs = Int8Array.from({ length: codec.sentBits }, (_, i) =>
      (sent[i >> 3] << (i & 7)) & 128 ? -8 : 8,
    );
    llrs[random.below(8 * bytes)] = 0;
    expect(codec.decodeSoft(llrs)).toMatchObject({ ok: true, data: packet });
  }
});
