import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Latencies } from '../../firmware-sim/drive/latencies.ts';
import { Drive } from '../../firmware-sim/index.ts';
import { ROOT, workspace } from '../support/cli.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import { smallCodec, smallDevice } from '../support/small-drive.ts';

function withSmallChip(changes = {}) {
  const space = workspace();
  space.write(
    'chip.json',
    JSON.stringify({ base: 'tlc', geometry: { blocksPerDie: 8, wordLinesPerBlock: 2 }, ...changes }),
  );
  return space;
}

test.skipIf(!hasShared)('the TPC-C trace replays with no mismatch', () => {
  const report = workspace().json(`drive --trace ${sharedPath('traces/tpcc-small.trace')}`);
  expect(report).toMatchObject({
    reads: 4381,
    writes: 2618,
    uncorrectable: 0,
    mismatches: 0,
    refusedWrites: 0,
  });
});

test('an MSR trace with requests that are unaligned, far away or larger than the drive', () => {
  const { write, json } = withSmallChip();
  const rows = ['Write,1000,700', 'Read,0,8192', 'Write,999999999488,4096', 'Read,512,2097152'];
  write('msr.csv', rows.map((row, i) => `12816637200306162${i},hm,1,${row},41286`).join('\r\n'));
  expect(json('drive --device chip.json --trace msr.csv')).toMatchObject({
    reads: 2,
    writes: 2,
    uncorrectable: 0,
    mismatches: 0,
  });
});

test("a user's policy runs, and the fixed table never calibrates", () => {
  const { json } = withSmallChip();
  const run = (policy) =>
    json(`drive --device chip.json --requests 150 --read-share 1 --wear 3000 --policy ${policy}`);
  const [own, fixed] = [run(join(ROOT, 'examples/policy.js')), run('fixed-table')];
  expect([own.policy, own.steps.retry, fixed.steps.calibrated]).toEqual(['chip-wide', 0, 0]);
  expect(Math.min(own.steps.calibrated, fixed.steps.retry)).toBeGreaterThan(0);
});

test('a worn-out drive reports its failures, returns nothing wrong and exits 1', () => {
  const report = withSmallChip().json('drive --device chip.json --requests 60 --wear 60000', 1);
  expect(report.uncorrectable).toBeGreaterThan(report.reads / 2);
  expect(report.mismatches).toBe(0);
});

test.each([
  ['--trace bad.trace', /bad\.trace: line 2: /],
  ['--trace bad.trace --workload hot', /cannot be used with/],
  ['--request-bytes 1000', /multiple of 512/],
  ['--read-share 2', /readShare must be from 0 to 1/],
  ['--device bad.json', /bad\.json: .*geometry\.dies/],
  ['--wear 200000', /wearCycles must be from 0 to 100000/],
])('%s exits 2 and keeps an earlier report', (flags, cause) => {
  const { write, read, expectBadInput } = withSmallChip();
  write('bad.trace', '1 0 100 8 1\n2 0 oops 8 1\n');
  write('bad.json', '{ "base": "tlc", "geometry": { "dies": "four" } }');
  write('old.html', 'precious');
  expectBadInput(`drive --device chip.json --report old.html ${flags}`, cause);
  expect(read('old.html').toString()).toBe('precious');
});

describe("the drive's bookkeeping", () => {
  test('the shadow copy catches a drive that returns other data as good', async () => {
    let isLying = false;
    // With its CRC reduced to a constant and one bit of the data changed, a wrong sector passes.
    const lying = new Proxy(smallCodec, {
      get(codec, name) {
        if (name === 'crc32c') return () => 0;
        if (name !== 'decodeHard')
          return typeof codec[name] === 'function' ? codec[name].bind(codec) : codec[name];
        return (word) => {
          const result = codec.decodeHard(word);
          if (isLying) result.data[100] ^= 1;
          return result;
        };
      },
    });
    const drive = await Drive.create({ device: smallDevice(), codec: lying, wearCycles: 0, ageHours: 1 });
    const request = { kind: 'read', device: 0, firstSector: 3, sectors: 1 };
    drive.submit(request);
    isLying = true;
    drive.submit(request);
    expect(drive.report('test')).toMatchObject({ reads: 2, mismatches: 1 });
  });

  test('percentiles of 1 to 1000', () => {
    const latencies = new Latencies();
    for (let value = 1000; value > 0; value--) latencies.add(value);
    expect(latencies.percentiles).toEqual({
      mean: 500.5,
      p50: 500,
      p90: 900,
      p99: 990,
      p999: 999,
      max: 1000,
    });
  });
});
