/** Random codes whose checks have given types when bit i is on page i mod pages. */
import { checkInteger, checkOptions } from '../../../algebra/checks.ts';
import { Random } from '../../../algebra/random.ts';
import { matrixFromRows } from '../../../algebra/sparse-matrix.ts';
import { sumOf } from '../../../algebra/sum.ts';
import { triangulatePractically } from '../../../algebra/triangulate.ts';
import { Code } from '../../../code/code.ts';
import { LIMITS } from '../../../code/limits.ts';
import { evenWeights } from '../../../construct/node-weights.ts';
import { reorderMatrix } from '../../../construct/triangular-form.ts';
import { apportion, type CheckType, checkBalanced, meanNeighbours, readCheckTypes } from '../check-types.ts';
import { orderOfCells } from './cells.ts';

/** Swaps tried for an edge that is doubled, and for one on a 4-cycle, which a short code may have to keep. */
const SWAP_TRIES = { doubled: 1000, onCycle: 30 };

export interface TypedCodeOptions {
  /** A multiple of the number of pages. */
  n: number;
  columnWeight: number;
  /** A list, or text such as `1/5_5/1`. Together they must have as many edges on each page. */
  checkTypes: readonly CheckType[] | string;
  /** Default 1. */
  seed?: number;
}

/** A graph in which two edges can exchange their bits. */
class SwappingGraph {
  readonly bitsOfRow: number[][];
  readonly #rowsOfBit: number[][];
  readonly #markOfBit: Float64Array;
  #mark = 0;

  constructor(n: number, m: number) {
    this.bitsOfRow = Array.from({ length: m }, () => []);
    this.#rowsOfBit = Array.from({ length: n }, () => []);
    this.#markOfBit = new Float64Array(n);
  }

  join(row: number, bit: number): void {
    this.bitsOfRow[row].push(bit);
    this.#rowsOfBit[bit].push(row);
  }

  /** Edges (a, x) and (b, y) become (a, y) and (b, x). */
  swap(a: number, x: number, b: number, y: number): void {
    const replace = (list: number[], old: number, fresh: number) => list.splice(list.indexOf(old), 1, fresh);
    replace(this.bitsOfRow[a], x, y);
    replace(this.bitsOfRow[b], y, x);
    replace(this.#rowsOfBit[x], a, b);
    replace(this.#rowsOfBit[y], b, a);
  }

  isDoubled(row: number, bit: number): boolean {
    return this.#rowsOfBit[bit].indexOf(row) !== this.#rowsOfBit[bit].lastIndexOf(row);
  }

  isOnShortCycle(row: number, bit: number): boolean {
    const mark = ++this.#mark;
    for (const other of this.bitsOfRow[row]) if (other !== bit) this.#markOfBit[other] = mark;
    const meets = (other: number) => this.bitsOfRow[other].some((each) => this.#markOfBit[each] === mark);
    return this.isDoubled(row, bit) || this.#rowsOfBit[bit].some((other) => other !== row && meets(other));
  }
}

/** Swaps each bad edge with another of its page, where that leaves both good. Tells whether all are good. */
function repair(
  graph: SwappingGraph,
  rows: readonly number[],
  bits: number[],
  isBad: (row: number, bit: number) => boolean,
  tries: number,
  random: Random,
): boolean {
  let isRepaired = true;
  rows.forEach((row, edge) => {
    for (let left = tries; isBad(row, bits[edge]); left--) {
      if (left === 0) {
        isRepaired = false;
        return;
      }
      const other = random.below(rows.length);
      const [x, y] = [bits[edge], bits[other]];
      graph.swap(row, x, rows[other], y);
      if (isBad(row, y) || isBad(rows[other], x)) graph.swap(row, y, rows[other], x);
      else [bits[edge], bits[other]] = [y, x];
    }
  });
  return isRepaired;
}

/**
 * Every check has exactly one of the types. If the shares do not divide the checks evenly, a few columns are
 * one heavier or lighter. 4-cycles are swapped away where the length allows.
 */
export function typedCode(options: TypedCodeOptions): Code {
  checkOptions('options', options, ['n', 'columnWeight', 'checkTypes', 'seed']);
  const types = checkBalanced(readCheckTypes(options.checkTypes));
  const means = meanNeighbours(types);
  const pages = means.length;
  const n = checkInteger('n', options.n, pages, LIMITS.columns);
  if (n % pages !== 0) throw new RangeError(`n must be a multiple of the ${pages} pages, got ${n}`);
  const weight = checkInteger('the column weight', options.columnWeight, 1, Math.ceil(sumOf(means)) - 1);
  const edges = checkInteger('the number of ones', n * weight, 1, LIMITS.edges);
  const m = Math.max(1, Math.round(edges / sumOf(means)));
  const random = new Random(options.seed ?? 1);

  const shares = types.map(({ share }) => share);
  const typeOfRow = random.shuffle(
    apportion(shares, m).flatMap((count, type) => new Array<CheckType>(count).fill(types[type])),
  );
  const graph = new SwappingGraph(n, m);
  const edgesByPage = means.map((_, page) => {
    const rows = typeOfRow.flatMap(({ neighbours }, row) => new Array<number>(neighbours[page]).fill(row));
    const bits = random.shuffle(
      evenWeights(rows.length, n / pages).flatMap((count, cell) =>
        new Array<number>(count).fill(cell * pages + page),
      ),
    );
    for (const [edge, row] of rows.entries()) graph.join(row, bits[edge]);
    return { rows, bits };
  });
  for (const { rows, bits } of edgesByPage) {
    if (!repair(graph, rows, bits, (row, bit) => graph.isDoubled(row, bit), SWAP_TRIES.doubled, random))
      throw new RangeError(`n is too small: found no way to avoid parallel edges in ${m} x ${n}`);
  }
  // With more paths of three edges from a bit than there are checks, hardly any swap would succeed.
  if ((weight - 1) ** 2 * (sumOf(means) - 1) < m) {
    for (const { rows, bits } of edgesByPage)
      repair(graph, rows, bits, (row, bit) => graph.isOnShortCycle(row, bit), SWAP_TRIES.onCycle, random);
  }

  // Within each page the columns of a triangulation go last, which keeps the encoder's gap small.
  const matrix = matrixFromRows(n, graph.bitsOfRow);
  const { gapColumns, pivotColumns } = triangulatePractically(matrix);
  const columns = [...gapColumns, ...pivotColumns];
  const bitsByPage = means.map((_, page) => columns.filter((bit) => bit % pages === page));
  return Code.of(reorderMatrix(matrix, orderOfCells(matrix, bitsByPage, 'in-order', random)));
}
