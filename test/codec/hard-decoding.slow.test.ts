import { describe, expect, test } from 'vitest';
import { makeFrames, toLlrs } from '../../bench/frames.ts';
import { createCodec, presetCode } from '../../src/index.ts';
import { hasShared, sharedCode } from '../support/shared.ts';

/** Frames that only decodeHard loses, and that only min-sum loses, on the same reads. */
async function compare(code, errorRate, count) {
  const codec = await createCodec(code);
  const lostBy = { hard: 0, minSum: 0 };
  for (const frame of makeFrames(codec, errorRate, count)) {
    const isRight = ({ data }) => Buffer.compare(data, frame.data) === 0;
    const byHard = isRight(codec.decodeHard(frame.read));
    const byMinSum = isRight(codec.decodeSoft(toLlrs([frame], code.n, 12)));
    if (byHard !== byMinSum) lostBy[byHard ? 'minSum' : 'hard']++;
  }
  return lostBy;
}

describe('decodeHard against min-sum alone', () => {
  test.each([0.001, 0.003, 0.0045, 0.008])('loses no frame more on flash-4k at %f', async (errorRate) => {
    expect((await compare(presetCode('flash-4k'), errorRate, 20_000)).hard).toBe(0);
  });

  test.skipIf(!hasShared).each([
    ['WIFI_540_648.alist', 0.005],
    ['WIMAX_288_576.alist', 0.02],
    ['MACKAY_504_1008.alist', 0.025],
    ['CCSDS_64_128.alist', 0.03],
    ['10GBPS-ETHERNET_1723_2048.alist', 0.008],
  ])('is no worse on %s at %f, within sampling error', async (file, errorRate) => {
    const { hard, minSum } = await compare(sharedCode(file), errorRate, 100_000);
    console.log(`${file}: ${hard} frames lost by decodeHard alone, ${minSum} by min-sum alone`);
    expect(hard - minSum).toBeLessThanOrEqual(3 * Math.sqrt(hard + minSum));
  });
});
