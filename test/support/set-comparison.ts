import { expect } from 'vitest';
import { circulantsFromTable } from '../../src/algebra/circulant-matrix.ts';
import { Random } from '../../src/algebra/random.ts';
import { girth } from '../../src/analysis/girth.ts';
import { Code } from '../../src/code/code.ts';
import { findTrappingSets, setsOfOrbit } from '../../src/error-floor/trapping-sets/find-sets.ts';
import { SET_KINDS } from '../../src/error-floor/trapping-sets/kinds.ts';
import { SetSearcher } from '../../src/error-floor/trapping-sets/searcher.ts';
import { referenceSets } from '../reference/trapping-sets.ts';

/** An irregular code of about `bits` bits, with circulants of size 1 to 8, some heavy, and often shortened. */
export function randomCode(random, bits, minGirth) {
  const below = (bound) => random.below(bound);
  const size = 1 + below(8);
  const columns = Math.max(1, Math.floor(bits / size));
  const rows = Math.ceil((columns * (minGirth / 2 + below(4))) / 6);
  const leastWeight = below(4);
  const cells = Array.from({ length: rows }, () => Array.from({ length: columns }, () => []));
  cells[0][columns - 1].push(0);
  for (let column = 0; column < columns; column++) {
    for (let wanted = leastWeight + below(3), tries = 0; wanted > 0 && tries < 12; tries++) {
      const [cell, shift] = [cells[below(rows)][column], below(size)];
      if (cell.includes(shift)) continue;
      cell.push(shift);
      if (minGirth > 4 && girth(Code.fromShifts(size, cells)) < minGirth) cell.pop();
      else wanted--;
    }
  }
  return Code.of({ ...circulantsFromTable(size, cells), skippedColumns: below(2) * below(size) });
}

export function countsOf(sets) {
  const counts = {};
  for (const { bits, odd } of sets) {
    const key = `${bits.length},${odd}`;
    counts[key] = (counts[key] ?? 0) + 1;
  }
  return counts;
}

/** Compares the search with the reference, set by set, and checks that every kind had sets to compare. */
export async function compareWithReference({ bits, maxSize, codes }) {
  const seen = {};
  const searcher = await SetSearcher.open();
  for (let seed = 0; seed < codes; seed++) {
    const code = randomCode(new Random(seed), bits, [4, 6, 6, 8, 6][seed % 5]);
    const query = { maxSize, maxOdd: 9, kind: SET_KINDS[seed % 4], elementary: seed % 8 < 4 };
    const expected = referenceSets(code, query);
    const { orbits } = await findTrappingSets(code, { ...query, list: true });
    const listed = orbits.flatMap((orbit) => setsOfOrbit(code, orbit).map((set) => `${set}:${orbit.odd}`));
    expect(listed.sort().join(' '), `seed ${seed}`).toBe(
      expected
        .map((set) => `${set.bits}:${set.odd}`)
        .sort()
        .join(' '),
    );
    // The bounds bite hardest where few odd checks are allowed.
    for (const maxOdd of [0, 1, 2, 3, 4, 6]) {
      const counts = searcher.count(code.circulants, { ...query, ranges: [{ maxSize, maxOdd }] });
      expect(counts, `seed ${seed}`).toEqual(countsOf(expected.filter(({ odd }) => odd <= maxOdd)));
    }
    const key = `${query.kind} ${query.elementary}`;
    seen[key] = (seen[key] ?? 0) + expected.length;
  }
  expect(Object.values(seen).filter((count) => count > 20)).toHaveLength(2 * SET_KINDS.length);
}
