import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { detectLayout } from '../../src/nand/index.ts';
import { expectDetected, randomController } from '../support/random-layouts.ts';

const controllers = (first, count, options) =>
  Array.from({ length: count }, (_, index) => randomController(first + index, options));

test.each(controllers(0, 15, { isCommon: true }))("finds $name, with Linux's polynomial", expectDetected);

// Seed 101 meets a weaker code on α^3 before its own.
test.each(controllers(100, 5))('finds $name, with any polynomial', expectDetected);

test('finds nothing in random bytes', async () => {
  const raw = new Random(1).bytes(32 * 2112);
  expect(await detectLayout({ dataBytes: 2048, spareBytes: 64 }, [raw], { seconds: 1000 })).toMatchObject({
    layout: undefined,
    pages: 32,
    complete: true,
  });
});
