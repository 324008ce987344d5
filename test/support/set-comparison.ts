import fc from 'fast-check';
import { expect } from 'vitest';
import { circulantsFromTable } from '../../src/algebra/circulant-matrix.ts';
import { findTrappingSets, setsOfOrbit } from '../../src/analysis/trapping/find-sets.ts';
import { SET_KINDS } from '../../src/analysis/trapping/kinds.ts';
import { Code } from '../../src/code/code.ts';
import { referenceSets } from '../reference/trapping-sets.ts';

/** Codes of up to `maxBits` bits: irregular, with heavy circulants or none, 4-cycles, and often shortened. */
export function smallCodes(maxBits) {
  return fc
    .record({ size: fc.integer({ min: 1, max: 8 }), rows: fc.integer({ min: 2, max: 4 }), heavy: fc.nat(2) })
    .chain(({ size, rows, heavy }) => {
      const shift = fc.nat(size - 1);
      const cell = fc.oneof(
        { arbitrary: fc.constant(-1), weight: size < 3 ? 16 / size : 1 },
        { arbitrary: shift, weight: 6 },
        { arbitrary: fc.uniqueArray(shift, { minLength: 1, maxLength: 3 }), weight: heavy },
      );
      const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
      const table = exactly(
        exactly(cell, Math.floor(maxBits / size)),
        size < 3 ? (6 / size) * (rows - 1) : rows,
      );
      return fc.tuple(table, fc.oneof(fc.constant(0), shift)).map(([cells, skippedColumns]) => {
        cells[0][cells[0].length - 1] = 0;
        return { size, cells, skippedColumns };
      });
    });
}

export function codeOf({ size, cells, skippedColumns }) {
  return Code.of({ ...circulantsFromTable(size, cells), skippedColumns });
}

export function countsOf(sets) {
  const counts = {};
  for (const { bits, odd } of sets)
    counts[`${bits.length},${odd}`] = (counts[`${bits.length},${odd}`] ?? 0) + 1;
  return counts;
}

/** Compares the search with the reference, set by set, for every kind. Returns the sets seen of each. */
export async function compareWithReference({ maxBits, maxSize, numRuns }) {
  const seen = {};
  const queries = fc.record({
    maxOdd: fc.nat(9),
    kind: fc.constantFrom(...SET_KINDS),
    elementary: fc.boolean(),
  });
  const property = fc.asyncProperty(
    fc.noBias(smallCodes(maxBits)),
    fc.noBias(queries),
    async (shape, query) => {
      const code = codeOf(shape);
      const expected = referenceSets(code, { ...query, maxSize });
      const { counts, orbits } = await findTrappingSets(code, { ...query, maxSize, list: true });
      expect(counts).toEqual(countsOf(expected));
      const listed = orbits.flatMap((orbit) =>
        setsOfOrbit(code, orbit).map((bits) => `${bits}:${orbit.odd}`),
      );
      expect(listed.sort()).toEqual(expected.map(({ bits, odd }) => `${bits}:${odd}`).sort());
      const key = `${query.kind} ${query.elementary}`;
      seen[key] = (seen[key] ?? 0) + expected.length;
    },
  );
  await fc.assert(property, { numRuns, seed: 1, endOnFailure: true });
  return seen;
}
