import { describe, expect, test } from 'vitest';
import { NandChip, PowerCut } from '../../firmware-sim/index.ts';
import { Random } from '../../src/algebra/random.ts';
import { createDevice, parseAge } from '../../src/flash/index.ts';
import { countDifferingBits } from '../../src/index.ts';
import { smallDevice } from '../support/small-drive.ts';

const random = new Random(1);
const at = (wordLine, block = 1) => ({ die: 0, block, wordLine });
const pagesFor = ({ port }) =>
  port.parameters.levelsOfPage.map(() => random.bytes(port.parameters.pageBytes));

function read({ port }, address, page = 2, offsets = port.parameters.defaultOffsets) {
  const out = new Uint8Array(port.parameters.pageBytes);
  port.read(address, page, offsets, 0, out);
  return out;
}

describe('the measured TLC table, by counting flipped bits', () => {
  const device = createDevice({
    base: 'tlc',
    defects: { factoryBadShare: 0 },
    variation: { blockShiftSteps: 0, wordLineShiftSteps: 0, blockWidthShare: 0, wordLineWidthShare: 0 },
    interference: { strength: 0 },
  });

  // The default levels are the best for one day.
  test.each([
    ['1d', 3.9e-4],
    ['1y', 6.2e-3],
  ])('%s at the default levels gives %f', async (age, expected) => {
    const chip = await NandChip.create(device, { wearCycles: 2000 });
    const written = Array.from({ length: 16 }, () => pagesFor(chip));
    for (const [wordLine, pages] of written.entries()) chip.port.program(at(wordLine), pages);
    chip.advanceTime(parseAge(age));
    const errors = written.flatMap((pages, wordLine) =>
      pages.map((bytes, page) => countDifferingBits(bytes, read(chip, at(wordLine), page))),
    );
    const rber = errors.reduce((a, b) => a + b) / (errors.length * 8 * 18592);
    expect(Math.abs(rber / expected - 1)).toBeLessThan(0.05);
  });
});

test('a year at 25 C ages data as 11.16 hours at 80 C do', async () => {
  const pages = pagesFor(await NandChip.create(smallDevice()));
  const errorsAfter = async (hours, celsius) => {
    const chip = await NandChip.create(smallDevice(), { wearCycles: 5000 });
    chip.port.program(at(0), pages);
    chip.advanceTime(hours, celsius);
    return countDifferingBits(read(chip, at(0), 1), pages[1]);
  };
  const [baked, aged, young] = [
    await errorsAfter(11.16, 80),
    await errorsAfter(8760, 25),
    await errorsAfter(11.16, 25),
  ];
  expect(Math.abs(baked - aged)).toBeLessThanOrEqual(2);
  expect(young).toBeLessThan(aged / 2);
});

test('memory follows the data written, not the capacity', async () => {
  const before = process.memoryUsage().rss;
  const chip = await NandChip.create(
    createDevice({
      base: 'tlc',
      geometry: { dies: 32, blocksPerDie: 4000, wordLinesPerBlock: 1000 },
      defects: { factoryBadShare: 0 },
    }),
  );
  const pages = pagesFor(chip);
  const far = { die: 31, block: 3999, wordLine: 999 };
  chip.port.program(far, pages);
  expect(countDifferingBits(read(chip, far), pages[2])).toBeLessThan(200);
  // The chip holds 6 TB.
  expect(process.memoryUsage().rss - before).toBeLessThan(100e6);
});

test('it refuses what NAND forbids', async () => {
  const chip = await NandChip.create(smallDevice());
  const { port } = chip;
  const pages = pagesFor(chip);
  port.program(at(2), pages);
  expect(() => port.program(at(2), pages)).toThrow(/not erased/);
  expect(() => port.program(at(1), pages)).toThrow(/word line 2 above it is programmed/);
  expect(() => port.program(at(3), pages.slice(1))).toThrow(/takes 3 pages, got 2/);
  expect(() => port.program(at(4), pages)).toThrow(/wordLine must be from 0 to 3/);
  expect(() => port.read(at(2), 0, port.parameters.defaultOffsets, 1000, new Uint8Array(281))).toThrow(
    /end of the read/,
  );
  expect(() => read(chip, at(2), 0, [0, 0, 0, 200, 0, 0, 0])).toThrow(/within 127/);
  port.markBad(at(0));
  expect(() => port.erase(at(0))).toThrow(/marked bad/);
  expect(port.erase(at(0, 2)) && port.program(at(0, 2), pages)).toBe(true);
});

test('factory bad blocks read as zeros, and come at the given share', async () => {
  const chip = await NandChip.create(
    smallDevice({ geometry: { blocksPerDie: 1000 }, defects: { factoryBadShare: 0.1 } }),
  );
  const bad = Array.from({ length: 1000 }, (_, block) => read(chip, at(0, block))).filter((page) =>
    page.every((byte) => byte === 0),
  );
  expect(Math.abs(bad.length - 100)).toBeLessThan(35);
});

test('a block that has failed keeps failing', async () => {
  const chip = await NandChip.create(smallDevice());
  chip.failNext('program');
  expect([0, 1].map((wordLine) => chip.port.program(at(wordLine), pagesFor(chip)))).toEqual([false, false]);
  expect([chip.port.erase(at(0)), chip.port.program(at(0, 2), pagesFor(chip))]).toEqual([false, true]);
});

test('a power cut leaves a program undone, torn or done, and the chip dead until power returns', async () => {
  const chip = await NandChip.create(smallDevice({ geometry: { blocksPerDie: 60 } }));
  const outcomes = new Set();
  for (let block = 0; block < 60; block++) {
    const pages = pagesFor(chip);
    chip.cutPowerAfter(1);
    const erased = read(chip, at(0, block));
    expect(() => chip.port.program(at(0, block), pages)).toThrow(PowerCut);
    expect(() => read(chip, at(0, block))).toThrow(PowerCut);
    chip.restorePower();
    const isNear = (bytes) => countDifferingBits(read(chip, at(0, block)), bytes) < 10;
    outcomes.add(isNear(pages[2]) ? 'done' : isNear(erased) ? 'undone' : 'torn');
  }
  expect(outcomes.size).toBe(3);
});
