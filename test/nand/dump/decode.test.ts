import { expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { presetCode } from '../../../src/index.ts';
import { controllerLayout, ldpcLayout, parseLayout } from '../../../src/nand/index.ts';
import { readDump, writeDump } from '../../support/dumps.ts';
import { expectSameBytes, withErrors } from '../../support/noise.ts';

const page = { dataBytes: 2048, spareBytes: 64 };
const PAGE_BYTES = 2112;
const atmel = controllerLayout('atmel', page);
const data = new Random(1).bytes(12 * 2048);

test.each(['linux', 'qcom', 'broadcom', 'gpmi', 'atmel'])(
  '%s: a chunk with up to t zeros is erased',
  async (name) => {
    const raw = Buffer.alloc(PAGE_BYTES, 0xff).fill(0xf7, 100, 104);
    const layout = controllerLayout(name, page, { strength: 4 });
    const { report, output } = await readDump(layout, raw);
    expect(report).toMatchObject({ erased: 4, erasedFlips: 4, corrected: 0, rber: null });
    expectSameBytes(output, Buffer.alloc(2048, 0xff));
    expect((await readDump(layout, raw.fill(0xf7, 104, 105))).report).toMatchObject({
      erased: 3,
      uncorrectable: 1,
    });
  },
);

test('written data with a single zero is not erased, and pages of ones can stay erased', async () => {
  const sparse = Buffer.alloc(4096, 0xff).fill(0xfe, 0, 1);
  const layout = controllerLayout('linux', page);
  expectSameBytes((await readDump(layout, (await writeDump(layout, sparse)).output)).output, sparse);
  const { report, output } = await writeDump(atmel, sparse.subarray(0, 4000), { keepErased: true });
  expect(report).toEqual({ pages: 2, erasedPages: 1, paddingBytes: 96 });
  expectSameBytes(output.subarray(PAGE_BYTES), Buffer.alloc(PAGE_BYTES, 0xff));
});

test('bad blocks are marked in the first, second or last page, by more than one bit', async () => {
  const { output: raw } = await writeDump(atmel, data);
  for (const [index, marker] of [
    [1, 0xfe],
    [2, 0x00],
    [7, 0x00],
    [9, 0xfc],
  ])
    raw[index * PAGE_BYTES + 2048] = marker;
  raw.fill(0x55, 4 * PAGE_BYTES, 4 * PAGE_BYTES + 50);
  const { report, output } = await readDump(atmel, raw, { blockPages: 4, skipBadBlocks: true });
  expect(report).toMatchObject({ badBlocks: [1, 2], uncorrectable: 0, undecodedInBadBlocks: 1 });
  expectSameBytes(output, data.subarray(0, 4 * 2048));
});

test('an uncorrectable chunk is located, and comes out as it was read', async () => {
  const { output: raw } = await writeDump(atmel, data);
  const [offset, start] = [5 * PAGE_BYTES + 1024, 5 * 2048 + 1024];
  const lost = [];
  const { output } = await readDump(atmel, raw.fill(0, offset, offset + 50), {
    onUncorrectable: (chunk) => lost.push(chunk),
  });
  expect(lost).toEqual([{ page: 5, chunk: 2, offset, start, end: start + 512 }]);
  expectSameBytes(output, data.slice().fill(0, start, start + 50));
});

test('masks run on across pages, and leave erased pages and the marker alone', async () => {
  const layout = { ...atmel, rawMask: 'a1b2c3d4e5', dataMask: '0f1e2d' };
  const scrambled = data.map((byte, at) => byte ^ [0x0f, 0x1e, 0x2d][at % 3]);
  const raw = (await writeDump(atmel, scrambled)).output.map((byte, at) =>
    at % PAGE_BYTES === 2048 ? byte : byte ^ [0xa1, 0xb2, 0xc3, 0xd4, 0xe5][at % 5],
  );
  const { report, output } = await readDump(layout, Buffer.concat([raw, Buffer.alloc(PAGE_BYTES, 0xff)]));
  expect(report).toMatchObject({ erased: 4, corrected: 0, badBlocks: [] });
  expectSameBytes(output, Buffer.concat([data, Buffer.alloc(2048, 0xff)]));
  expect((await readDump(layout, (await writeDump(layout, data)).output)).report.badBlocks).toEqual([]);
});

test('an LDPC layout corrects errors and knows an erased page', async () => {
  const layout = ldpcLayout(presetCode('flash-1k'), { dataBytes: 2048, spareBytes: 272 });
  const { output: raw } = await writeDump(layout, data);
  const noisy = withErrors(
    Buffer.concat([raw, Buffer.alloc(2320, 0xff)]),
    8 * raw.length,
    200,
    new Random(2),
  );
  noisy[raw.length] = 0xfe;
  const { report, output } = await readDump(layout, noisy);
  expect(report).toMatchObject({ decoded: 24, corrected: 200, erased: 2 });
  expectSameBytes(output, Buffer.concat([data, Buffer.alloc(2048, 0xff)]));
});

test.each([
  [{ parity: [[500, 513]] }, /chunks\[0\]\.parity has \[500,513\], which overlaps/],
  [{ parity: [[2100, 2113]] }, /an end in chunks\[0\]\.parity/],
  [{ parity: [[2060.1, 2080]] }, /eighths/],
  [{ parity: [[2060, 2072]] }, /the code's 104 bits, got 96/],
  [{ message: [[0, 500]] }, /nothing protects it/],
  [{ payload: [[0, 1024]] }, /message bits of chunks\[0\]/],
  [{ paritymask: '00' }, /paritymask/],
])('a chunk with %j is refused', async (change, cause) => {
  const file = JSON.stringify({ ...atmel, chunks: [{ ...atmel.chunks[0], ...change }] });
  await expect(async () => readDump(parseLayout(file), data)).rejects.toThrow(cause);
});
