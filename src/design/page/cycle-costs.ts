/**
 * The cost of each shift of one circulant: the short cycles that it closes, each weighted by its harm as a trapping
 * set. They are too many to list, so closed walks are counted by message passing, with one count for each offset.
 */
import type { BlockEdge, BlockShape } from '../../construct/qc-edges.ts';

export const UNSET = -1;
/** Outweighs all longer cycles together. */
export const FOUR_CYCLE_COST = 1000;
/** A cycle that forms an (a,b) trapping set weighs about HARM_PER_BIT^a × HARM_PER_ODD_CHECK^b. */
const HARM_PER_BIT = 0.3;
export const HARM_PER_ODD_CHECK = 0.15;
/** Cycles through up to this many variable nodes count. */
const MOST_BITS = 5;
/** A cycle through a heavier column does no harm, unless it is a 4-cycle. */
const MAX_HARMFUL_WEIGHT = 6;

export interface ShiftedEdge extends BlockEdge {
  /** UNSET until it is chosen. */
  shift: number;
}

export class CycleCosts {
  readonly #size: number;
  readonly #ofColumn: ShiftedEdge[][];
  readonly #ofRow: ShiftedEdge[][];
  /** For each edge, the walks whose last edge it is, by the check node that they end at. */
  readonly #arrived: Map<ShiftedEdge, Float32Array>;
  /** Their sums for each block row. */
  #atChecks: Float32Array[];
  #spareAtChecks: Float32Array[];
  /** Twice the size, so that a rotation needs no wrapping. */
  readonly #atBits: Float32Array;

  constructor({ size, blockRows, blockColumns }: BlockShape, edges: readonly ShiftedEdge[]) {
    const perRow = () => Array.from({ length: blockRows }, () => new Float32Array(size));
    this.#size = size;
    this.#ofColumn = Array.from({ length: blockColumns }, (_, index) =>
      edges.filter(({ column }) => column === index),
    );
    this.#ofRow = Array.from({ length: blockRows }, (_, index) => edges.filter(({ row }) => row === index));
    this.#arrived = new Map(edges.map((edge) => [edge, new Float32Array(size)]));
    this.#atChecks = perRow();
    this.#spareAtChecks = perRow();
    this.#atBits = new Float32Array(2 * size);
  }

  /** The cost of each shift for an edge, given all others that are set. 4-cycles alone take far less time. */
  of(edge: ShiftedEdge, countsLonger = true): Float64Array {
    const size = this.#size;
    const isUsable = (other: ShiftedEdge) => other !== edge && other.shift !== UNSET;
    const costs = new Float64Array(size);
    // Walks leave bit 0 of the edge's column, and one that reaches check t of its row is closed by the shift -t.
    const firstEdges = this.#ofColumn[edge.column].filter(isUsable);
    for (const first of firstEdges) {
      for (const across of this.#ofRow[first.row]) {
        const last = this.#ofColumn[across.column].find(({ row }) => row === edge.row);
        if (across.shift === UNSET || !last || !isUsable(last)) continue;
        costs[(first.shift - across.shift + last.shift + size) % size] += FOUR_CYCLE_COST;
      }
    }
    if (!countsLonger || this.#ofColumn[edge.column].length > MAX_HARMFUL_WEIGHT) return costs;

    for (const walks of [...this.#arrived.values(), ...this.#atChecks]) walks.fill(0);
    for (const first of firstEdges) {
      const check = (size - first.shift) % size;
      this.#walksOf(first)[check] = this.#atChecks[first.row][check] = 1;
    }
    for (let bits = 2; bits <= MOST_BITS; bits++) {
      this.#advance(isUsable);
      const closing = this.#atChecks[edge.row];
      for (let check = 0; check < size; check++) costs[(size - check) % size] += closing[check];
    }
    return costs;
  }

  #walksOf(edge: ShiftedEdge): Float32Array {
    return this.#arrived.get(edge) as Float32Array;
  }

  /** Extends every non-backtracking walk by one variable node. */
  #advance(isUsable: (edge: ShiftedEdge) => boolean): void {
    const size = this.#size;
    const atBits = this.#atBits;
    const [before, after] = [this.#atChecks, this.#spareAtChecks];
    for (const sums of after) sums.fill(0);
    for (const column of this.#ofColumn) {
      if (column.length > MAX_HARMFUL_WEIGHT) continue;
      const edges = column.filter(isUsable);
      atBits.fill(0);
      for (const edge of edges) {
        const [walks, sums, shift] = [this.#walksOf(edge), before[edge.row], edge.shift];
        for (let check = 0; check < size; check++) {
          walks[check] = sums[check] - walks[check];
          atBits[check + shift] += walks[check];
        }
      }
      for (let bit = 0; bit < size; bit++) atBits[bit + size] = atBits[bit] += atBits[bit + size];
      const factor = HARM_PER_BIT * HARM_PER_ODD_CHECK ** (column.length - 2);
      for (const edge of edges) {
        const [walks, sums, shift] = [this.#walksOf(edge), after[edge.row], edge.shift];
        for (let check = 0; check < size; check++) {
          walks[check] = factor * (atBits[check + shift] - walks[check]);
          sums[check] += walks[check];
        }
      }
    }
    [this.#atChecks, this.#spareAtChecks] = [after, before];
  }
}
