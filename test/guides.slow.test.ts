// The guides run as written, and the API reference builds.
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, ROOT, workspace } from './support/cli.ts';

test.each(readdirSync(join(ROOT, 'docs/guides')))('%s', (guide) => {
  const { folder, path, write } = workspace();
  for (const name of ['examples', 'README.md']) cpSync(join(ROOT, name), path(name), { recursive: true });
  write('package.json', '{ "type": "module" }');
  mkdirSync(path('node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, path('node_modules/flash-ldpc'));
  symlinkSync(CLI, path('node_modules/.bin/flash-ldpc'));
  const options = {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, XDG_CACHE_HOME: folder, NO_COLOR: '1' },
  };

  const blocks = [
    ...readFileSync(join(ROOT, 'docs/guides', guide), 'utf8').matchAll(/^```(\w+)\n(.*?)\n```$/gms),
  ];
  expect(blocks.length).toBeGreaterThan(3);
  for (const [, language, text] of blocks) {
    if (language === 'js') write(/^\/\/ (\S+)/.exec(text)[1], text);
    // A command's comment is a part of what it prints. Any exit code but 0 throws.
    for (const line of language === 'sh' ? text.split('\n') : []) {
      const printed = execSync(line, options);
      expect(printed, line).toContain(line.split(' # ')[1] ?? '\n');
      expect(printed, line).not.toContain('false');
    }
  }
});

test('the API reference has a page for each entry', () => {
  const { folder, read } = workspace();
  execSync(`npx typedoc --treatWarningsAsErrors --out ${folder}/api --json ${folder}/api.json`, {
    cwd: ROOT,
  });
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const entries = Object.keys(exports).filter((entry) => !entry.endsWith('.json'));
  const pages = JSON.parse(read('api.json')).children.map(({ name }) => name);
  expect(pages.sort()).toEqual(entries.map((entry) => entry.slice(2) || 'flash-ldpc').sort());
});
