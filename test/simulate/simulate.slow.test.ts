import { expect, test } from 'vitest';
import { Code } from '../../src/index.ts';
import { createDecoder, curveOf, simulate } from '../../src/simulate/index.ts';
import { hasShared, sharedCode } from '../support/shared.ts';

/** Where the line through two points on a log scale meets a frame error rate of 1e-3. */
async function decibelsAtTarget(code, options) {
  const [low, high] = curveOf(await simulate(code, { channel: 'awgn', errors: 1000, ...options })).points;
  expect([low.fer > 1e-3, high.fer < 1e-3]).toEqual([true, true]);
  return low.at + ((high.at - low.at) * Math.log(low.fer / 1e-3)) / Math.log(low.fer / high.fer);
}

test.skipIf(!hasShared).each([
  ['WIFI_540_648.alist', [4, 4.3]],
  ['WIMAX_288_576.alist', [2.45, 2.8]],
])('int8 min-sum is within 0.1 dB of floating point on %s', async (file, at) => {
  const int8 = await decibelsAtTarget(sharedCode(file), { at, precision: 'int8' });
  const float = await decibelsAtTarget(sharedCode(file), { at, precision: 'float' });
  console.log(
    `${file}: FER 1e-3 at ${int8.toFixed(3)} dB in int8 and ${float.toFixed(3)} dB in floating point`,
  );
  expect(int8 - float).toBeLessThan(0.1);
});

test("Gallager A fails on exactly 155 patterns of three errors in Tanner's code", async () => {
  const code = Code.fromShifts(
    31,
    [1, 5, 25].map((row) => [1, 2, 4, 8, 16].map((column) => (row * column) % 31)),
  );
  const decoder = await createDecoder(code, { decoder: 'gallager-a', iterations: 50 });
  const llrs = new Float32Array(155);
  let failures = 0;
  for (let a = 0; a < 155; a++) {
    for (let b = 0; b < a; b++) {
      for (let c = 0; c < b; c++) {
        llrs.fill(1);
        for (const position of [a, b, c]) llrs[position] = -1;
        const { ok, data } = decoder.decode(llrs);
        if (!ok || data.some(Boolean)) failures++;
      }
    }
  }
  expect(failures).toBe(155);
});
