import { describe, expect, test } from 'vitest';
import { calibratedOffsets } from '../../firmware-sim/drive/observe.ts';
import { writeSample } from '../../firmware-sim/drive/sample.ts';
import {
  Controller,
  calibratingPolicy,
  fixedTablePolicy,
  measureWear,
  NandChip,
  READ_STEPS,
} from '../../firmware-sim/index.ts';
import { Random } from '../../src/algebra/random.ts';
import { devicePreset, parseAge } from '../../src/flash/index.ts';
import { createCodec } from '../../src/index.ts';
import { smallCodec, smallDevice } from '../support/small-drive.ts';

const codec = await createCodec('flash-4k');
const yearOld = (wearCycles, device = devicePreset('tlc')) => ({
  device,
  codec,
  wearCycles,
  ageHours: parseAge('1y'),
});

/** The fewest errors that any offsets give on one page, by search with the bench's knowledge of the data. */
function leastErrors(chip, address, page, start) {
  let offsets = start;
  for (const level of chip.port.parameters.levelsOfPage[page]) {
    const candidates = Array.from({ length: 41 }, (_, i) => offsets.with(level, start[level] + i - 20));
    const errors = candidates.map((candidate) => chip.countErrors(address, page, candidate));
    offsets = candidates[errors.indexOf(Math.min(...errors))];
  }
  return chip.countErrors(address, page, offsets);
}

test.each([
  ['tlc', 2000],
  ['tlc', 6000],
  ['mlc', 12_000],
  ['qlc', undefined],
])(
  'calibration of %s at %s cycles gets within a tenth of the best levels, from levels a year stale',
  async (name, wearCycles) => {
    const device = devicePreset(name);
    const { chip, controller, sectors } = await writeSample(
      yearOld(wearCycles ?? device.typicalWearCycles, device),
      1,
    );
    const { defaultOffsets } = controller.chip;
    // Without the maker's table, which would give it a head start.
    const port = { ...chip.port, parameters: { ...controller.chip, retryTable: [] } };
    const unaided = new Controller(port, codec, { tagBytes: 0 });
    const errors = { stale: 0, calibrated: 0, best: 0 };
    for (const { address } of sectors.filter(({ address }) => address.slot % 4 === 0)) {
      const { page } = controller.locate(address);
      const offsets = calibratedOffsets(unaided, address);
      errors.stale += chip.countErrors(address, page, defaultOffsets);
      errors.calibrated += chip.countErrors(address, page, offsets);
      errors.best += leastErrors(chip, address, page, offsets);
    }
    console.log(
      `${name}: stale ${(errors.stale / errors.best).toFixed(2)}, calibrated ${(errors.calibrated / errors.best).toFixed(3)} times the best`,
    );
    expect(errors.stale / errors.best).toBeGreaterThan(1.2);
    expect(errors.calibrated / errors.best).toBeLessThan(1.1);
  },
);

test('over a sweep of wear, every step of the ladder saves reads that the one before lost, and none is wrong', async () => {
  const points = [await measureWear({ ...yearOld(0), ageHours: 1 }, 100)];
  for (const wearCycles of [0, 2000, 4500, 8500, 30_000])
    points.push(await measureWear(yearOld(wearCycles), 200));
  for (const step of READ_STEPS)
    expect(
      points.some(({ steps }) => steps[step] > 0),
      step,
    ).toBe(true);
  expect(points.map(({ mismatches }) => mismatches)).toEqual([0, 0, 0, 0, 0, 0]);
  expect(points.at(-1).steps.failed).toBeGreaterThan(0.6 * points.at(-1).codewords);
  expect(points.map(({ meanMicroseconds }) => meanMicroseconds).slice(0, -1)).toEqual(
    points
      .map(({ meanMicroseconds }) => meanMicroseconds)
      .slice(0, -1)
      .sort((a, b) => a - b),
  );
});

test('remembering levels makes worn reads faster than the fixed table does', async () => {
  const [fixed, calibrating] = await Promise.all(
    [fixedTablePolicy, calibratingPolicy].map((createPolicy) =>
      measureWear({ ...yearOld(3000), createPolicy }, 576),
    ),
  );
  expect([fixed.steps.calibrated, fixed.steps.failed, calibrating.steps.failed]).toEqual([0, 0, 0]);
  expect(calibrating.steps.retry).toBeLessThan(fixed.steps.retry / 2);
});

describe('on a small chip', () => {
  const random = new Random(1);
  const stripe = { block: 1, wordLine: 0, dies: [0, 2, 3] };

  async function written(options = {}) {
    const chip = await NandChip.create(smallDevice(), options);
    const controller = new Controller(chip.port, smallCodec);
    const sectors = Array.from({ length: 12 }, () => ({ payload: random.bytes(512), tag: random.bytes(20) }));
    controller.writeStripe(stripe, sectors);
    return { chip, controller, sectors };
  }

  /** A controller whose reads of some dies return noise. */
  const deafTo = ({ port }, dies) =>
    new Controller(
      {
        ...port,
        read: (...args) =>
          dies.includes(args[0].die) ? args[4].set(random.bytes(args[4].length)) : port.read(...args),
      },
      smallCodec,
    );

  test("a read's time is the data sheet's: sensing, transfer and decoding", async () => {
    const { chip, sectors } = await written();
    const decoderTiming = {
      syndromeMicroseconds: 3,
      bitFlipIterationMicroseconds: 0,
      minSumIterationMicroseconds: 0,
    };
    const read = new Controller(chip.port, smallCodec, { decoderTiming }).readSector({
      die: 0,
      block: 1,
      wordLine: 0,
      slot: 2,
    });
    expect(read).toMatchObject({ sector: sectors[2], senses: 1, stripeDies: [0, 2, 3] });
    // Lee et al. give 46 us for the three levels of the middle page.
    expect(read.microseconds).toBeCloseTo(46 + 640 / chip.device.timing.busMegabytesPerSecond + 3, 9);
  });

  test.each([0, 20_000])(
    'an erased page is known as such at %i cycles, without climbing the ladder',
    async (wearCycles) => {
      const { controller } = await written({ wearCycles });
      for (const slot of [0, 2, 4]) {
        expect(controller.readSector({ die: 0, block: 1, wordLine: 1, slot })).toMatchObject({
          isErased: true,
          sector: undefined,
          senses: 2,
        });
      }
      expect([0, 1].map((wordLine) => controller.stateOf({ die: 0, block: 1, wordLine }))).toEqual([
        'written',
        'erased',
      ]);
    },
  );

  test('parity rebuilds one lost die, and not two', async () => {
    const { chip, controller, sectors } = await written();
    const address = controller.addressIn(stripe, 7);
    expect(deafTo(chip, [2]).readSector(address)).toMatchObject({ step: 'parity', sector: sectors[7] });
    expect(deafTo(chip, [0, 2]).readSector(address)).toMatchObject({
      step: 'failed',
      sector: undefined,
      isErased: false,
    });
  });

  test('parity never mixes in a member of another stripe at the same address', async () => {
    const [first, second] = [await written(), await written()];
    const port = {
      ...first.chip.port,
      read: (...args) => (args[0].die === 0 ? second : first).chip.port.read(...args),
    };
    expect(deafTo({ port }, [2]).readSector(first.controller.addressIn(stripe, 7)).sector).toBeUndefined();
  });

  test('a good codeword from the wrong address is not returned', async () => {
    const { chip } = await written();
    const misdirected = new Controller(
      { ...chip.port, read: (address, ...rest) => chip.port.read({ ...address, block: 1 }, ...rest) },
      smallCodec,
    );
    expect(misdirected.readSector({ die: 0, block: 2, wordLine: 0, slot: 0 }).sector).toBeUndefined();
  });
});
