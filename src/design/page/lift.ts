/** Lifts a page's base matrix: chooses shifts against short cycles, then against the trapping sets that are left. */
import type { CirculantMatrix } from '../../algebra/circulant-matrix.ts';
import type { Random } from '../../algebra/random.ts';
import type { SearchBudget } from '../../algebra/search-budget.ts';
import { type BlockShape, circulantsFromEdges, codeFromEdges, range } from '../../construct/qc-edges.ts';
import { parityStride } from '../../construct/qc-lifting.ts';
import { encodableMasks } from '../../construct/qc-mask.ts';
import { type SetOrbit, type SetRange, SetSearcher } from '../../error-floor/trapping-sets/searcher.ts';
import { CycleCosts, FOUR_CYCLE_COST, HARM_PER_ODD_CHECK, type ShiftedEdge, UNSET } from './cycle-costs.ts';
import { LIGHT_WEIGHT } from './profile.ts';

/** Sets with more odd checks are too many to count, and follow the short cycles anyway. */
const MOST_ODD_CHECKS = 4;
const MOST_SWEEPS = 6;
const LISTED_PER_CLASS = 64;
/** The shifts tried for one edge of a set, cheapest first. */
const TRIES_PER_EDGE = 3;

/** Depends on b alone: a small (a,b) set is hit more often, but a large one is the more stable trap. */
function harmOf(counts: Readonly<Record<string, number>>): number {
  return Object.entries(counts).reduce(
    (sum, [key, count]) => sum + count * HARM_PER_ODD_CHECK ** Number(key.split(',')[1]),
    0,
  );
}

export class Lift {
  readonly #shape: BlockShape;
  readonly #edges: ShiftedEdge[];
  readonly #costs: CycleCosts;
  readonly #random: Random;

  private constructor(shape: BlockShape, mask: readonly number[][], random: Random) {
    this.#shape = shape;
    // The last columns are the light ones, which suffer most from short cycles and so choose first.
    this.#edges = mask
      .flatMap((rows, column) => rows.map((row) => ({ row, column, shift: UNSET })))
      .reverse();
    this.#costs = new CycleCosts(shape, this.#edges);
    this.#random = random;
  }

  /** A whole lift with an invertible parity part, which stays as it is from then on. Late shifts avoid only 4-cycles. */
  static start(shape: BlockShape, weights: readonly number[], random: Random, budget: SearchBudget): Lift {
    const { size, blockRows, blockColumns } = shape;
    // The least gap that lets the triangle's last column be as heavy as the light ones.
    for (const mask of encodableMasks(blockRows, blockColumns, weights, LIGHT_WEIGHT - 1, random)) {
      const lift = new Lift(shape, mask, random);
      const parity = lift.#edges.filter((edge) => lift.#isParity(edge));
      for (const edge of parity) [edge.shift] = lift.#cheapest(edge, budget.secondsLeft > 0);
      if (codeFromEdges(shape, parity).rank < size * blockRows) continue;
      for (const edge of lift.#dataEdges) [edge.shift] = lift.#cheapest(edge, budget.secondsLeft > 0);
      return lift;
    }
    throw new RangeError(`found no invertible parity part of ${blockRows} block rows`);
  }

  get circulants(): CirculantMatrix {
    return circulantsFromEdges(this.#shape, this.#edges);
  }

  /** Chooses each data shift again, now that all the others are known. */
  async breakCycles(budget: SearchBudget): Promise<void> {
    for (let sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
      for (const edge of this.#dataEdges) {
        if (!(await budget.allows(() => `cycles: sweep ${sweep} of ${MOST_SWEEPS}`))) return;
        [edge.shift] = this.#cheapest(edge);
      }
    }
  }

  /** The leafless elementary trapping sets of some sizes, the most harmful first. None if time runs out. */
  async listSets(minSize: number, maxSize: number, budget: SearchBudget): Promise<SetOrbit[]> {
    const searcher = await SetSearcher.open();
    const ranges = [{ maxSize, maxOdd: MOST_ODD_CHECKS }];
    const orbits: SetOrbit[] = [];
    for (const slice of searcher.slices(this.circulants, { ranges }, LISTED_PER_CLASS)) {
      if (slice.size >= minSize) orbits.push(...slice.orbits);
      if (!(await budget.allows(() => `sets: listing those of size ${slice.size}`))) return [];
    }
    return orbits.sort((a, b) => a.odd - b.odd || b.size - a.size);
  }

  /**
   * Breaks each set by changing one shift, if that lessens the harm of all sets of up to `maxSize` variable nodes.
   * A set from the floor estimate may be too large to count there, so for it a move need only add no harm.
   */
  async breakSets(
    stage: 'sets' | 'floor',
    sets: readonly { bits: readonly number[]; odd: number }[],
    maxSize: number,
    budget: SearchBudget,
  ): Promise<void> {
    const searcher = await SetSearcher.open();
    const ranges = [{ maxSize, maxOdd: MOST_ODD_CHECKS }];
    const accepts = (after: number, before: number) => (stage === 'floor' ? after <= before : after < before);
    for (const [index, { bits, odd }] of sets.entries()) {
      const status = () => `${stage}: breaking a (${bits.length},${odd}) set, ${index + 1} of ${sets.length}`;
      for (const edge of this.#innerEdges(bits, odd)) {
        if (!(await budget.allows(status))) return;
        if (this.#move(edge, searcher, ranges, budget, accepts)) break;
      }
    }
  }

  get #dataEdges(): ShiftedEdge[] {
    return this.#edges.filter((edge) => !this.#isParity(edge));
  }

  #isParity({ column }: ShiftedEdge): boolean {
    return column >= this.#shape.blockColumns - this.#shape.blockRows;
  }

  /** The shifts that an edge may take, without those that close more 4-cycles than need be. */
  #cheapest(edge: ShiftedEdge, countsLonger = true): number[] {
    const { size } = this.#shape;
    const stride = this.#isParity(edge) ? parityStride(size) : 1;
    const costs = this.#costs.of(edge, countsLonger);
    const shifts = this.#random
      .shuffle(range(size / stride).map((step) => step * stride))
      .sort((a, b) => costs[a] - costs[b]);
    return shifts.filter((shift) => costs[shift] < costs[shifts[0]] + FOUR_CYCLE_COST / 2);
  }

  /** The data edges that join a set's bits, in random order. None if an earlier move has broken the set. */
  #innerEdges(bits: readonly number[], odd: number): ShiftedEdge[] {
    const { size } = this.#shape;
    const byCheck = new Map<number, ShiftedEdge[]>();
    for (const bit of bits) {
      for (const edge of this.#edges.filter(({ column }) => column === Math.floor(bit / size))) {
        const check = edge.row * size + ((bit + size - edge.shift) % size);
        byCheck.getOrInsert(check, []).push(edge);
      }
    }
    const checks = [...byCheck.values()];
    if (checks.filter((edges) => edges.length % 2).length > odd) return [];
    const inner = checks.filter((edges) => edges.length > 1).flat();
    return this.#random.shuffle(inner.filter((edge) => !this.#isParity(edge)));
  }

  #move(
    edge: ShiftedEdge,
    searcher: SetSearcher,
    ranges: readonly SetRange[],
    budget: SearchBudget,
    accepts: (harmAfter: number, harmBefore: number) => boolean,
  ): boolean {
    const harm = () => harmOf(searcher.count(this.circulants, { ranges, blockColumn: edge.column }));
    const kept = edge.shift;
    const others = this.#cheapest(edge).filter((other) => other !== kept);
    const isMoved = budget.attempt(() => {
      const harmBefore = harm();
      return others.slice(0, TRIES_PER_EDGE).some((shift) => {
        edge.shift = shift;
        return accepts(harm(), harmBefore);
      });
    });
    if (!isMoved) edge.shift = kept;
    return isMoved ?? false;
  }
}
