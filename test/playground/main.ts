/** Drives the playground in headless Chromium. Set SCREENSHOTS to a folder to choose where those go. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, beforeEach, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { chromium, type Page } from 'playwright-core';
import { MAX_PICTURE_FILE_BYTES, MAX_STORED_BYTES } from '../../examples/playground/limits.ts';
import { serveSite } from '../../examples/playground/serve.ts';
import { findChromium } from '../runtimes/chromium.ts';

const TIMEOUT_MS = 90_000;
const screenshotFolder = process.env.SCREENSHOTS ?? mkdtempSync(join(tmpdir(), 'playground-screenshots-'));

/** The files as `--out` writes them, so that what is tested is what gets hosted. */
function writtenSite(): Map<string, Uint8Array> {
  const folder = mkdtempSync(join(tmpdir(), 'playground-site-'));
  const script = fileURLToPath(new URL('../../examples/playground/start.ts', import.meta.url));
  execFileSync(process.execPath, [script, '--out', folder]);
  const site = new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  rmSync(folder, { recursive: true });
  return site;
}

const site = writtenSite();
const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ['--disable-gpu', '--disable-quic'],
});
const { server, url } = await serveSite(site);
let page: Page;
let problems: string[];

const textOf = (id: string) => page.locator(`#${id}`).innerText();
const settled = () => page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
const screenshot = (name: string) =>
  page.screenshot({ path: join(screenshotFolder, `${name}.png`), fullPage: true });
const stepCounts = async () => (await page.locator('#steps .count').allInnerTexts()).map(Number);

async function pixelsOf(id: string): Promise<Uint32Array> {
  const base64 = await page.locator(`#${id}`).evaluate((canvas: HTMLCanvasElement) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    copy?.drawImage(canvas, 0, 0);
    const rgba = copy?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
    return btoa(Array.from(rgba, (byte) => String.fromCharCode(byte)).join(''));
  });
  return new Uint32Array(Uint8Array.from(Buffer.from(base64, 'base64')).buffer);
}

/** The sample as the worker that opens files draws it, before any chip has seen it. */
async function samplePixels(): Promise<Uint32Array> {
  const base64 = await page.evaluate(async () => {
    const worker = new Worker('open.js', { type: 'module' });
    worker.postMessage('sample');
    const { data } = await new Promise<MessageEvent>((resolve) =>
      worker.addEventListener('message', resolve),
    );
    return btoa(
      Array.from<number, string>(data.reply.content.bytes, (byte) => String.fromCharCode(byte)).join(''),
    );
  });
  const rgb = Buffer.from(base64, 'base64');
  return Uint32Array.from(
    { length: rgb.length / 3 },
    (_, pixel) => 0xff000000 + rgb.readUIntLE(3 * pixel, 3),
  );
}

function differingShare(a: Uint32Array, b: Uint32Array): number {
  assert.equal(a.length, b.length);
  return a.filter((pixel, index) => pixel !== b[index]).length / a.length;
}

async function drop(name: string, text: string, repeats: number): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text.repeat(file.repeats)], file.name));
      return transfer;
    },
    { name, text, repeats },
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await page.locator('#file-name, #file-problem').filter({ hasText: name }).waitFor();
}

beforeEach(async () => {
  const context = await browser.newContext({ viewport: { width: 1360, height: 900 } });
  context.setDefaultTimeout(TIMEOUT_MS);
  problems = [];
  context.on(
    'request',
    (request) => request.url().startsWith(url) || problems.push(`request to ${request.url()}`),
  );
  context.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  context.on('weberror', (error) => problems.push(error.error().message));
  page = await context.newPage();
  await page.goto(url);
  await settled();
});

afterEach(async () => {
  await page.context().close();
  assert.deepEqual(problems, [], 'no console error, and no request to another origin');
});

after(async () => {
  await browser.close();
  server.close();
  console.log(`Screenshots are in ${screenshotFolder}`);
});

test('the sample comes back identical, while the raw picture differs', async () => {
  await screenshot('wide');
  const sample = await samplePixels();
  assert.ok(new Set(sample).size > 1000);
  assert.match(await textOf('verdict'), /^Data intact/);
  assert.equal(differingShare(await pixelsOf('corrected'), sample), 0);
  const rawShare = differingShare(await pixelsOf('raw'), sample);
  // A pixel has 24 bits, and few pixels have more than one wrong.
  const wrongBitsPerPixel = 24 * Number(await textOf('error-rate'));
  assert.ok(rawShare > 0.7 * wrongBitsPerPixel && rawShare < 1.01 * wrongBitsPerPixel, `${rawShare}`);
  assert.equal(
    (await stepCounts()).reduce((a, b) => a + b),
    Math.ceil((3 * sample.length) / 4096),
  );
  assert.match(await textOf('speed-rate'), /^[1-9][\d,.]* Mb\/s$/);
  assert.match(await textOf('basis'), /^Voltages are measured/);
});

test('wear, age and cell type change the figures, by keyboard too', async () => {
  const errorRate = async () => settled().then(async () => Number(await textOf('error-rate')));
  const typical = { rate: await errorRate(), steps: await stepCounts() };
  assert.equal(await page.locator('#voltages .state').count(), 8);

  await page.getByLabel('Wear').fill('6000');
  const wornRate = await errorRate();
  assert.ok(wornRate > 1.5 * typical.rate);
  assert.notDeepEqual(await stepCounts(), typical.steps);
  assert.match(await textOf('basis'), /^Outside the measured range/);

  await page.keyboard.press('Tab');
  await page.keyboard.press('Home');
  assert.equal(await textOf('age-text'), '0 hours');
  assert.ok((await errorRate()) < wornRate);

  await page.getByLabel('TLC').press('ArrowRight');
  await settled();
  assert.equal(await textOf('wear-text'), '1,000 cycles');
  assert.equal(await page.locator('#voltages .state').count(), 16);
  assert.equal(await page.locator('#voltages .calibrated-level line').count(), 15);
});

test('a worn-out chip reports its loss, and shows it', async () => {
  const intact = await pixelsOf('corrected');
  await page.getByLabel('Wear').fill('11000');
  await settled();
  await screenshot('worn-out');
  const [, lostBytes] = /^Data lost\. ([\d,]+) of/.exec(await textOf('verdict')) ?? assert.fail('no loss');
  const lostShare = Number(lostBytes.replaceAll(',', '')) / (3 * intact.length);
  assert.ok(lostShare > 0.1);
  assert.ok(Math.abs(differingShare(await pixelsOf('corrected'), intact) - lostShare) < 0.001);
  assert.ok((await stepCounts()).at(-1));
});

test('a newer setting replaces a running one', async () => {
  const typicalRate = await textOf('error-rate');
  const [busyWorker] = page.workers().filter((worker) => worker.url().endsWith('store.js'));
  await page.getByLabel('Wear').press('End');
  await page.locator('#voltages[aria-busy="false"]').waitFor();
  assert.match(await textOf('verdict'), /^Working/);
  await Promise.all([busyWorker.waitForEvent('close'), page.getByLabel('Wear').fill('2000')]);
  await settled();
  assert.match(await textOf('verdict'), /^Data intact/);
  assert.equal(await textOf('error-rate'), typicalRate);
});

test('a dropped file is shown as bytes, and markup in its name and content stays text', async () => {
  const name = '<img src=x onerror="console.error(1)"><b>notes.txt';
  await drop(name, '<b>bold</b> and plain words\n', 700);
  await settled();
  await screenshot('bytes');
  assert.equal(await textOf('file-name'), name);
  assert.equal(await page.locator('img, b').count(), 0);
  assert.match(await textOf('verdict'), /^Data intact\. 19,600 bytes/);
  assert.match(await textOf('corrected-dump'), /^3c 62 3e 62 6f 6c 64 3c {2}<b>bold</);
  assert.ok(differingShare(await pixelsOf('raw'), await pixelsOf('corrected')) > 0);
});

test('a picked picture is scaled down and stored as pixels', async () => {
  const buffer = await page.screenshot();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByText('Choose a file').press('Enter'),
  ]);
  await chooser.setFiles({ name: 'page.png', mimeType: 'image/png', buffer });
  await page.getByText('page.png').waitFor();
  await settled();
  assert.equal(await textOf('file-size'), 'scaled down to 481 × 318 pixels, 458,874 bytes');
  assert.match(await textOf('verdict'), /^Data intact\. 458,874 bytes/);
});

test('oversized and empty files are refused, and one at the limit is stored', async () => {
  for (const byteCount of [MAX_STORED_BYTES + 1, MAX_PICTURE_FILE_BYTES + 1]) {
    await drop(`<i>${byteCount}.png`, 'x', byteCount);
    assert.match(
      await textOf('file-problem'),
      /^<i>\d+\.png was not stored\. It is too large.* 32 MiB.* 1 MiB/,
    );
  }
  await drop('nothing.txt', '', 0);
  assert.match(await textOf('file-problem'), /It is empty/);
  assert.equal(await textOf('file-name'), 'Sample picture');

  await page.getByLabel('SLC').check();
  await drop('largest.bin', 'x', MAX_STORED_BYTES);
  await settled();
  assert.match(await textOf('verdict'), /^Data intact\. 1,048,576 bytes/);
  assert.equal(await textOf('file-problem'), '');
});

test('the page fits a narrow screen', async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await screenshot('narrow');
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  await page.locator('.voltages').press('ArrowRight');
  await page.waitForFunction(() => document.querySelector('.voltages')?.scrollLeft);
});
