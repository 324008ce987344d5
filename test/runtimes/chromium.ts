import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { ROOT, run } from '../package/install.ts';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const PAGE_TIMEOUT_MS = 120_000;

function onPath(name) {
  return process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** Installs Debian's package if there is no browser and this is root. */
export function findChromium() {
  const find = () => process.env.CHROMIUM ?? onPath('chromium') ?? onPath('chromium-browser');
  if (!find() && process.getuid?.() === 0 && onPath('apt-get')) {
    console.error('Installing chromium...');
    run(ROOT, 'apt-get', 'update', '-qq');
    run(ROOT, 'apt-get', 'install', '-qq', '-y', '--no-install-recommends', 'chromium');
  }
  const path = find();
  if (!path)
    throw new Error('Chromium is missing: install the package chromium, or set CHROMIUM to its path');
  return path;
}

/** Builds the page with Vite's default settings, and returns the verdict that it shows. */
export async function runInChromium(project, tools, executablePath) {
  const vite = await import(pathToFileURL(createRequire(join(tools, 'package.json')).resolve('vite')).href);
  const config = { root: project, configFile: false, logLevel: 'error' };
  await vite.build(config);
  const server = await vite.preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  try {
    const browser = await chromium.launch({ executablePath, args: FLAGS });
    try {
      const page = await browser.newPage();
      page.on('pageerror', (error) => console.error(error));
      page.setDefaultTimeout(PAGE_TIMEOUT_MS);
      await page.goto(server.resolvedUrls.local[0]);
      return await page.textContent('output');
    } finally {
      await browser.close();
    }
  } finally {
    await server.close();
  }
}
