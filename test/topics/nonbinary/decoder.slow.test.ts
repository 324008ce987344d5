import { expect, test } from 'vitest';
import { workspace } from '../../support/cli.ts';

const GRAPH = 'array:p=13,rows=3,cols=13';

test('a non-binary code is exported, read back and described as its graph', () => {
  const { json, read, expectBadInput } = workspace();
  json(`export ${GRAPH},field=16 --out a.alist --labels exponents`);
  json('export a.alist --out b.alist');
  json(`export ${GRAPH},field=16 --out c.alist`);
  expect(read('b.alist')).toEqual(read('c.alist'));
  // An array code of three block rows has p²(p - 1) 6-cycles.
  expect(json('info a.alist --cycles 6')).toMatchObject({
    n: 4 * 169,
    fieldSize: 16,
    girth: 6,
    cycles6: 169 * 12,
  });

  expectBadInput('export a.alist --out a.qc', /no place for the labels/);
  json('export a.alist:image=symbols --out image.mtx');
  expect(json('info image.mtx')).toMatchObject({ n: 4 * 169, girth: 4 });
});

test('a file comes back through the binary image', () => {
  const { json, write, read } = workspace();
  const code = 'qc:z=64,rows=4,cols=24,weight=3,field=4';
  write('in', 'symbols of two bits '.repeat(100));
  json(`encode in image --code ${code}`);
  const image = read('image');
  for (let byte = 0; byte < image.length; byte += 200) image[byte] ^= 4;
  write('image', image);
  expect(json(`decode image out --code ${code}`).corrected).toBe(Math.ceil(image.length / 200));
  expect(read('out')).toEqual(read('in'));
});

test.each([
  ['mlc --device mlc-normal-laplace --at 8000', 4],
  ['tlc --at 9000', 8],
])('on %s, symbols lose fewer frames than their image', (channel, field) => {
  const { json } = workspace();
  const simulate = (decoder) =>
    json(
      `simulate array:p=37,rows=3,cols=27,field=${field} --channel ${channel} --page all --frames 2000 --decoder ${decoder}`,
    ).points[0];
  expect(simulate('fft-sum-product').ferHigh).toBeLessThan(simulate('sum-product').ferLow);
});
