import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { SectorCodec } from '../../src/image/sector.ts';
import { createCodec } from '../../src/index.ts';
import { CLI, workspace } from '../support/cli.ts';
import { expectSameBytes, withErrors } from '../support/noise.ts';

const random = new Random(1);
const file = random.bytes(30_000);

function withImage() {
  const space = workspace();
  space.write('file', file);
  expect(space.json('encode file image')).toMatchObject({ codewords: 8 });
  return { ...space, image: space.read('image') };
}

describe('encode and decode', () => {
  test('a noisy image gives the file back', () => {
    const { image, write, read, json } = withImage();
    expect(image.length).toBe(8 * 4640);
    write('noisy', withErrors(image, 8 * image.length, 1000, random));
    expect(json('decode noisy back')).toMatchObject({ codewords: 8, corrected: 1000, lost: [] });
    expectSameBytes(read('back'), file);
  });

  test('pipes carry the data alone, and the report goes to stderr', () => {
    const { image, run } = withImage();
    expectSameBytes(run('encode - -', file).bytes, image);
    const { status, bytes, stderr } = run('decode - - --json', image.fill(0, 4640, 9280));
    expect([status, JSON.parse(stderr).lost]).toEqual([1, [{ start: 4096, end: 8192 }]]);
    expectSameBytes(bytes, file.slice().fill(0, 4096, 8192));
  });

  test('what is left of a cut-off image goes beside an existing output, not over it', () => {
    const { image, write, read, json, run } = withImage();
    write('cut', image.subarray(0, 3 * 4640));
    write('back', 'precious');
    expect(json('decode cut back', 1).lost).toEqual([{ start: 12288, end: 30000 }]);
    expect(read('back').toString()).toBe('precious');
    expectSameBytes(read('back.partial'), file.slice().fill(0, 12288));
    expect(run('decode cut fresh').stdout).toMatch(/lost bytes +\[12288, 30000\)\nwritten to +fresh\n/);
  });

  test('a fragment of a huge image does not flood a pipe with zeros', async () => {
    const sectors = new SectorCodec(await createCodec('flash-4k'));
    const fragment = (index) =>
      sectors.seal({ index, fileBytes: 2 ** 42, imageId: 1, previousCrc: 0 }, file.subarray(0, 4096)).stored;
    const { run } = workspace();
    const start = run('decode - -', fragment(0));
    expect([start.status, start.bytes.length]).toEqual([1, 4096]);
    expect(run('decode - -', fragment(2 ** 29))).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/write to a file/),
    });
  });

  test('the wrong code recovers nothing and exits 1', () => {
    const { json, list } = withImage();
    expect(json('decode image back --code qc:z=64,rows=4,cols=24', 1)).toMatchObject({
      codewords: 0,
      lost: [{ start: 0, end: null }],
    });
    expect(list()).toEqual(['file', 'image']);
  });

  test.each([
    ['decode file old', /file is not a flash-ldpc image/],
    ['decode empty old', /empty is not a flash-ldpc image/],
    ['encode missing old', /cannot read missing: no such file/],
    ['encode . old', /it is a directory/],
    ['encode file ./file', /also the input/],
    ['encode file nowhere/image', /cannot write nowhere\/image: no such file/],
    ['encode file old --code flash-9k', /not a file, a preset \(flash-4k/],
    ['encode file', /missing required argument 'out'/],
    ['encod', /unknown command/],
  ])('%s exits 2 and changes nothing', (command, cause) => {
    const { write, read, list, expectBadInput } = workspace();
    for (const [name, content] of Object.entries({ file, empty: '', old: 'precious' })) write(name, content);
    expectBadInput(command, cause);
    expect(list()).toEqual(['empty', 'file', 'old']);
    expect(read('old').toString()).toBe('precious');
    expectSameBytes(read('file'), file);
  });

  test('an output keeps its permissions, and a link stays a link', () => {
    const { write, read, path, json } = withImage();
    write('secret', '');
    chmodSync(path('secret'), 0o600);
    symlinkSync('secret', path('link'));
    json('decode image link');
    expect([lstatSync(path('link')).isSymbolicLink(), statSync(path('secret')).mode & 0o777]).toEqual([
      true,
      0o600,
    ]);
    expectSameBytes(read('secret'), file);
  });

  test('Ctrl-C leaves the old output and no temporary file', async () => {
    const { write, read, list, folder } = workspace();
    write('old', 'precious');
    const child = spawn(process.execPath, [CLI, 'encode', '-', 'old'], { cwd: folder });
    await vi.waitFor(() => expect(list().length).toBe(2), { timeout: 30_000 });
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
    expect([list(), read('old').toString()]).toEqual([['old'], 'precious']);
  });
});

describe('info and export', () => {
  test.each(['alist', 'qc', 'mtx', 'txt', 'csv', 'ldpc'])(
    'a code exported as .%s is the same code',
    (extension) => {
      const { json } = workspace();
      const recipe = 'qc:z=16,rows=4,cols=10,puncture=16';
      json(`export ${recipe} --out code.${extension}`);
      const info = json(`info code.${extension} --cycles 8`);
      expect(info).toMatchObject({ n: 160, k: 96, m: 64, rank: 64, sentBits: 144, circulantSize: 16 });
      expect(info).toEqual(json(`info ${recipe} --cycles 8`));
    },
  );

  test('info counts the cycles of a full 3 x 4 matrix', () => {
    const { write, json } = workspace();
    write('ones.txt', '1 1 1 1\n1 1 1 1\n1 1 1 1\n');
    // Three of the four columns, in 3! * 2! / 2 cyclic orders with the three rows.
    expect(json('info ones.txt --cycles 8')).toMatchObject({
      rank: 1,
      edges: 12,
      girth: 4,
      cycles6: 24,
      cycles8: 0,
    });
  });

  test('a malformed matrix is named with its line, and an ambiguous one with the flag', () => {
    const { write, json, expectBadInput } = workspace();
    write('bad.qc', '2 1 4\n\n0 x\n');
    expectBadInput('info bad.qc', /bad\.qc: line 3: .*"x"/);
    write('square.alist', '2 2\n2 2\n1 2\n2 1\n1 0\n1 2\n1 2\n2 0\n');
    expectBadInput('info square.alist', /--orientation/);
    expect(json('info square.alist --orientation rows-first').rank).toBe(2);
    expectBadInput('export flash-4k --out code.xyz', /cannot tell a format/);
  });
});
