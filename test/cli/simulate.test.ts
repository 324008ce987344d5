import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';

const CODE = 'qc:z=24,rows=6,cols=18';
const SHORT = `simulate ${CODE} --channel bsc --at 0.03:0.01:0.04 --frames 500`;

test('merge joins shards, ignores a duplicate, and keeps what its output held', () => {
  const { json, run } = workspace();
  for (const index of [0, 1]) json(`${SHORT} --shard ${index}/2 --out ${index}.json`);
  const { points } = json(SHORT);
  expect(points.map(({ at }) => at)).toEqual([0.03, 0.04]);
  expect(json('merge 0.json 1.json 0.json').points).toEqual(points);
  expect(run('merge 0.json --out all.json').stdout).toMatch(/Incomplete/);
  expect(json('merge 1.json --out all.json').points).toEqual(points);
});

test('a result file still opens after an editor or another system has rewritten it', () => {
  const { json, read, write } = workspace();
  const { points } = json(`${SHORT} --out run.json`);
  const edited = JSON.stringify({ ...JSON.parse(read('run.json')), label: 'mine' }, null, 2).replaceAll(
    '\n',
    '\r\n',
  );
  write('run.json', Buffer.from(`\ufeff${edited}`, 'utf16le'));
  expect(json('merge run.json')).toMatchObject({ label: 'mine', points });
});

test('a label saved in a legacy code page is refused, not garbled', () => {
  const { json, read, write, expectBadInput } = workspace();
  json(`${SHORT} --out run.json`);
  const edited = JSON.stringify({ ...JSON.parse(read('run.json')), label: 'café' });
  write('run.json', Buffer.from(edited, 'latin1'));
  expectBadInput('merge run.json', /not text in UTF-8 or UTF-16/);
});

test('failed frames fail again in replay, and a better decoder corrects some', () => {
  const { json, expectBadInput } = workspace();
  const { points, savedFailures } = json(
    `simulate ${CODE} --channel awgn --at 3 --iterations 2 --frames 150 --save-failures failed.json`,
  );
  const again = json('replay failed.json');
  expect([again.replayed, again.frameErrors, savedFailures]).toEqual(
    new Array(3).fill(points[0].frameErrors),
  );
  expect(again.frames.reduce((sum, { bitErrors }) => sum + bitErrors, 0)).toBe(points[0].bitErrors);
  expect(json('replay failed.json --decoder sum-product').frameErrors).toBeLessThan(again.frameErrors / 2);
  expectBadInput('replay failed.json --code flash-4k', /another matrix/);
});

test.each(['svg', 'html', 'csv'])("plot writes %s, in which the user's label stays text", (extension) => {
  const { run, json, read } = workspace();
  json(`${SHORT} --out run.json`);
  expect(run(['plot', 'run.json', '--out', `plot.${extension}`, '--label', '=<b>&"x']).status).toBe(0);
  expect(read(`plot.${extension}`).toString()).toContain(
    extension === 'csv' ? `"'=<b>&""x"` : '=&lt;b&gt;&amp;',
  );
});

describe('nonsense exits 2 and leaves earlier results alone', () => {
  let saved = '';
  const earlier = ({ json, read, write }) => {
    if (!saved) json(`${SHORT} --out run.json`);
    saved ||= read('run.json').toString();
    write('run.json', saved);
    return saved;
  };

  test.each([
    ['--at 1.5', /raw bit error rate must be from 0 to 0.5, got 1.5/],
    ['--at 0.1,,0.2', /--at: "" is not a number/],
    ['--channel fog', /channel must be one of bsc/],
    ['--decoder magic', /decoder must be one of min-sum/],
    ['--decoder peeling', /needs the channel bec/],
    ['--channel bec --decoder gallager-a', /needs a read of every bit/],
    ['--decoder sum-product --precision int8', /must be one of float/],
    ['--decoder sum-product --scale 0.5', /takes no scale/],
    ['--reads 3', /bsc takes no reads/],
    ['--channel tlc --page 3', /page must be from 0 to 2/],
    ['--frames 0', /limit on frames must be from 1/],
    ['--shard 5/4', /shard must be from 0 to 4/],
    ['--time soon', /not a time/],
    ['--iterations 7', /another experiment.*iterations is 30 in one and 7 in the other/],
    ['--seed 2', /seed is 1 in one and 2 in the other/],
    ['--save-failures run.json', /different files/],
  ])('%s', (flags, cause) => {
    const space = workspace();
    const content = earlier(space);
    space.expectBadInput(`${SHORT} --out run.json ${flags}`, cause);
    expect([space.read('run.json').toString(), space.list()]).toEqual([content, ['run.json']]);
  });

  test.each([
    ['cut off', (text) => text.slice(0, -40), /cut off or damaged/],
    ['with a changed count', (text) => text.replace('[[0,32,', '[[0,31,'), /checksum/],
    ['from a later release', (text) => text.replace('"version": 1', '"version": 2'), /version 2/],
    ['that is something else', () => 'my notes', /not a usable result file/],
  ])('a result file %s', (_, damage, cause) => {
    const space = workspace();
    const damaged = damage(earlier(space));
    space.write('bad.json', damaged);
    for (const command of [
      `${SHORT} --out bad.json`,
      'merge run.json --out bad.json',
      'plot bad.json --out plot.svg',
    ])
      space.expectBadInput(command, cause);
    expect([space.read('bad.json').toString(), existsSync(space.path('plot.svg'))]).toEqual([damaged, false]);
  });

  test('results of different experiments', () => {
    const space = workspace();
    earlier(space);
    space.json(`${SHORT.replace(CODE, `${CODE},seed=2`)} --out other.json`);
    space.expectBadInput(
      'merge run.json other.json',
      /run.json and other.json hold different experiments: the code is/,
    );
  });
});
