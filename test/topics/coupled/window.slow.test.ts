import { expect, test } from 'vitest';
import { workspace } from '../../support/cli.ts';

const CHAIN = 'coupled:gamma=3,kappa=19,z=19,length=20,cut=4/10/14';
const RUN = '--frames 400 --errors 400 --workers 1';

test.each(['--channel awgn --at 3.8', '--channel mlc --reads 3 --at 26000'])(
  'the default window fails about as often as the whole chain, and the least one more often: %s',
  (channel) => {
    const { json } = workspace();
    const failures = (flags) => json(`simulate ${CHAIN} ${channel} ${RUN}${flags}`).points[0].frameErrors;
    const whole = failures('');
    expect(whole).toBeGreaterThan(20);
    expect(whole).toBeLessThan(200);
    expect(failures(' --decoder window')).toBeLessThan(1.25 * whole);
    expect(failures(' --decoder window --window 2')).toBeGreaterThan(1.25 * whole);
  },
);

test.each(['alist', 'qc'])('a chain in a .%s file decodes as its recipe does, in workers too', (format) => {
  const { run, json } = workspace();
  expect(run(`export ${CHAIN} --out chain.${format}`).status).toBe(0);
  const flags = '--decoder window --window 5 --channel awgn --at 3.8 --frames 128 --errors 128';
  const { points, decoder } = json(`simulate ${CHAIN} ${flags} --workers 1`);
  expect(decoder).toMatchObject({ decoder: 'window', window: 5 });
  expect(points[0].frameErrors).toBeGreaterThan(0);
  expect(json(`simulate chain.${format} ${flags} --workers 2`).points).toEqual(points);
});

test.each([
  ['coupled:kappa=7,length=4,cut=1/3/5,field=4 --decoder window', /binary chains.*fft-sum-product/],
  ['flash-4k --decoder window', /must be a spatially coupled chain/],
  [`${CHAIN} --decoder window --window 1`, /memory 1 must be from 2 to/],
  [`${CHAIN} --decoder window --schedule flooding`, /takes no schedule/],
  [`${CHAIN} --window 4`, /min-sum takes no window/],
])('refuses %s', (flags, cause) => {
  workspace().expectBadInput(`simulate ${flags} --channel awgn --at 4`, cause);
});
