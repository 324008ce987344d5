import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { ROOT, workspace } from '../support/cli.ts';
import { expectSameBytes } from '../support/noise.ts';

const file = new Random(1).bytes(48 * 4096);

function withFile(content = file) {
  const space = workspace();
  space.write('file', content);
  return space;
}

test.each([
  // Long enough that the controller calibrates, which it does after eight slow reads of a page.
  ['random bytes', Buffer.concat([file, file])],
  ['zeros', new Uint8Array(2 * file.length)],
])('%s survive year-old TLC at its known error rate', (_, content) => {
  const { json, read } = withFile(content);
  const report = json('roundtrip file --out back');
  expect(report).toMatchObject({
    intact: true,
    basis: 'measured',
    codewords: 96,
    corrected: report.rawErrors,
  });
  // The Gaussians of Cai et al. give 3.8e-3 at the best read levels, and 6.2e-3 at those the chip starts with.
  expect(report.rber).toBeGreaterThan(3.8e-3);
  expect(report.rber).toBeLessThan(6.2e-3);
  expectSameBytes(read('back'), content);
});

test("with a profile that turns variation off and a policy that never moves a level, the rate is the table's", () => {
  const { json, write } = withFile(new Uint8Array(144 * 4096));
  write('plain.json', JSON.stringify({ base: 'tlc', variation: false, interference: false }));
  write(
    'still.mjs',
    `export default () => ({ name: 'still', read: (a) => a.readSoft(a.chip.defaultOffsets, 3, 10) });`,
  );
  const { rber, decoders } = json('roundtrip file --device plain.json --policy still.mjs');
  expect(decoders.soft).toBe(144);
  expect(Math.abs(rber / 6.2e-3 - 1)).toBeLessThan(0.05);
});

test('soft reads save worn flash, and the report says that the setting is extrapolated', () => {
  const report = withFile().json('roundtrip file --wear 7000');
  expect(report).toMatchObject({ intact: true, basis: 'extrapolated' });
  expect(report.decoders.soft).toBeGreaterThan(0);
});

test('past the end of life the lost ranges are listed, and the rest is right', () => {
  const { json, read } = withFile();
  const { intact, lost, undetected } = json('roundtrip file --wear 16000 --out back', 1);
  expect([intact, undetected, lost[0]]).toEqual([false, 0, { start: 0, end: 8 * 4096 }]);
  const expected = file.slice();
  for (const { start, end } of lost) expected.fill(0, start, end);
  expectSameBytes(read('back'), expected);
});

test.each([
  '--cell mlc',
  '--cell slc',
  '--cell qlc',
  '--policy fixed-table --age 1d --temperature 60',
  `--device ${join(ROOT, 'examples/my-chip.json')}`,
  '--gray-map 1-2-4 --age 3mo',
  '--code qc:z=45,rows=8,cols=19,puncture=20',
])('%s works', (options) => {
  expect(withFile(file.subarray(0, 20_001)).json(`roundtrip file ${options}`)).toMatchObject({
    intact: true,
    bytes: 20_001,
  });
});

test('an empty file is intact', () => {
  expect(withFile('').json('roundtrip file')).toMatchObject({ intact: true, rber: 0, codewords: 0 });
});

test('the seed decides the errors', () => {
  const { json } = withFile();
  const errors = [5, 5, 6].map((seed) => json(`roundtrip file --seed ${seed}`).rawErrors);
  expect([errors[1] === errors[0], errors[2] === errors[0]]).toEqual([true, false]);
});

test.each([
  ['--cell plc', /mlc, tlc/],
  ['--device nothing', /not a file or a device preset/],
  ['--policy nothing', /not a file or a policy/],
  ['--temperature 140', /100 years/],
  ['--wear 3,000', /whole number/],
  ['--age soon', /soon/],
  ['--out file', /also the input/],
])('%s exits 2', (options, cause) => withFile().expectBadInput(`roundtrip file ${options}`, cause));

test("npm start's entry finds the user's file from where they typed", () => {
  const env = { ...process.env, INIT_CWD: withFile().folder };
  const text = execFileSync(process.execPath, [join(ROOT, 'dist/cli/start.js'), 'file'], {
    cwd: ROOT,
    env,
    encoding: 'utf8',
  });
  expect(text).toMatch(
    /raw error rate .*bits corrected .*bit flipping.*Mb\/s.*with SIMD.*the file is intact/s,
  );
});
