import { describe, expect, it } from 'vitest';
import { GRAY_MAPS, GrayMap, Random } from '../../src/flash/index.ts';

const QLC = new GrayMap([
  [1, 4, 6, 11],
  [3, 7, 9, 13],
  [2, 8, 14],
  [5, 10, 12, 15],
]);

describe('GrayMap', () => {
  it.each([
    ['1-2', ['1100', '1001']],
    ['1-2-4', ['11110000', '11000011', '10011001']],
    ['2-3-2', ['10000111', '11001100', '11100001']],
  ] as const)('gives the states of %s their bits', (name, bitsByPage) => {
    const map = GRAY_MAPS[name];
    const bitsOf = (page: number) =>
      Array.from({ length: map.stateCount }, (_, state) => map.bit(state, page)).join('');
    expect(map.toggleLevels.map((_, page) => bitsOf(page))).toEqual(bitsByPage);
    expect(map.name).toBe(name);
  });

  it('takes bits most significant first', () => {
    const pages = [0b10000111, 0b11001100, 0b11100001].map((byte) => Uint8Array.of(byte, 0xff));
    expect([...GRAY_MAPS['2-3-2'].toStates(pages)]).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 0, 0, 0, 0, 0, 0, 0, 0]);
  });

  it.each([new GrayMap([[1]]), ...Object.values(GRAY_MAPS), QLC])(
    'returns pages from states with $name',
    (map) => {
      const random = new Random(3);
      const pages = map.toggleLevels.map(() => random.bytes(101));
      expect(map.toPages(map.toStates(pages, random.bytes(808)))).toEqual(pages);
    },
  );

  it.each([
    [[], 'the number of pages must be from 1 to 4, got 0'],
    [[2, 1], 'toggleLevels must hold an array of levels per page'],
    [[[2], [1, 4]], 'a toggle level of page 1 must be from 1 to 3, got 4'],
    [[[2], [1, 2, 3]], 'got level 2 twice'],
    [[[2], [1]], 'got no level 3'],
    [[[3], [1, 2]], 'got the same for states 0 and 2'],
  ])('rejects %j', (toggleLevels, message) => {
    expect(() => new GrayMap(toggleLevels as number[][])).toThrow(message);
  });

  it('rejects states that make no pages', () => {
    expect(() => GRAY_MAPS['1-2'].toPages(new Uint8Array(7))).toThrow('a multiple of 8, got 7');
    expect(() => GRAY_MAPS['1-2'].toPages(new Uint8Array(8).fill(4))).toThrow(
      'states[0] must be from 0 to 3, got 4',
    );
  });
});
