import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.ts';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
]
  .filter((name) => name.endsWith('.md'))
  .map((name) => join(ROOT, name));

const anchorsOf = (page) =>
  Array.from(readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const LINKS = PAGES.flatMap((page) =>
  Array.from(
    readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([\w./-]*)(?:#([^)]+))?\)/g),
    ([, path, anchor]) => ({
      page: relative(ROOT, page),
      target: path ? join(dirname(page), path) : page,
      anchor,
    }),
  ),
);

test('every link leads to a file and a heading', () => {
  expect(LINKS.length).toBeGreaterThan(200);
  expect(
    LINKS.filter(
      ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
  ).toEqual([]);
});

test('every page is linked from another', () => {
  const linked = new Set(
    LINKS.filter(({ page, target }) => join(ROOT, page) !== target).map(({ target }) => target),
  );
  expect(PAGES.slice(1).filter((page) => !linked.has(page))).toEqual([]);
});
