import { expect, test } from 'vitest';
import { assignPages, codeFromRecipe } from '../../../src/construct/index.ts';
import { createFlashChannel, Random } from '../../../src/flash/index.ts';
import { createCodec } from '../../../src/index.ts';
import { comparePageSchemes } from '../../../src/simulate/index.ts';
import { workspace } from '../../support/cli.ts';

test.each([
  ['5/1:3_3/3_0/6:2', 'too high'],
  ['6/0_2/4_1/5', 'too low'],
])('a long code of the types %s fails at the threshold by edges; that by checks is %s', (types) => {
  const { json } = workspace();
  const code = `typed:n=48000,weight=3,types=${types}`;
  const device = '--device mlc-gaussian-wear';
  const [edges, checks] = json(`pages threshold ${code} --channel flash ${device}`).results;
  const margin = Math.abs(checks.threshold - edges.threshold) / 2;
  const at = [edges.threshold - margin, edges.threshold + margin].map(Math.round);
  const decoder = '--decoder gallager-b --iterations 100 --frames 64 --workers 1';
  const { points } = json(`simulate ${code} --channel mlc --page all ${device} --at ${at} ${decoder}`);
  expect(points[0].fer).toBeLessThan(0.2);
  expect(points[1].fer).toBeGreaterThan(0.8);
});

test('a word line that loses its middle page gives back codewords that are spread over it', async () => {
  const codec = await createCodec('flash-4k');
  const channel = createFlashChannel({ cell: 'tlc', wearCycles: 5800, ageHours: 8760 });
  const random = new Random(1);
  const data = random.bytes(codec.dataBytes);
  const word = codec.encode(data);
  const pages = [0, 1, 2];
  const alone = channel.program([random.bytes(word.length), word, random.bytes(word.length)], random);
  expect(codec.decodeHard(alone.readHard(1)).ok).toBe(false);

  const assignment = assignPages(codec.code, { pages: 3, assign: 'random', unit: 'blocks' });
  const cells = channel.program(assignment.scatter(word), random);
  expect(codec.decodeHard(assignment.gather(pages.map((page) => cells.readHard(page)))).data).toEqual(data);
  expect(codec.decodeSoft(assignment.gatherLlrs(pages.map((page) => cells.readSoft(page, 3)))).data).toEqual(
    data,
  );
});

test('a comparison counts the data lost from the same cells', () => {
  const { json } = workspace();
  const run = '--channel tlc --at 4800 --frames 256 --workers 1';
  const [perPage, spread] = json(`pages compare flash-1k --assign per-page alternate ${run}`).schemes;
  const ferOf = (page) => json(`simulate flash-1k --page ${page} ${run}`).points[0].fer;
  expect(perPage.dataBitsPerCell).toBeCloseTo(spread.dataBitsPerCell, 12);
  expect(perPage.points[0].lostShare).toBeCloseTo((ferOf(0) + ferOf(1) + ferOf(2)) / 3, 12);
  expect(spread.points[0].lostShare).toBe(ferOf('all'));
  expect(spread.points[0].high).toBeLessThan(perPage.points[0].low);
});

test('codes of different rates count by their data', async () => {
  const perPage = ['qc:z=32,rows=12,cols=24', 'qc:z=32,rows=4,cols=96,weight=3'].map(codeFromRecipe);
  const options = { channel: 'mlc', at: [30_000], frames: 32, workers: 1 };
  const [{ points }] = await comparePageSchemes([{ name: 'uneven', perPage }], options);
  expect(points[0]).toMatchObject({ frames: 64, frameErrors: 32 });
  expect(points[0].lostShare).toBeCloseTo(92 / 96 / (92 / 96 + 1 / 2), 12);
});

test("a design's modifiers name the code that it wrote", () => {
  const { json, read } = workspace();
  const code = 'random:n=240,lambda=3,rho=6';
  const found = json(`design assignment ${code} --types 2/4_4/2 --seconds 1 --seed 3 --out found.alist`);
  expect(found.matchedShare).toBeGreaterThan(0.85);
  json(`export ${code},${found.modifiers} --out again.alist`);
  expect(read('again.alist')).toEqual(read('found.alist'));
  expect(json('pages profile found.alist --pages 2 --types 2/4_4/2').matchedShare).toBe(found.matchedShare);
});

test('a design refuses a non-binary code before it searches', () => {
  workspace().expectBadInput('design assignment array:p=7,rows=3,cols=6,field=4 --types 4/4', /label-set/);
});

test('label sets are ranked', () => {
  const { sets } = workspace().json('pages threshold --regular 3,6 --labels all');
  const thresholds = sets.map(({ threshold }) => threshold);
  expect(thresholds).toHaveLength(28);
  expect(thresholds).toEqual(thresholds.toSorted((a, b) => b - a));
});

test.each([
  ['threshold', /either CODE or --regular/],
  ['threshold --regular 3,6 --types 1/4_4/1', /must have 6 bits, got T\(1,4\)/],
  ['threshold --regular 3,6 --types 1/5', /as many edges on each page, got 1, 5/],
  ['threshold --regular 3,6 --channel flash --device tlc', /the 2 pages of --pages or --types, got 3/],
  ['threshold --regular 3,6 --channel bsc --rates 0.01/0.02', /--rates such as/],
  ['threshold --regular 3,6 --rates 0.01/x', /pam takes no --rates/],
  ['threshold --regular 3,6 --gray-map 2-3-2', /one of 1-2,/],
  ['threshold --regular 3,6 --labels 1/1/1/1/1/4', /from 1 to 3, got 4/],
  ['threshold flash-1k:puncture=8', /punctures some/],
  ['compare flash-1k --channel slc --at 1', /one of mlc, tlc, qlc/],
  ['compare flash-1k --channel tlc --at 1 --assign per-page --page-codes flash-1k', /each of 3 pages, got 1/],
])('refuses pages %s', (command, cause) => {
  workspace().expectBadInput(`pages ${command}`, cause);
});
