import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { controllerLayout, formatLayout } from '../../src/nand/index.ts';
import { workspace } from '../support/cli.ts';
import { writeDump } from '../support/dumps.ts';
import { expectSameBytes } from '../support/noise.ts';

const QCOM = '--page 2048+64 --layout qcom --strength 4';
const layout = controllerLayout('qcom', { dataBytes: 2048, spareBytes: 64 });
const data = new Random(1).bytes(8 * 2048);
const { output: raw } = await writeDump(layout, data);

test('pipes, both ways, by name and by a layout file', () => {
  const { run, write } = workspace();
  write('layout.json', formatLayout(layout));
  expectSameBytes(run(`dump - ${QCOM} --reverse --out -`, data).bytes, raw);
  const { status, bytes } = run('dump - --layout layout.json --out -', raw);
  expect(status).toBe(0);
  expectSameBytes(bytes, data);
});

test('a damaged, cut-off dump is counted, listed and drawn, and exits with 1', () => {
  const { json, write, read } = workspace();
  const damaged = Buffer.concat([raw, Buffer.alloc(2112 + 100, 0xff)]).fill(0, 2640, 2700);
  damaged[7] ^= 0x81;
  write('dump', damaged);
  expect(json(`dump dump ${QCOM} --block 4 --out data --list lost.csv --plot flips.svg`, 1)).toMatchObject({
    corrected: 2,
    uncorrectable: 1,
    erased: 4,
    flipsByBlock: [2, 0, 0],
    cause: expect.stringMatching(/^100 bytes at the end .* cut off$/),
  });
  expect(read('lost.csv').toString()).toBe('offset,page,chunk,start,end\n2640,1,1,2564,3080\n');
  expect(read('flips.svg').toString()).toContain('erase block');
  expectSameBytes(read('data').subarray(0, 2564), data.subarray(0, 2564));
});

test('a wrong page size is named, even if it only makes a nearly blank chip look bad', () => {
  const { run, write, list } = workspace();
  write('dump', Buffer.concat([raw, Buffer.alloc(3 * raw.length, 0xff)]));
  const { status, stderr } = run('dump dump --page 4096+128 --layout linux --block 4 --out data');
  expect(stderr).toContain(`page size is wrong: the start of the dump decodes with ${QCOM}`);
  expect(status).toBe(2);
  expect(list()).toEqual(['dump']);
});

test('no output replaces the input or another output', () => {
  const { expectBadInput, write, read } = workspace();
  write('dump', raw);
  expectBadInput(`dump dump ${QCOM} --out dump`, /also the input/);
  expectBadInput(`dump dump ${QCOM} --out data --plot ./data`, /also another output/);
  expectSameBytes(read('dump'), raw);
});
