import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { countCycles, girth } from '../../src/analysis/index.ts';
import { codeFromEdges } from '../../src/construct/qc-edges.ts';
import { designForPage } from '../../src/design/index.ts';
import { CycleCosts, FOUR_CYCLE_COST } from '../../src/design/page/cycle-costs.ts';
import { chooseShape } from '../../src/design/page/shape.ts';

test.each([
  [16384, 1280, 4096, 32],
  [16384, 1872, 4096, 32],
  [16384, 2208, 16384, 32],
  [16384, 1999, 2048, 7],
  [2048, 256, 512, 0],
  [8192, 8192, 8192, 32],
])(
  '%i+%i in sectors of %i+%i: the codewords fit, and use most of the spare',
  (dataBytes, spareBytes, sector, metadata) => {
    const { size, blockRows, blockColumns, shortenedBits } = chooseShape(
      { dataBytes, spareBytes },
      sector,
      metadata,
    );
    const roomBits = 8 * (spareBytes / (dataBytes / sector) - metadata);
    expect(size * (blockColumns - blockRows) - shortenedBits).toBe(8 * (sector + metadata));
    expect(size * blockRows).toBeLessThanOrEqual(roomBits);
    expect(size * blockRows).toBeGreaterThan(0.95 * roomBits);
  },
);

test('a shift costs what the cycles that it closes weigh', () => {
  const shape = { size: 37, blockRows: 4, blockColumns: 4 };
  const random = new Random(1);
  const edges = [0, 1, 2, 3].flatMap((column) =>
    [0, 1, 2, 3]
      .filter((row) => row !== column)
      .map((row) => ({ row, column, shift: random.below(shape.size) })),
  );
  const [edge, ...others] = edges;
  const rest = codeFromEdges(shape, others);
  expect(girth(rest)).toBeGreaterThan(4);
  const costs = new CycleCosts(shape, edges).of(edge);
  const perBit = 0.3 * 0.15;
  const outcomes = new Set();
  costs.forEach((cost, shift) => {
    const whole = codeFromEdges(shape, [...others, { ...edge, shift }]);
    const [four, six] = [4, 6].map(
      (length) => (countCycles(whole, length) - countCycles(rest, length)) / shape.size,
    );
    expect(Math.floor(cost / FOUR_CYCLE_COST)).toBe(four);
    if (four === 0) expect(Math.floor(cost / perBit ** 2 + 1e-3)).toBe(six);
    outcomes.add(four > 0 ? 4 : six > 0 ? 6 : 8);
  });
  expect(outcomes.size).toBe(3);
});

test('with no time at all there is still a whole code, shortened to the byte and the same for a seed', async () => {
  const options = {
    page: { dataBytes: 2048, spareBytes: 512 },
    sectorBytes: 512,
    metadataBytes: 5,
    seconds: 0,
  };
  const [{ code, complete }, again, other] = await Promise.all(
    [1, 1, 2].map((seed) => designForPage({ ...options, seed })),
  );
  expect([code.k, code.rank, code.informationPositions.at(-1), complete]).toEqual([
    8 * 517,
    code.m,
    8 * 517 - 1,
    false,
  ]);
  expect(code.n).toBeLessThanOrEqual(8 * 640);
  expect(girth(code)).toBeGreaterThan(4);
  expect(again.code.row(0)).toEqual(code.row(0));
  expect(other.code.row(0)).not.toEqual(code.row(0));
});

test.each([
  [{ sectorBytes: 3000 }, /divisor of 16384 bytes, such as 2048 or 4096/],
  [{ page: { dataBytes: 16384, spareBytes: 200 } }, /spare area of at least 320 bytes, got 200/],
  [{ page: { dataBytes: 4096, spareBytes: 9000 } }, /rate of 0.5 or more/],
  [{ page: undefined }, /page must be an object/],
  [{ seconds: -1 }, /time limit/],
])('%j is refused', (change, message) =>
  expect(
    designForPage({ page: { dataBytes: 16384, spareBytes: 1872 }, sectorBytes: 4096, ...change }),
  ).rejects.toThrow(message),
);
