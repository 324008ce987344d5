/**
 * The parity of a banded matrix of circulants, such as a coupled chain's. Its gap grows with its length, but
 * Howell's elimination from the right never leaves the band, so planning and encoding both take linear time.
 */
import {
  type BlockSum,
  type BlockTerm,
  type CirculantSolver,
  termsOfProduct,
  termsOfRow,
} from './circulant-elimination.ts';
import type { CirculantMatrix } from './circulant-matrix.ts';
import { degree, divide, extendedGcd, monomial, multiplyCyclic, type Polynomial } from './polynomial.ts';

/** Block rows that may reach across one column, and block columns that one may reach across. */
const MAX_BAND_ROWS = 48;
const MAX_BAND_COLUMNS = 4096;
/** Bounds on the encoder's terms, and on those times the band's columns: about a minute of planning. */
const MAX_TERMS = 2 ** 22;
const MAX_WORK = 2 ** 29;

/** A sum of rows of H, and the terms that add up to its syndrome. */
interface Row {
  readonly entries: ReadonlyMap<number, Polynomial>;
  readonly syndrome: readonly BlockTerm[];
  /** The block that holds the syndrome, once it is stored. */
  stored?: number;
}

function isBanded({ size, blocks: { rowCount, columnCount, rowStart, columns } }: CirculantMatrix): boolean {
  const changes = new Int32Array(columnCount + 1);
  let bandColumns = 0;
  for (let row = 0; row < rowCount; row++) {
    if (rowStart[row] === rowStart[row + 1]) continue;
    const [first, end] = [columns[rowStart[row]], columns[rowStart[row + 1] - 1] + 1];
    changes[first]++;
    changes[end]--;
    bandColumns = Math.max(bandColumns, end - first);
  }
  let [across, bandRows] = [0, 0];
  for (const change of changes) {
    across += change;
    bandRows = Math.max(bandRows, across);
  }
  const terms = rowCount * bandRows * size;
  const isNarrow = bandRows <= Math.min(MAX_BAND_ROWS, rowCount / 2) && bandColumns <= MAX_BAND_COLUMNS;
  return isNarrow && terms <= MAX_TERMS && terms * bandColumns <= MAX_WORK;
}

/** Undefined if the matrix has no narrow band. */
export function planBandSolver(matrix: CirculantMatrix): CirculantSolver | undefined {
  if (!isBanded(matrix)) return undefined;
  const { size, blocks, skippedColumns } = matrix;
  const modulus = monomial(size) | 1n;
  const sums: BlockSum[] = [];
  const emit = (terms: readonly BlockTerm[], target = blocks.columnCount + sums.length, cyclic = true) => {
    sums.push({ target, terms, cyclic });
    return target;
  };
  // A syndrome is stored only once something reads it, since many sums of rows come to nothing.
  const syndromeOf = (row: Row) => {
    row.stored ??= emit(row.syndrome);
    return row.stored;
  };

  const combine = (...parts: [Polynomial, Row | undefined][]): Row => {
    const entries = new Map<number, Polynomial>();
    const syndrome: BlockTerm[] = [];
    for (const [factor, row] of parts) {
      if (!row || factor === 0n || factor === modulus) continue;
      for (const [column, entry] of row.entries)
        entries.set(column, (entries.get(column) ?? 0n) ^ multiplyCyclic(factor, entry, size));
      for (const term of termsOfProduct(factor, syndromeOf(row))) syndrome.push(term);
    }
    return { entries: new Map([...entries].filter(([, entry]) => entry !== 0n)), syndrome };
  };

  const endingIn = Array.from({ length: blocks.columnCount }, (): Row[] => []);
  const file = (row: Row) => endingIn[Math.max(-1, ...row.entries.keys())]?.push(row);
  for (let row = 0; row < blocks.rowCount; row++) {
    const syndrome = termsOfRow(matrix, row);
    const entries = new Map<number, Polynomial>();
    for (const { block, shift } of syndrome) entries.set(block, (entries.get(block) ?? 0n) ^ monomial(shift));
    file({ entries, syndrome });
  }

  const pivots: { column: number; parityBits: number; divisor: Polynomial; row: Row }[] = [];
  for (let column = blocks.columnCount - 1; column >= 0; column--) {
    let divisor = modulus;
    let pivot: Row | undefined;
    // Rows of H come first. One of them makes a sparse pivot.
    for (const row of endingIn[column].splice(0)) {
      const entry = row.entries.get(column) as Polynomial;
      const { gcd, aFactor, bFactor } = extendedGcd(divisor, entry);
      file(combine([divide(entry, gcd), pivot], [divide(divisor, gcd), row]));
      if (gcd !== divisor) pivot = combine([aFactor, pivot], [bFactor, row]);
      divisor = gcd;
    }
    if (pivot) pivots.push({ column, parityBits: size - degree(divisor), divisor, row: pivot });
  }
  pivots.reverse();
  if (pivots[0].column === 0 && pivots[0].parityBits > size - skippedColumns) return undefined;

  // From the left, each pivot's row tells what its column must change by, given the changes before it.
  const changeOf = new Map<number, number>();
  for (const { column, divisor, row } of pivots) {
    const terms = [...row.entries].flatMap(([earlier, entry]) => {
      const change = changeOf.get(earlier);
      return change === undefined ? [] : termsOfProduct(entry, change);
    });
    const product = emit([...row.syndrome, ...terms], undefined, divisor === 1n);
    // As in the dense solver, the low half of the plain product with the cofactor is the quotient.
    const change = divisor === 1n ? product : emit(termsOfProduct(divide(modulus, divisor), product));
    changeOf.set(column, change);
    emit([...termsOfProduct(1n, column), ...termsOfProduct(1n, change)], column);
  }
  return { pivots: pivots.map(({ column, parityBits }) => ({ column, parityBits })), sums };
}
