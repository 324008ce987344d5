import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { detectLayout } from '../../src/nand/index.ts';
import { workspace } from '../support/cli.ts';
import { expectDetected, randomController } from '../support/random-layouts.ts';
import { hasShared, sharedPath } from '../support/shared.ts';

const page = { dataBytes: 2048, spareBytes: 64 };

test.each([14, 21].map((seed) => randomController(seed, { isCommon: true })))('finds $name', expectDetected);

test.skipIf(!hasShared)("finds Qualcomm's layout in one page that was made elsewhere", async () => {
  const raw = readFileSync(sharedPath('nand/out-2048-random1_bch4-64oob.bin'));
  expect(await detectLayout(page, [raw])).toMatchObject({
    controller: { name: 'qcom', strength: 4 },
    decoded: 4,
  });
});

test('a search that is stopped says so', async () => {
  const { raw } = randomController(1).writeDump(2);
  const stopped = await detectLayout(page, [raw], { signal: AbortSignal.abort() });
  expect(stopped).toMatchObject({ layout: undefined, complete: false });
});

test('the command writes a file that --layout takes', () => {
  const { json, write, read } = workspace();
  const { ecc, writeDump } = randomController(5, { isCommon: true });
  const { raw, data } = writeDump(8);
  write('raw', raw);
  expect(json('dump raw --page 2048+64 --detect --out layout.json')).toMatchObject(ecc);
  expect(json('dump raw --layout layout.json --out data').uncorrectable).toBe(0);
  expect(read('data').equals(data)).toBe(true);
});

test.each([
  [4 * 2112, /no page is written/],
  [4 * 2176, /no whole number of pages.*2048\+128/],
])('an erased dump of %i bytes gets its cause', (length, cause) => {
  const { json, write } = workspace();
  write('raw', Buffer.alloc(length, 0xff));
  expect(json('dump raw --page 2048+64 --detect', 1).cause).toMatch(cause);
});
