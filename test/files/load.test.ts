// What the commands do, through the library.
import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { loadCode } from '../../src/files/index.ts';
import { decodeBytes, encodeBytes, ImageError, storageCode } from '../../src/image/streams.ts';
import { createCodec } from '../../src/index.ts';
import {
  certifyDistance,
  classifyOperator,
  loadQuantumCode,
  parseSparsePauli,
  searchLift,
  searchTwoBranch,
} from '../../src/topics/quantum/index.ts';
import { workspace } from '../support/cli.ts';
import { goldenPath } from '../support/golden.ts';

test('one string names a preset, a recipe, a file, or a file with keys', async () => {
  const { path, write } = workspace();
  write('hamming.txt', '1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1\n');
  const names = ['flash-4k', 'tanner:p=31', path('hamming.txt'), `${path('hamming.txt')}:shorten=1`];
  const codes = await Promise.all(names.map((name) => loadCode(name)));
  expect(codes.map(({ k }) => k)).toEqual([8 * (4096 + 32), 64, 4, 3]);
  expect((await loadCode(goldenPath('code-gf8.alist'))).fieldSize).toBe(8);
  await expect(loadCode(path('none.alist'))).rejects.toThrow(/is not a file, a preset/);
  await expect(loadCode(path('.'))).rejects.toThrow(/not a regular file/);
});

test.each([
  ['flash-1k', 0],
  ['flash-1k', 200_001],
  ['hamming:n=72,k=64', 3000],
])('encodeBytes writes the image that encode does, with %s and %d bytes', async (name, length) => {
  const { json, write, read } = workspace();
  const [codec, file] = [await createCodec(storageCode(await loadCode(name))), new Random(1).bytes(length)];
  write('file', file);
  json(`encode file image --code ${name}`);
  const image = encodeBytes(codec, file);
  expect(read('image').equals(image)).toBe(true);
  image[300] ^= 0x10;
  const { data, report } = decodeBytes(codec, image);
  expect([Buffer.from(data).equals(file), report.intact, report.corrected]).toEqual([true, true, 1]);
});

test('decodeBytes returns damaged data only if asked to, and says what is lost', async () => {
  const [codec, file] = [await createCodec('flash-1k'), new Random(1).bytes(5000)];
  const image = encodeBytes(codec, file).fill(0x5a, 1300, 2000);
  expect(() => decodeBytes(codec, image)).toThrow(ImageError);
  const { data, report } = decodeBytes(codec, image, { bestEffort: true });
  expect(report.lost).toEqual([{ start: 1024, end: 2048 }]);
  expect(data).toEqual(file.fill(0, 1024, 2048));
});

test('the two-branch searches and certificates', async () => {
  const { recipe } = await searchTwoBranch({ columnWeight: 3, rowWeight: 6 });
  const { code } = await searchLift(recipe, { size: 16, girth: 6 });
  expect(code.n).toBe(16 * (await loadQuantumCode(recipe)).n);
  const five = await loadQuantumCode(goldenPath('five-qubit.txt'));
  expect([(await certifyDistance(five, 3)).verdict, (await certifyDistance(five, 4)).verdict]).toEqual([
    'proven',
    'refuted',
  ]);
  expect(classifyOperator(five, parseSparsePauli('X0,X1,X2,X3,X4', 5))).toBe('logical');
});
