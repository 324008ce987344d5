/** Connected sets of a CSS code's generators, and the concise form of section III-C of Pradhan et al. */

import { rowOf, type SparseMatrix, transpose } from '../../../../algebra/sparse-matrix.ts';
import { multiplicityOf } from '../../../../error-floor/trapping-sets/find-sets.ts';
import { CC, VV } from '../../decoders/product/structure.ts';

/** Rows that stand for `multiplicity` sets: themselves and their cyclic shifts. */
export interface GeneratorOrbit {
  readonly rows: number[];
  readonly multiplicity: number;
}

/** Every set of `size` rows that shared columns connect, once for each orbit. */
export function* generatorOrbits(
  matrix: SparseMatrix,
  size: number,
  circulantSize: number,
): Generator<GeneratorOrbit> {
  const byQubit = transpose(matrix);
  const known = new Map<number, number[]>();
  const rowsMeeting = (row: number) => [...rowOf(matrix, row)].flatMap((qubit) => [...rowOf(byQubit, qubit)]);
  const neighboursOf = (row: number) => known.getOrInsertComputed(row, () => [...new Set(rowsMeeting(row))]);
  // A row becomes a candidate once, through the first member that it touches, so no set comes twice.
  function* grow(rows: number[], waiting: number[], seen: Set<number>): Generator<number[]> {
    if (rows.length === size) return yield rows.toSorted((a, b) => a - b);
    const fresh = neighboursOf(rows[rows.length - 1]).filter((row) => row > rows[0] && !seen.has(row));
    const candidates = [...waiting, ...fresh];
    for (const row of fresh) seen.add(row);
    for (const [place, row] of candidates.entries())
      yield* grow([...rows, row], candidates.slice(place + 1), seen);
    for (const row of fresh) seen.delete(row);
  }
  for (let first = 0; first < matrix.rowCount; first += circulantSize) {
    for (const rows of grow([first], [], new Set())) {
      const multiplicity = multiplicityOf(rows, circulantSize);
      if (multiplicity > 0) yield { rows, multiplicity };
    }
  }
}

/** For each qubit of some generators, the places of those that have it. */
export type Owners = Map<number, number[]>;

export function ownersOf(matrix: SparseMatrix, rows: readonly number[]): Owners {
  const owners: Owners = new Map();
  for (const [place, row] of rows.entries())
    for (const qubit of rowOf(matrix, row)) owners.getOrInsert(qubit, []).push(place);
  return owners;
}

function ordersOf(count: number): number[][] {
  if (count === 0) return [[]];
  return ordersOf(count - 1).flatMap((order) =>
    Array.from({ length: count }, (_, place) => order.toSpliced(place, 0, count - 1)),
  );
}

function formWith(owners: Owners, kinds: Uint8Array, labels: readonly number[]): string {
  const own = labels.map(() => [0, 0]);
  const shared: string[] = [];
  for (const [qubit, places] of owners) {
    const names = places.map((place) => labels[place]);
    if (names.length === 1) own[names[0]][kinds[qubit]]++;
    else shared.push((kinds[qubit] === VV ? 'v' : 'c') + names.sort().join(''));
  }
  const generators = own.map((counts) => `${counts[VV]}+${counts[CC]}`).join(',');
  return shared.length > 0 ? `${generators}:${shared.sort().join('.')}` : generators;
}

/**
 * Names sets of `size` generators alike exactly if they share qubits alike. `5+2,5+2:c01` is two generators, each
 * with five VV and two CC qubits of its own, and a CC qubit that generators 0 and 1 share.
 */
export function conciseForms(kinds: Uint8Array, size: number): (owners: Owners) => string {
  const orders = ordersOf(size);
  const known = new Map<string, string>();
  const leastForm = (owners: Owners) => orders.map((labels) => formWith(owners, kinds, labels)).sort()[0];
  return (owners) => known.getOrInsertComputed(formWith(owners, kinds, orders[0]), () => leastForm(owners));
}
