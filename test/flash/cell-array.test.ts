import { describe, expect, it } from 'vitest';
import { countDifferingBits } from '../../src/algebra/bits.ts';
import {
  createCellArray,
  createDevice,
  createFlashChannel,
  devicePreset,
  devicePresetNames,
  parseAge,
  Random,
} from '../../src/flash/index.ts';
import { expectWithin, mean, tlcAt } from './support.ts';

const PLAIN = { variation: false, interference: false, readDisturb: false };
const YEAR_OLD = { wearCycles: 2000, ageHours: 8760 };
const SMALL_PAGES = { dataBytes: 512, spareBytes: 21 };

function siteOf({ geometry, grayMap }, condition, index = 0) {
  const random = new Random(5, index);
  const draw = () => grayMap.toggleLevels.map(() => random.bytes(geometry.dataBytes + geometry.spareBytes));
  return {
    block: index % 128,
    wordLine: index % 15,
    generation: index,
    pages: draw(),
    neighbour: draw(),
    condition,
  };
}

function readPage(cells, site, page, levels) {
  const out = new Uint8Array(site.pages[0].length);
  cells.read(site, page, levels, 0, out);
  return out;
}

/** For each word line, each page's share of flipped bits. */
async function countErrors(device, condition, levels, wordLines) {
  const cells = await createCellArray(device, 1);
  const data = siteOf(device, condition);
  return Array.from({ length: wordLines }, (_, index) => {
    const site = { ...data, block: index % 128, wordLine: index % 15, generation: index };
    return site.pages.map(
      (bytes, page) => countDifferingBits(bytes, readPage(cells, site, page, levels)) / (8 * bytes.length),
    );
  });
}

function compareVoltages(voltages, thresholds) {
  const bytes = new Uint8Array(voltages.length / 8);
  voltages.forEach((voltage, cell) => {
    const passed = thresholds.filter((threshold) => voltage >= threshold).length;
    if (passed % 2 === 0) bytes[cell >> 3] |= 0x80 >> (cell & 7);
  });
  return bytes;
}

describe.each(devicePresetNames())('the cells of %s', (base) => {
  const device = createDevice({ base, geometry: SMALL_PAGES });
  const condition = {
    wearCycles: 2 * device.typicalWearCycles,
    ageHours: 900,
    temperatureCelsius: 40,
    reads: 3e4,
  };

  it.each([
    ['programmed', {}],
    ['programmed last', { neighbour: undefined }],
    ['erased', { pages: undefined, neighbour: undefined }],
  ])('read bit for bit as their voltages compare, when %s', async (_, change) => {
    const cells = await createCellArray(device, 3);
    const site = { ...siteOf(device, condition, 7), ...change };
    const { voltages } = cells.inspect(site);
    const best = createFlashChannel({ device, ...condition }).readLevels;
    const shifted = best.map((level) => level - 25 * device.levelStep);
    const onCells = best.map((_, index) => voltages[index]);
    const justAboveCells = onCells.map((level) => level + 1e-9 * Math.abs(level));
    for (const levels of [best, shifted, best.toReversed(), onCells, justAboveCells, best.map(() => 1e300)]) {
      device.grayMap.toggleLevels.forEach((own, page) => {
        const expected = compareVoltages(
          voltages,
          own.map((level) => levels[level - 1]),
        );
        for (const [start, end] of [
          [0, 533],
          [1, 4],
          [77, 300],
          [532, 533],
          [9, 9],
        ]) {
          const buffer = new Uint8Array(end - start + 2).fill(0xa5);
          cells.read(site, page, levels, start, buffer.subarray(1, -1));
          expect([...buffer].join()).toBe([0xa5, ...expected.subarray(start, end), 0xa5].join());
        }
      });
    }
  });
});

describe('counted errors of TLC', () => {
  const plain = createDevice(PLAIN);

  it.each([
    ['1d', 3.9e-4],
    ['1w', 9.9e-4],
    ['1mo', 1.5e-3],
    ['3mo', 2.4e-3],
    ['1y', 3.8e-3],
  ])('match the measured Gaussians at %s', async (age, expected) => {
    const condition = { wearCycles: 2000, ageHours: parseAge(age) };
    expectWithin(
      mean((await countErrors(plain, condition, tlcAt(age).readLevels, 100)).flat()),
      expected,
      0.05,
    );
  });

  it('match them at levels a year stale', async () => {
    const levels = [35.5, 97.3, 160.5, 223.6, 286.9, 350.6, 416.8];
    expectWithin(mean((await countErrors(plain, YEAR_OLD, levels, 20)).flat()), 6.2e-3, 0.05);
  });

  it.each([
    ['2-3-2', [2.7e-3, 5.4e-3, 3.2e-3]],
    ['1-2-4', [1.5e-3, 3.9e-3, 5.9e-3]],
  ])('match them on each page of %s', async (grayMap, expected) => {
    const rates = await countErrors(
      createDevice({ ...PLAIN, grayMap }),
      YEAR_OLD,
      tlcAt('1y').readLevels,
      60,
    );
    for (const page of [0, 1, 2]) expectWithin(mean(rates.map((row) => row[page])), expected[page], 0.05);
  });

  it('stay near 4e-3 with every effect on, and spread more than chance allows', async () => {
    const [varied, even] = await Promise.all(
      [devicePreset('tlc'), plain].map(async (device) =>
        (await countErrors(device, YEAR_OLD, tlcAt('1y').readLevels, 256)).map(mean),
      ),
    );
    const spread = (rates) => Math.sqrt(mean(rates.map((rate) => rate ** 2)) - mean(rates) ** 2);
    expectWithin(mean(varied), 4e-3, 0.08);
    expectWithin(spread(even), Math.sqrt(3.8e-3 / (3 * 148_736)), 0.2);
    expect(spread(varied)).toBeGreaterThan(5 * spread(even));
  });

  it('follow the channel under heat and read disturb', async () => {
    const device = createDevice({ variation: false });
    const condition = { wearCycles: 3000, ageHours: 100, temperatureCelsius: 55, reads: 2e5 };
    const levels = tlcAt('1d').readLevels;
    const expected = createFlashChannel({ device, ...condition }).rawErrorRate(undefined, levels);
    expectWithin(mean((await countErrors(device, condition, levels, 20)).flat()), expected, 0.03);
  });
});

describe('a cell array', () => {
  const levels = tlcAt('1y').readLevels;

  it('does not count twice the interference that a model holds', async () => {
    const device = createDevice({ ...PLAIN, base: 'mlc', interference: { strength: 1 } });
    const condition = { wearCycles: 5000, ageHours: 8760 };
    const channel = createFlashChannel({ device, ...condition });
    expectWithin(
      mean((await countErrors(device, condition, channel.readLevels, 60)).flat()),
      channel.rawErrorRate(),
      0.03,
    );
  });

  it("raises a cell with its own neighbour's state", async () => {
    const device = createDevice({ ...PLAIN, geometry: { dataBytes: 2048 }, interference: { strength: 0.5 } });
    const site = siteOf(device, YEAR_OLD);
    site.pages = device.grayMap.toPages(new Uint8Array(8 * site.pages[0].length).fill(3));
    const { voltages } = (await createCellArray(device, 1)).inspect(site);
    const neighbours = device.grayMap.toStates(site.neighbour);
    // A tilt t moves a Gaussian's mean by t σ / √π. State 3 has mean 195.2 and σ = 12.
    for (const [state, tilt] of [
      [0, -0.5],
      [4, 0.5 / 7],
      [7, 0.5],
    ]) {
      const actual = mean([...voltages.filter((_, cell) => neighbours[cell] === state)]);
      expect(Math.abs(actual - 195.2 - (tilt * 12) / Math.sqrt(Math.PI))).toBeLessThan(0.7);
    }
  });

  it('keeps the shift of a block across its word lines and programmings', async () => {
    const device = createDevice({
      ...PLAIN,
      geometry: { dataBytes: 128, spareBytes: 0 },
      variation: { blockShiftSteps: 40, wordLineShiftSteps: 0 },
    });
    const cells = await createCellArray(device, 1);
    const site = siteOf(device, YEAR_OLD);
    const meanAt = (change) => mean([...cells.inspect({ ...site, ...change }).voltages]);
    expect(Math.abs(meanAt({ wordLine: 3, generation: 9 }) - meanAt({}))).toBeLessThan(3);
    const byBlock = [1, 2, 3, 4, 5, 6].map((block) => meanAt({ block }));
    expect(Math.max(...byBlock) - Math.min(...byBlock)).toBeGreaterThan(30);
  });

  it('errs in the same cells as data ages, and in others for another seed, place or programming', async () => {
    const device = createDevice(PLAIN);
    const [cells, otherCells] = [await createCellArray(device, 1), await createCellArray(device, 2)];
    const site = siteOf(device, YEAR_OLD);
    const first = readPage(cells, site, 1, levels);
    const errors = countDifferingBits(first, site.pages[1]);
    const changedBy = (change, array = cells) =>
      countDifferingBits(first, readPage(array, { ...site, ...change }, 1, levels));
    // More conditions than the cache holds.
    for (let step = 0; step < 300; step++)
      changedBy({ condition: { wearCycles: 0, ageHours: 1.03 ** step } });
    expect(changedBy({})).toBe(0);
    expect(changedBy({ condition: { ...YEAR_OLD, ageHours: 10_000 } })).toBeLessThan(0.15 * errors);
    for (const change of [{ generation: 1 }, { block: 1 }, { wordLine: 1 }])
      expectWithin(changedBy(change), 2 * errors, 0.15);
    expectWithin(changedBy({}, otherCells), 2 * errors, 0.15);
  });

  it('rejects misuse', async () => {
    const device = createDevice({ geometry: SMALL_PAGES });
    const cells = await createCellArray(device, 1);
    const site = siteOf(device, YEAR_OLD);
    const read =
      (change, page = 0, at = levels, offset = 0) =>
      () =>
        cells.read({ ...site, ...change }, page, at, offset, new Uint8Array(33));
    expect(read({ block: 128 })).toThrow('block must be from 0 to 127, got 128');
    expect(read({ neighbour: site.pages.map((page) => page.subarray(1)) })).toThrow('length 533, got 532');
    expect(read({ condition: { ...YEAR_OLD, reads: -1 } })).toThrow('reads must be from 0');
    expect(read({}, 3)).toThrow('page must be from 0 to 2, got 3');
    expect(read({}, 0, [1, 2])).toThrow('levels must have length 7, got 2');
    expect(read({}, 0, levels, 501)).toThrow('byteOffset must be from 0 to 500, got 501');
    await expect(createCellArray('tlc', 1)).rejects.toThrow('device must come from devicePreset');
  });
});
