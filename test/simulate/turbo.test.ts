import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { codeFromRecipe, modifyCode } from '../../src/construct/index.ts';
import { createCodec, formatCode, parseCode } from '../../src/index.ts';
import { findTurboStructure } from '../../src/simulate/decoders/turbo-structure.ts';
import { createDecoder } from '../../src/simulate/index.ts';
import { openLab } from '../../src/wasm/lab.ts';
import { LabBlocks } from '../../src/wasm/lab-blocks.ts';
import { extrinsics, listCodewords, turboPosteriors } from '../reference/block-map.ts';
import { unpack } from '../reference/linear.ts';

const random = new Random(1);
const rowsOf = (code, first = 0, count = code.m) =>
  Array.from({ length: count }, (_, i) => [...code.row(first + i)]);
const largestDifference = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));

async function componentOf(recipe) {
  const code = codeFromRecipe(recipe);
  const rows = rowsOf(code);
  const columnOf = (bit) => rows.reduce((column, row, i) => column | (row.includes(bit) << i), 0);
  const block = new Map(Array.from({ length: code.n }, (_, bit) => [columnOf(bit), bit]));
  const blocks = new LabBlocks(await openLab(), code.n, { checks: code.m, layers: [[block]] });
  const decode = (llrs) => {
    blocks.start(Float32Array.from(llrs));
    blocks.iterate();
    return llrs.map((llr, bit) => blocks.posteriors[bit] - llr);
  };
  return { n: code.n, codewords: listCodewords(code.n, rows), decode };
}

test.each(['n=7,k=4', 'n=8,k=4', 'n=13,k=8'])(
  'the MAP decoder of hamming:%s equals brute force',
  async (keys) => {
    const { n, codewords, decode } = await componentOf(`hamming:${keys}`);
    for (let trial = 0; trial < 60; trial++) {
      const spread = [0.5, 2, 4][trial % 3];
      const llrs = Array.from({ length: n }, () =>
        random.below(8) === 0 ? 0 : Math.fround(spread * random.gaussian()),
      );
      expect(largestDifference(decode(llrs), extrinsics(codewords, llrs))).toBeLessThan(2e-3);
    }
  },
);

test('it overrules a confident error, and says nothing of erasures that it cannot tell apart', async () => {
  const { codewords, decode } = await componentOf('hamming:n=8,k=4');
  const wrong = [14, 14, -14, 14, 14, 14, 14, 14];
  expect(decode(wrong)[2]).toBeGreaterThan(20);
  expect(
    largestDifference(decode(wrong).toSpliced(2, 1), extrinsics(codewords, wrong).toSpliced(2, 1)),
  ).toBeLessThan(2e-3);
  const hidden = Array.from({ length: 8 }, (_, bit) => ((codewords[1] >> bit) & 1 ? 0 : 1e6));
  expect(decode(hidden).filter((_, bit) => hidden[bit] === 0)).toEqual([0, 0, 0, 0]);
});

test('passes over a turbo code with shortened blocks equal the reference', async () => {
  const outer = codeFromRecipe('hamming:n=22,k=16');
  const code = modifyCode(outer, 'turbo=8');
  const blocks = new LabBlocks(await openLab(), code.n, findTurboStructure(code).inner);
  const llrs = Float32Array.from({ length: code.n }, () => 0.5 + random.gaussian());
  blocks.start(llrs);
  for (let pass = 0; pass < 3; pass++) blocks.iterate();
  const components = Array.from({ length: 12 }, (_, block) => rowsOf(code, outer.m + 4 * block, 4));
  const expected = turboPosteriors(components, llrs, 3);
  // A parity bit that shortening fixes at 0 is infinitely sure in the reference.
  const capped = (values) => Array.from(values, (llr) => Math.min(llr, 10));
  expect(largestDifference(capped(blocks.posteriors), capped(expected))).toBeLessThan(5e-3);
});

test.each([8, 64, 1024])(
  'turbo=%i appends parity to the outer codeword, and is read back from a file',
  async (length) => {
    const outer = codeFromRecipe('qc:z=16,rows=4,cols=20');
    const code = parseCode(formatCode(modifyCode(outer, `turbo=${length}`), 'alist'));
    const checks = Math.log2(length) + 1;
    expect([code.n, code.k]).toEqual([320 + 2 * checks * Math.ceil(320 / (length - checks)), outer.k]);
    const data = random.bytes(32);
    expect((await createCodec(code)).encode(data).subarray(0, 40)).toEqual(
      (await createCodec(outer)).encode(data),
    );
    const found = findTurboStructure(code);
    expect([found.inner.checks, rowsOf(found.outer)]).toEqual([checks, rowsOf(outer)]);
  },
);

test('the outer code corrects a light codeword of the inner code, to which that one is blind', async () => {
  const code = codeFromRecipe('qc:z=16,rows=4,cols=20,turbo=16');
  const codec = await createCodec(code);
  const data = random.bytes(codec.dataBytes);
  const itsParity = rowsOf(code, 64, code.m - 64).flatMap((row) => (row.includes(5) ? [row.at(-1)] : []));
  const llrs = Float32Array.from(
    unpack(codec.encode(data), code.n),
    (bit, i) => (1 - 2 * bit) * (i === 5 || itsParity.includes(i) ? -0.5 : 4),
  );
  const decoder = await createDecoder(code, { decoder: 'turbo' });
  expect(decoder.decode(llrs)).toEqual({ ok: true, data, iterations: 1 });
});

test('the decoder refuses a code without an inner one', async () => {
  await expect(createDecoder(codeFromRecipe('hamming:n=68,k=60'), { decoder: 'turbo' })).rejects.toThrow(
    /turbo=64/,
  );
});
