import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createProject, installTools, packInto, ROOT, run, toolIn } from './install.ts';

const LINTERS = ['publint@0.3.25', '@arethetypeswrong/cli@0.18.5'];
const INSTALL_MS = 1_200_000;

let folder = '';
let tarball = '';
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'flash-ldpc-'));
  tarball = packInto(folder);
}, INSTALL_MS);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('publint finds nothing', () => {
  const publint = toolIn(installTools('linters', LINTERS), 'publint');
  expect(run(folder, publint, 'run', '--strict', tarball)).toContain('All good');
});

test('are-the-types-wrong finds nothing', () => {
  const attw = toolIn(installTools('linters', LINTERS), 'attw');
  expect(run(folder, attw, '--profile', 'esm-only', '--no-definitely-typed', tarball)).toContain(
    'flash-ldpc/streams',
  );
});

// The git URL installs what is committed, and the tarball holds the working tree.
describe.each(['tarball', 'git'])('installed from %s', (source) => {
  let project = '';
  beforeAll(() => {
    project = createProject(join(folder, source), source === 'git' ? `git+${pathToFileURL(ROOT)}` : tarball);
  }, INSTALL_MS);
  const command = (line) =>
    JSON.parse(run(project, 'npx', '--no', 'flash-ldpc', ...line.split(' '), '--json'));

  test('roundtrip returns a file intact', () => {
    copyFileSync(join(ROOT, 'README.md'), join(project, 'file'));
    const { intact, corrected } = command('roundtrip file --out returned');
    expect(intact).toBe(true);
    expect(corrected).toBeGreaterThan(0);
    expect(readFileSync(join(project, 'returned'))).toEqual(readFileSync(join(project, 'file')));
  });

  test("the README's example runs", () => {
    const [, example] = readFileSync(join(ROOT, 'README.md'), 'utf8').match(/```js\n(.*?)```/s);
    writeFileSync(join(project, 'example.js'), example);
    expect(run(project, process.execPath, 'example.js')).toBe('true 116 Hello, flash\n');
  });

  test('simulate finds its worker file', () => {
    const { points } = command('simulate flash-4k --channel bsc --at 0.003,0.02 --frames 64 --workers 2');
    expect(points).toMatchObject([
      { frames: 64, frameErrors: 0 },
      { frames: 64, frameErrors: 64 },
    ]);
  });

  test.each([
    ['nodenext', 'nodenext'],
    ['preserve', 'bundler'],
  ])('every declaration compiles in a strict project with module %s', (module, moduleResolution) => {
    const { exports } = JSON.parse(
      readFileSync(join(project, 'node_modules/flash-ldpc/package.json'), 'utf8'),
    );
    const entries = Object.keys(exports).filter((subpath) => exports[subpath].types);
    writeFileSync(
      join(project, 'consumer.ts'),
      [
        ...entries.map((subpath, i) => `export * as entry${i} from '${join('flash-ldpc', subpath)}';`),
        readFileSync(join(ROOT, 'test/package/consumer.ts'), 'utf8'),
      ].join('\n'),
    );
    const compilerOptions = {
      module,
      moduleResolution,
      target: 'es2022',
      strict: true,
      types: [],
      noEmit: true,
    };
    writeFileSync(
      join(project, 'tsconfig.json'),
      JSON.stringify({ compilerOptions, files: ['consumer.ts'] }),
    );
    expect(run(project, toolIn(ROOT, 'tsc'))).toBe('');
  });
});
