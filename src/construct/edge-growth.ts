/** Progressive edge growth: each new edge goes to a check node as far as possible from its variable node. */

import { checkInteger } from '../algebra/checks.ts';
import type { Random } from '../algebra/random.ts';
import { sumOf } from '../algebra/sum.ts';
import { checkMatrixSize } from '../code/code.ts';
import { GrowingGraph } from './growing-graph.ts';
import { evenWeights } from './node-weights.ts';
import type { BlockEdge, BlockShape } from './qc-edges.ts';

const MAX_GROWN_BLOCKS = 2 ** 20;
const MAX_ROW_WEIGHT = 4096;
/** Search steps for a whole graph. Small graphs need fewer, and are searched in full. */
const STEP_BUDGET = 1e8;
const MIN_STEPS_PER_EDGE = 500;
const MAX_STEPS_PER_EDGE = 30_000;
/** An edge that would lower the girth may search this many times as long. */
const PATIENCE = 16;
/** The local girth of a single edge only bounds that of its circulant, so this many of each length are tried whole. */
const TRIALS_PER_LENGTH = 8;
/** The last edges have few rows left to choose from, and may trade rows with earlier ones. */
const TRADING_EDGES = 64;
const TRADE_ATTEMPTS = 48;

interface Choice {
  readonly edge: BlockEdge;
  /** The local girth: of the shortest cycle through the edge. */
  readonly length: number;
}

/** The rows that still lack edges, grouped by how many. */
class OpenRows {
  readonly #byNeed: number[][] = [];
  readonly #places = new Map<number, { need: number; index: number }>();

  add(row: number, need: number): void {
    if (need === 0) return;
    while (this.#byNeed.length <= need) this.#byNeed.push([]);
    this.#places.set(row, { need, index: this.#byNeed[need].push(row) - 1 });
  }

  fill(row: number): void {
    const place = this.#places.get(row) as { need: number; index: number };
    const group = this.#byNeed[place.need];
    const last = group.pop() as number;
    if (last !== row) {
      group[place.index] = last;
      this.#places.set(last, place);
    }
    this.add(row, place.need - 1);
  }

  /** Those that lack the most edges first. Among equals, the order starts at a random one. */
  *inOrder(random: Random): Generator<number> {
    for (let need = this.#byNeed.length - 1; need > 0; need--) {
      const group = this.#byNeed[need];
      const start = group.length > 1 ? random.below(group.length) : 0;
      for (let i = 0; i < group.length; i++) yield group[(start + i) % group.length];
    }
  }
}

/** Grows a matrix of circulant permutations, or of single ones if their size is 1, part by part. */
export class EdgeGrower {
  readonly shape: BlockShape;
  readonly edges: BlockEdge[] = [];
  readonly #graph: GrowingGraph;
  readonly #random: Random;
  readonly #steps: number;
  #girth = Number.POSITIVE_INFINITY;

  /** `blockCount` is the number of edges to come. */
  constructor(shape: BlockShape, blockCount: number, random: Random) {
    checkMatrixSize(shape.blockColumns * shape.size, shape.blockRows * shape.size, blockCount * shape.size);
    checkInteger(
      'the number of edges to grow, a circulant counting as one,',
      blockCount,
      1,
      MAX_GROWN_BLOCKS,
    );
    this.shape = shape;
    this.#graph = new GrowingGraph(shape, blockCount);
    this.#random = random;
    this.#steps = Math.min(Math.max(STEP_BUDGET / blockCount, MIN_STEPS_PER_EDGE), MAX_STEPS_PER_EDGE);
  }

  /** Adds an edge that is given. */
  place(edge: BlockEdge): void {
    this.edges.push(edge);
    this.#graph.connect(edge);
  }

  /**
   * Joins the columns from `firstColumn` on to `rows`, the lightest first, with at most one edge in a block.
   * Both get exactly their weights; by default the rows' are as even as can be.
   */
  grow(
    firstColumn: number,
    weights: readonly number[],
    rows: readonly number[],
    rowWeights?: number[],
  ): void {
    for (const weight of weights) checkInteger('a column weight', weight, 1, rows.length);
    const first = this.edges.length;
    const count = sumOf(weights);
    const open = new OpenRows();
    const needs = rowWeights ?? evenWeights(count, rows.length);
    for (const i of this.#random.shuffle([...rows.keys()]))
      open.add(rows[i], checkInteger('a row weight', needs[i], 0, Math.min(weights.length, MAX_ROW_WEIGHT)));

    for (const index of [...weights.keys()].sort((a, b) => weights[a] - weights[b] || b - a)) {
      const column = firstColumn + index;
      for (let placed = 0; placed < weights[index]; placed++) {
        const choice = this.#choose(column, open.inOrder(this.#random));
        const [row] = choice ? [choice.edge.row] : open.inOrder(this.#random);
        const isLate = first + count - this.edges.length <= TRADING_EDGES;
        const shouldTrade = !choice || (isLate && choice.length < this.#girth);
        const { edge, length } = (shouldTrade && this.#trade(column, row, first, choice)) || choice || {};
        if (!edge || !length)
          throw new RangeError('found no matrix with these row and column weights; more even ones have one');
        this.place(edge);
        this.#girth = Math.min(this.#girth, length);
        open.fill(row);
      }
    }
  }

  /** The first edge to one of `rows` whose shortest cycle is longest, among those there is time to try. */
  #choose(column: number, rows: Iterable<number>): Choice | undefined {
    const [graph, steps, { size }] = [this.#graph, this.#steps, this.shape];
    const trials = size === 1 ? 1 : TRIALS_PER_LENGTH;
    const byLength = new Map<number, BlockEdge[]>();
    let longest = 0;
    const taken = graph.rowsOf(column);
    graph.surround(column, steps);
    search: for (const row of rows) {
      if (taken.includes(row)) continue;
      const start = size === 1 ? 0 : this.#random.below(size);
      for (let i = 0; i < size; i++) {
        const shift = (start + i) % size;
        const length = graph.cycleVia(row, shift, PATIENCE * steps);
        if (length > longest || size > 1) {
          const equals = byLength.get(length) ?? [];
          if (equals.length < trials) byLength.set(length, [...equals, { row, column, shift }]);
          else if (length === Number.POSITIVE_INFINITY) break search;
          longest = Math.max(longest, length);
        } else if (longest === Number.POSITIVE_INFINITY) break search;
        if (graph.steps > steps * (longest < this.#girth ? PATIENCE : 1)) break search;
      }
    }
    let best: Choice | undefined;
    for (const [promised, edges] of [...byLength].sort(([a], [b]) => b - a)) {
      for (const edge of edges) {
        if (best && best.length >= promised) return best;
        const length = size === 1 ? promised : graph.cycleThrough(edge, PATIENCE * steps);
        if (!best || length > best.length) best = { edge, length };
      }
    }
    return best;
  }

  /** Moves an edge from `first` on to `row`, if its old row then offers `column` more than `plain` does. */
  #trade(column: number, row: number, first: number, plain: Choice | undefined): Choice | undefined {
    const [graph, edges] = [this.#graph, this.edges];
    const count = edges.length - first;
    const start = this.#random.below(count);
    let best: (Choice & { index: number; moved: BlockEdge }) | undefined;
    for (let i = 0, attempts = 0; i < count && attempts < TRADE_ATTEMPTS; i++) {
      const index = first + ((start + i) % count);
      const old = edges[index];
      if (graph.rowsOf(column).includes(old.row) || graph.rowsOf(old.column).includes(row)) continue;
      attempts++;
      graph.disconnect(old);
      const moved = this.#choose(old.column, [row]) as Choice;
      graph.connect(moved.edge);
      const added = this.#choose(column, [old.row]) as Choice;
      graph.disconnect(moved.edge);
      graph.connect(old);
      const length = Math.min(moved.length, added.length);
      if (length > ((best ?? plain)?.length ?? 0))
        best = { edge: added.edge, length, index, moved: moved.edge };
      if (length >= this.#girth) break;
    }
    if (best) {
      graph.disconnect(edges[best.index]);
      graph.connect(best.moved);
      edges[best.index] = best.moved;
    }
    return best;
  }
}
