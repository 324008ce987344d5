import { describe, expect, it } from 'vitest';
import {
  createFlashChannel,
  type FlashChannelOptions,
  GRAY_MAPS,
  GrayMap,
  Random,
} from '../../src/flash/index.ts';
import { mlcAt, programRandomPages, tlcAt } from './support.ts';

const ascending = (values: readonly number[]) => [...values].sort((a, b) => a - b);

describe.each([
  ['TLC', tlcAt],
  ['MLC', mlcAt],
])('%s over the whole range of wear and age', (_, channelAt) => {
  const ages = ['0', '1d', '1w', '1y', '100y'];
  const byWearThenAge = [0, 100, 2000, 3000, 20_000, 100_000].map((wear) =>
    ages.map((age) => channelAt(age, wear)),
  );

  it('never improves with either', () => {
    const rates = byWearThenAge.map((row) => row.map((channel) => channel.rawErrorRate()));
    const columns = ages.map((_, age) => rates.map((row) => row[age]));
    for (const series of [...rates, ...columns]) expect(series).toEqual(ascending(series));
  });

  it('keeps its levels in order and its LLRs finite', () => {
    for (const channel of byWearThenAge.flat()) {
      expect(channel.readLevels).toEqual(ascending(channel.readLevels));
      for (const reads of [1, 2, 7]) {
        const { llrs, quantized } = channel.llrTable(1, reads);
        expect(llrs.every(Number.isFinite)).toBe(true);
        expect(Math.max(...quantized.map(Math.abs))).toBeLessThanOrEqual(127);
        expect(quantized[0]).toBeLessThan(0);
      }
    }
  });

  it('errs more if any level moves', () => {
    const channel = channelAt('1y', 3000);
    const { readLevels } = channel;
    for (const moved of readLevels.keys()) {
      for (const direction of [-1, 1]) {
        const shift = direction * 0.01 * (readLevels[1] - readLevels[0]);
        const levels = readLevels.map((level, index) => (index === moved ? level + shift : level));
        expect(channel.rawErrorRate(undefined, levels)).toBeGreaterThan(channel.rawErrorRate());
      }
    }
  });
});

describe('a flash channel', () => {
  const channel = tlcAt('1y');
  const options = { cell: 'tlc', wearCycles: 2000, ageHours: 8760 } as const;

  it('draws the same voltages from the same seed only', () => {
    const voltagesOf = (seed: number) => programRandomPages(channel, 64, seed).wordLine.voltages;
    expect(voltagesOf(1)).toEqual(voltagesOf(1));
    expect(voltagesOf(1)).not.toEqual(voltagesOf(2));
  });

  it('gives the same result in dirty buffers, and keeps word lines apart', () => {
    const { pages } = programRandomPages(channel, 33);
    const first = channel.program(pages, new Random(7));
    const expected = first.readHard(2);
    const second = channel.program(pages, new Random(7), new Float32Array(8 * 33).fill(Number.NaN));
    programRandomPages(channel, 33, 9);
    expect(second.readHard(2, undefined, new Random(8).bytes(33))).toEqual(expected);
    expect(first.readHard(2)).toEqual(expected);
  });

  it('takes a custom Gray map, which moves errors between pages but keeps their mean', () => {
    const custom = createFlashChannel({ ...options, grayMap: new GrayMap([[4], [1, 3, 6], [2, 5, 7]]) });
    expect(custom.rawErrorRate(0)).toBeCloseTo(1.5e-3, 4);
    expect(custom.rawErrorRate()).toBeCloseTo(3.8e-3, 4);
  });

  it.each([
    [{ cell: 'plc' }, 'cell must be one of slc, mlc, tlc, qlc, got "plc"'],
    [{ wearCycles: -1 }, 'wearCycles must be from 0 to 100000, got -1'],
    [{ wearCycles: 1e9 }, 'wearCycles must be from 0 to 100000, got 1000000000'],
    [{ ageHours: Number.NaN }, 'ageHours must be from 0 to 876000, got NaN'],
    [{ ageHours: '1y' }, 'ageHours must be a number, got "1y"'],
    [{ grayMap: '1-2' }, 'grayMap for tlc must be one of 1-2-4, 2-3-2, 1-3-3, got "1-2"'],
    [{ grayMap: GRAY_MAPS['1-2'] }, 'grayMap for tlc must have 3 pages, got 2'],
    [{ wear: 5 }, 'got "wear"'],
  ])('rejects the option %j', (change, message) => {
    expect(() => createFlashChannel({ ...options, ...change } as FlashChannelOptions)).toThrow(message);
  });

  it('rejects wrong pages', () => {
    const page = new Uint8Array(4);
    const random = new Random(1);
    expect(() => channel.program([page, page], random)).toThrow('must have 3 pages, got 2');
    expect(() => channel.program([page, page, new Uint8Array(5)], random)).toThrow(
      'page 2 must have length 4, got 5',
    );
    expect(() => channel.program([page, page, page], 1 as never)).toThrow('random must be a Random, got 1');
    expect(() => channel.program([page, page, page], random, new Float32Array(4))).toThrow(
      'length 32, got 4',
    );
  });

  it('rejects wrong reads', () => {
    const { wordLine } = programRandomPages(channel, 4);
    expect(() => wordLine.readHard(3)).toThrow('page must be from 0 to 2, got 3');
    expect(() => wordLine.readHard(0, [1, 2])).toThrow('levels must have length 7, got 2');
    expect(() => wordLine.readHard(0, [1, 2, 3, 5, 4, 6, 7])).toThrow('levels must ascend, got 5 before 4');
    expect(() => wordLine.readHard(0, Array(7).fill(Number.NaN))).toThrow('finite numbers, got NaN');
    expect(() => wordLine.readSoft(0, 8)).toThrow('reads must be from 1 to 7, got 8');
    expect(() => wordLine.readSoft(0, 3, new Int8Array(4))).toThrow('out must have length 32, got 4');
    expect(() => channel.rawErrorRate(-1)).toThrow('page must be from 0 to 2, got -1');
  });
});
