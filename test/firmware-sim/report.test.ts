import { build } from 'esbuild';
import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { READ_STEPS } from '../../firmware-sim/drive/report.ts';
import { renderReport } from '../../firmware-sim/report/index.ts';
import { ROOT } from '../support/cli.ts';

const bySteps = (values, absent) =>
  Object.fromEntries(READ_STEPS.map((step) => [step, values[step] ?? absent]));

const RUN = {
  device: 'tlc',
  code: 'flash-4k',
  policy: 'self-calibrating',
  workload: 'random',
  wearCycles: 3000,
  ageHours: 8760,
  temperatureCelsius: 30,
  basis: 'extrapolated',
  notes: ['Timings are typical.'],
  capacityBytes: 3 * 2 ** 26,
  reads: 4000,
  writes: 2000,
  uncorrectable: 0,
  mismatches: 0,
  refusedWrites: 0,
  steps: bySteps({ 'bit-flip': 99_999, soft: 1 }, 0),
  stepMicroseconds: bySteps({ 'bit-flip': 78.21, soft: 1210.4 }, null),
  readMicroseconds: { mean: 190, p50: 160, p90: 290, p99: 612, p999: 1420, max: 2210 },
  rberByPage: [0.0021, null, 0],
  writeAmplification: 2.314,
  erases: 412,
  refreshedBlocks: 9,
  badBlocks: 2,
};

function voltagesOf(stateCount) {
  const levels = Array.from({ length: stateCount - 1 }, (_, level) => level + 1);
  const counts = Array.from({ length: stateCount }, (_, state) => [
    ...Array(4 * state).fill(0),
    1,
    500,
    0,
    2,
  ]);
  const calibratedLevels = levels.map((level) => level - 0.1);
  return { unit: 'V', lowest: 0, binWidth: 0.25, counts, defaultLevels: levels, calibratedLevels };
}

const wearPoint = (wearCycles, bch, hard, soft, mismatches = 0) => ({
  wearCycles,
  codewords: 1000,
  rber: 0.005,
  steps: bySteps({ 'min-sum': 1000 * (1 - hard), soft: 1000 * (hard - soft), failed: 1000 * soft }, 0),
  meanMicroseconds: 80 + 900 * hard,
  fer: { bch, hard, soft },
  mismatches,
});

const SWEEP = {
  points: [wearPoint(0, 0, 0, 0), wearPoint(4000, 0.02, 0, 0), wearPoint(8000, 1, 0.5, 0.002)],
  endOfLifeFer: 0.01,
  lifetimeCycles: { bch: 3900, hard: 5250, soft: null },
  bchErrors: 253,
};

async function render({ run = {}, voltages = {}, sweep = {} } = {}) {
  const html = await renderReport({
    run: { ...RUN, ...run },
    voltages: { ...voltagesOf(8), ...voltages },
    sweep: { ...SWEEP, ...sweep },
  });
  const { document } = parseHTML(html);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((element) => element.textContent);
  const rows = (selector) =>
    all(`${selector} tbody tr`).map((row) => [...row.children].map((cell) => cell.textContent));
  return { html, document, all, texts, rows };
}

const NOT_A_NUMBER = /NaN|Infinity|∞|undefined|null/;

describe('the report', () => {
  test('opens with the two answers and the setting', async () => {
    const { html, texts, rows } = await render();
    expect(texts('h2').slice(0, 3)).toEqual([
      'How long does the drive last?',
      'How slow do reads get?',
      'Setting',
    ]);
    expect(texts('.headline')).toEqual(['Over 8,000 cycles', '612 µs']);
    expect(rows('.lifetime').slice(1)).toEqual([
      ['Hard LDPC', '5,250 cycles'],
      ['BCH (computed)', '3,900 cycles'],
    ]);
    expect(texts('.setting')[0]).toMatch(/192 MiB.*1 year at 30 °C.*extrapolated.*Timings are typical/s);
    expect(html).toMatch(/do not qualify a drive.*JESD218/);
    expect(html).not.toMatch(NOT_A_NUMBER);
    expect(texts('.alarm, .warning, .wrong')).toEqual([]);
  });

  test('prints the numbers of the run, rare steps too', async () => {
    const { rows } = await render();
    const ladder = rows('.ladder').map(([step, , count, share, , latency]) => [step, count, share, latency]);
    expect(ladder).toHaveLength(READ_STEPS.length);
    expect(ladder).toContainEqual(['Bit flipping', '99,999', '> 99.9%', '78.2 µs']);
    expect(ladder).toContainEqual(['Soft', '1', '0.001%', '1,210 µs']);
    expect(ladder).toContainEqual(['Failed', '0', '0%', '–']);
    expect(rows('.pages').map(([, rber]) => rber)).toEqual(['2.10e-3', 'not read', '0']);
    expect(rows('.latency')).toContainEqual(['99.9th percentile', '1,420 µs', '']);
    expect(rows('.counters')).toContainEqual(['Write amplification', '2.31']);
  });

  test.each([2, 4, 8, 16])('draws %i states with both sets of levels', async (stateCount) => {
    const { all } = await render({ voltages: voltagesOf(stateCount) });
    const places = (selector) => all(`${selector} line`).map((line) => Number(line.getAttribute('x1')));
    const [defaults, calibrated] = [places('.default-level'), places('.calibrated-level')];
    expect(all('.state path')).toHaveLength(stateCount);
    expect(calibrated.map((x, level) => x < defaults[level])).toEqual(Array(stateCount - 1).fill(true));
  });

  test('shows a count of zero as an upper bound, and marks the lifetimes that were reached', async () => {
    const { all, rows } = await render();
    const counts = ['.hard-bound path', '.hard-point path', '.soft-bound path', '.soft-point circle'];
    expect(counts.map((selector) => all(selector).length)).toEqual([2, 1, 2, 1]);
    expect(all('.lifetime-rule line')).toHaveLength(2);
    expect(rows('.sweep-numbers')[1].slice(3, 6)).toEqual(['2.00e-2', '< 2.99e-3', '< 2.99e-3']);
  });

  test.each([
    ['3 host reads of the workload', { run: { mismatches: 3 } }],
    ['1 codeword of the wear sweep', { sweep: { points: [wearPoint(0, 0, 0, 0, 1)] } }],
  ])('raises the alarm first for wrong data in %s', async (place, changes) => {
    const { document, all } = await render(changes);
    expect(document.body.firstElementChild.getAttribute('role')).toBe('alert');
    expect(document.body.firstElementChild.textContent).toContain(place);
    expect(document.title).toMatch(/^WRONG DATA/);
    expect(all('.wrong')).toHaveLength(1);
  });

  test('says that a dead drive is dead', async () => {
    const { html, texts } = await render({
      run: { uncorrectable: 4000, refusedWrites: 5 },
      sweep: { points: [wearPoint(0, 1, 1, 1)], lifetimeCycles: { bch: 0, hard: 0, soft: 0 } },
    });
    expect(texts('.headline')).toEqual(['Fails when new', 'Every read fails']);
    expect(texts('.warning').join()).toMatch(/4,000 of 4,000 host reads.*refused 5 of 2,000/);
    expect(html).not.toMatch(NOT_A_NUMBER);
  });

  test.each([
    [[], []],
    [[[0], [0]], [{ ...wearPoint(0, 0, 0, 0), codewords: 0 }]],
  ])('has words and no charts for what is empty (%#)', async (counts, points) => {
    const { html, all, texts } = await render({
      run: {
        reads: 0,
        writes: 0,
        notes: [],
        steps: bySteps({}, 0),
        stepMicroseconds: bySteps({}, null),
        readMicroseconds: null,
        rberByPage: [null, null],
        writeAmplification: null,
      },
      voltages: { counts },
      sweep: { points, lifetimeCycles: { bch: null, hard: null, soft: null } },
    });
    expect(texts('.headline')).toEqual(['Not measured', 'No reads']);
    expect(all('svg')).toEqual([]);
    expect(html).not.toMatch(NOT_A_NUMBER);
  });

  test("keeps the user's text as text, and needs no script or network", async () => {
    const text = '</title></svg><script>alert(1)</script><img src="x"> &amp;';
    const { html, all, texts } = await render({
      run: { device: text, code: text, policy: text, workload: text, notes: [text] },
      voltages: { unit: text },
    });
    expect(texts('dd').filter((content) => content === text)).toHaveLength(5);
    expect(texts('svg text')).toContain(`Threshold voltage (${text})`);
    expect(all('script, img, link, [src], [href]')).toEqual([]);
    expect(html).not.toMatch(/url\(|@import/);
  });

  test('loads the plotting library only when it is drawn', async () => {
    const entry = 'firmware-sim/report/index.ts';
    const options = { bundle: true, write: false, metafile: true, packages: 'external', format: 'esm' };
    const { metafile } = await build({ ...options, absWorkingDir: ROOT, entryPoints: [entry] });
    expect(metafile.inputs[entry].imports.map(({ kind }) => kind)).toEqual(['dynamic-import']);
  });
});
