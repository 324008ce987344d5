import { expect, test } from 'vitest';
import { NandChip } from '../../firmware-sim/index.ts';
import { Random } from '../../src/algebra/random.ts';
import { parseAge } from '../../src/flash/index.ts';
import { contentOf, mount, smallDevice, surviveCuts, versionIn } from '../support/small-drive.ts';

async function filled(options = {}, chipOptions = {}, changes = {}) {
  const chip = await NandChip.create(smallDevice(changes), chipOptions);
  const ftl = mount(chip, options);
  const versions = new Array(ftl.sectorCount).fill(0);
  const write = (sector) => ftl.write(sector, contentOf(sector, versions[sector] + 1)) && ++versions[sector];
  for (let sector = 0; sector < ftl.sectorCount; sector++) write(sector);
  ftl.flush();
  const readAll = (from = ftl) => versions.map((_, sector) => versionIn(sector, from.read(sector)));
  return { chip, ftl, versions, write, readAll };
}

const erasesByBlock = (chip) => Array.from({ length: 12 }, (_, block) => chip.erasesOf({ die: 0, block }));

test('an erased chip mounts as an empty drive, and a write is readable before it is flushed', async () => {
  const ftl = mount(await NandChip.create(smallDevice()));
  ftl.write(3, contentOf(3, 1));
  expect([2, 3].map((sector) => versionIn(sector, ftl.read(sector)))).toEqual([0, 1]);
});

test('garbage collection keeps every sector through ten overwrites of the drive, and a remount', async () => {
  const { chip, ftl, versions, write, readAll } = await filled(
    {},
    {},
    { defects: { factoryBadShare: 0.05 } },
  );
  const random = new Random(1);
  for (let i = 0; i < 10 * ftl.sectorCount; i++) expect(write(random.below(ftl.sectorCount))).toBeTruthy();
  expect(ftl.flush()).toBe(true);
  expect(ftl.counts.programmedSectors).toBeGreaterThan(1.2 * ftl.counts.hostSectors);
  expect([readAll(), readAll(mount(chip))]).toEqual([versions, versions]);
});

test('sequential overwrites move nothing', async () => {
  const { ftl, write } = await filled();
  for (let i = 0; i < 3 * ftl.sectorCount; i++) write(i % ftl.sectorCount);
  ftl.flush();
  expect(ftl.counts.programmedSectors).toBe(ftl.counts.hostSectors);
});

test('wear levelling brings the blocks under cold data into use', async () => {
  const spreadWith = async (wearSpread) => {
    const { chip, write, readAll, versions } = await filled({ wearSpread });
    for (let i = 0; i < 8000; i++) write(i % 36);
    expect(readAll()).toEqual(versions);
    return Math.max(...erasesByBlock(chip)) - Math.min(...erasesByBlock(chip));
  };
  expect(await spreadWith(4)).toBeLessThanOrEqual(6);
  expect(await spreadWith(Number.POSITIVE_INFINITY)).toBeGreaterThan(15);
});

test.each(['program', 'erase'])(
  'a failed %s loses nothing, and its block stays bad after a remount',
  async (operation) => {
    const { chip, ftl, versions, write, readAll } = await filled();
    for (let i = 0; i < 600; i++) {
      if (i === 40) chip.failNext(operation);
      write((7 * i) % ftl.sectorCount);
    }
    ftl.flush();
    const again = mount(chip);
    expect([ftl.counts.badBlocks, again.counts.badBlocks, readAll(again)]).toEqual([1, 1, versions]);
  },
);

test('when bad blocks have used up the spare, writes are refused and the data stays', async () => {
  const { ftl, versions, write, readAll } = await filled({}, {}, { defects: { eraseFailureRate: 0.3 } });
  const random = new Random(1);
  for (let i = 0; i < 20_000 && !ftl.isReadOnly; i++) write(random.below(ftl.sectorCount));
  expect([ftl.isReadOnly, write(0), readAll()]).toEqual([true, false, versions]);
});

test('weak blocks are refreshed, and then read without soft reads', async () => {
  const softReadsOnSecondPass = async (refresh) => {
    const { chip, ftl, versions, readAll } = await filled({ refresh }, { wearCycles: 6000 });
    chip.advanceTime(parseAge('3y'));
    expect(readAll()).toEqual(versions);
    let softReads = 0;
    for (const sector of versions.keys())
      ftl.read(sector, ({ read }) => (softReads += Number(read.step === 'soft')));
    return softReads;
  };
  expect(await softReadsOnSecondPass(false)).toBeGreaterThan(30);
  expect(await softReadsOnSecondPass(true)).toBe(0);
});

test('a block that is read very often is refreshed', async () => {
  const { ftl } = await filled({ readLimit: 100 });
  for (let i = 0; i < 250; i++) expect(versionIn(5, ftl.read(5))).toBe(1);
  expect(ftl.counts.refreshes).toBe(2);
});

test.each([12_000, 16_000, 40_000])(
  'past the end of life at %i cycles, no read is wrong or stale, moved or remounted',
  async (wearCycles) => {
    const { chip, ftl, versions, write, readAll } = await filled({}, { wearCycles });
    for (let i = 0; i < 150; i++) write((11 * i) % ftl.sectorCount);
    ftl.flush();
    chip.advanceTime(parseAge('5y'));
    const check = (drive) => {
      const reads = versions.map((_, sector) => drive.read(sector));
      expect(reads.filter((data, sector) => data && versionIn(sector, data) !== versions[sector])).toEqual(
        [],
      );
      expect(reads).toContain(undefined);
    };
    check(mount(chip, { refresh: false }));
    readAll();
    check(ftl);
    ftl.flush();
    check(mount(chip));
  },
);

test.each([
  [1, {}],
  [2, { factoryBadShare: 0.05, programFailureRate: 0.004, eraseFailureRate: 0.01 }],
])('power cuts lose no acknowledged write, seed %i', async (seed, defects) => {
  const { faults, cutsIn, acknowledgedWrites } = await surviveCuts(seed, 25, defects);
  expect(faults).toEqual([]);
  expect(Math.min(cutsIn.program, acknowledgedWrites)).toBeGreaterThan(5);
});
