import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { findTrappingSets } from '../../src/analysis/index.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { parseDescriptor } from '../../src/index.ts';
import { curveOf, simulate } from '../../src/simulate/index.ts';
import { CLI, workspace } from '../support/cli.ts';

test('a designed code beats the plain construction of its size, and its sheet says what it is', async () => {
  const { json, read } = workspace();
  const sheet = json('design --page 16384+2208 --sector 1024 --seconds 30');
  const { code, options } = parseDescriptor(read(sheet.out));
  expect(sheet).toMatchObject({ n: code.n, k: 8 * 1056, girth: 6, lastResort: options.lastResort });
  expect(16 * code.n).toBeLessThanOrEqual(8 * (16384 + 2208));
  const { counts } = await findTrappingSets(code, { maxSize: 5, maxOdd: 4 });
  expect(sheet.smallSets.counts).toMatchObject(counts);
  expect(sheet.floor.points[0].high).toBeLessThan(sheet.waterfalls[0].points[0].fer);

  const z = code.circulantSize;
  const plain = codeFromRecipe(`qc:z=${z},rows=${code.m / z},cols=${code.n / z}`);
  const [designed, usual] = await Promise.all(
    [code, plain].map(
      async (each) => curveOf(await simulate(each, { channel: 'bsc', at: [0.007], errors: 100 })).points[0],
    ),
  );
  expect(designed.ferHigh).toBeLessThan(usual.ferLow);
});

test('Ctrl-C keeps the code so far, under a name that is free', async () => {
  const { folder, write, read, json } = workspace();
  write('code-16384+1872-4096.ldpc', 'earlier');
  const child = spawn(
    process.execPath,
    [CLI, ...'design --page 16384+1872 --seconds 600 --json'.split(' ')],
    { cwd: folder },
  );
  const printed = child.stdout.toArray();
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[0]).toBe(0);
  const sheet = JSON.parse(Buffer.concat(await printed).toString());
  expect(sheet).toMatchObject({ complete: false, floor: null, out: 'code-16384+1872-4096-2.ldpc' });
  expect(json(`info ${sheet.out}`)).toMatchObject({ k: 33024, girth: 6 });
  expect(read('code-16384+1872-4096.ldpc').toString()).toBe('earlier');
});

test('a code that its format refuses is kept all the same', () => {
  const { run, json, list } = workspace();
  const { status, stdout, stderr } = run('design --page 16384+2208 --metadata 33 --seconds 0 --out code.qc');
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  // The refusal follows a search, which reports its progress if it lasts two seconds.
  expect(stderr).toMatch(
    /^(cycles: .*\n)*flash-ldpc: .*whole circulants.*kept in code-16384\+2208-4096\.ldpc.*\n$/,
  );
  expect(list()).toEqual(['code-16384+2208-4096.ldpc']);
  expect(json(`info ${list()[0]}`).k).toBe(8 * (4096 + 33));
});

test('bad input is refused before the search', () => {
  const { expectBadInput, list } = workspace();
  expectBadInput('design', /needs --page/);
  expectBadInput('design --page 16384', /data and spare bytes/);
  expectBadInput('design --page 16384+64', /spare area of at least/);
  expectBadInput('design --page 16384+1872 --out code.xyz', /cannot tell a format/);
  expectBadInput('design --page 16384+1872 --floor-at 2', /--floor-at must be from/);
  expect(list()).toEqual([]);
});
