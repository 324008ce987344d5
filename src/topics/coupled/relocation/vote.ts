/** Relocation by majority vote: the cell in the most surviving targets moves to where most of them break. */
import type { SearchBudget } from '../../../algebra/search-budget.ts';
import { cellsOf, survives, type Target } from './targets.ts';

/** Where the two published algorithms differ. */
export interface VotingRules {
  votesOf(target: Target): number;
  /** What a surviving target adds to the rank of one of its cells. */
  rankOf(target: Target, cell: number): number;
  /** Among destinations with equal votes: the first, or the one that has the fewest cells so far. */
  readonly tie: 'first' | 'emptiest';
}

/** Esfahanizadeh, Hareedy and Dolecek's Algorithm 1. A cycle has one vote, however often it repeats. */
export const CYCLE_RULES: VotingRules = {
  votesOf: () => 1,
  rankOf: ({ sums: [{ cells, coefficients }] }, cell) => Math.abs(coefficients[cells.indexOf(cell)]),
  tie: 'first',
};

/** Hareedy, Kuditipudi and Calderbank's Algorithm 1. Every instance of a set has a vote. */
export const SET_RULES: VotingRules = {
  votesOf: ({ count }) => count,
  rankOf: ({ count }) => count,
  tie: 'emptiest',
};

export type VoteEnding = 'none-left' | 'outvoted' | 'no-block' | 'move-limit' | 'cut-short';

export class MajorityVote {
  /** Each cell's destination. */
  readonly map: Uint8Array;
  readonly #copies: number;
  readonly #rules: VotingRules;
  readonly #targetsThrough: Target[][];
  readonly #surviving = new Set<Target>();
  readonly #ranks: Float64Array;
  /** The number of cells at each destination. */
  readonly #loads: number[];

  constructor(targets: readonly Target[], cellCount: number, copies: number, rules: VotingRules) {
    this.map = new Uint8Array(cellCount);
    this.#copies = copies;
    this.#rules = rules;
    this.#ranks = new Float64Array(cellCount);
    this.#loads = Array.from({ length: copies }, (_, to) => (to === 0 ? cellCount : 0));
    this.#targetsThrough = Array.from({ length: cellCount }, () => []);
    for (const target of targets) {
      for (const cell of cellsOf(target)) this.#targetsThrough[cell].push(target);
      this.#update(target);
    }
  }

  get #moves(): number {
    return this.map.length - this.#loads[0];
  }

  readonly #status = () => `${this.#moves} blocks moved, ${this.#surviving.size} targets left`;

  #update(target: Target): void {
    const isSurviving = survives(target, this.map, this.#copies);
    if (isSurviving === this.#surviving.has(target)) return;
    if (isSurviving) this.#surviving.add(target);
    else this.#surviving.delete(target);
    for (const cell of cellsOf(target))
      this.#ranks[cell] += (isSurviving ? 1 : -1) * this.#rules.rankOf(target, cell);
  }

  #move(cell: number, to: number): void {
    this.#loads[this.map[cell]]--;
    this.#loads[to]++;
    this.map[cell] = to;
    for (const target of this.#targetsThrough[cell]) this.#update(target);
  }

  /** Broken targets vote too, as a move may bring them back. */
  #tally(cell: number, votesOf: VotingRules['votesOf']): number[] {
    const current = this.map[cell];
    const votes = this.#loads.map((_, to) => {
      this.map[cell] = to;
      let sum = 0;
      for (const target of this.#targetsThrough[cell])
        if (!survives(target, this.map, this.#copies)) sum += votesOf(target);
      return sum;
    });
    this.map[cell] = current;
    return votes;
  }

  /** The published algorithm, which moves each cell once at most. */
  async vote(maxMoves: number, budget: SearchBudget): Promise<VoteEnding> {
    while (this.#surviving.size > 0) {
      if (this.#moves >= maxMoves) return 'move-limit';
      if (!(await budget.allows(this.#status))) return 'cut-short';
      let cell = -1;
      for (let other = 0, highest = 0; other < this.map.length; other++)
        if (this.map[other] === 0 && this.#ranks[other] > highest)
          [cell, highest] = [other, this.#ranks[other]];
      if (cell < 0) return 'no-block';
      const votes = this.#tally(cell, this.#rules.votesOf);
      const most = Math.max(...votes.slice(1));
      if (votes[0] > most || most === 0) return 'outvoted';
      const winners = [...votes.keys()].filter((to) => to > 0 && votes[to] === most);
      if (this.#rules.tie === 'emptiest') winners.sort((a, b) => this.#loads[a] - this.#loads[b]);
      this.#move(cell, winners[0]);
    }
    return 'none-left';
  }

  /** Goes on until no single cell has a destination with fewer survivors. False if it was cut short. */
  async refine(maxMoves: number, budget: SearchBudget): Promise<boolean> {
    for (let hasGained = true; hasGained;) {
      hasGained = false;
      for (const cell of [...this.map.keys()].sort((a, b) => this.#ranks[b] - this.#ranks[a])) {
        if (this.#ranks[cell] === 0 || (this.map[cell] === 0 && this.#moves >= maxMoves)) continue;
        if (!(await budget.allows(this.#status))) return false;
        const broken = this.#tally(cell, ({ count }) => count);
        const best = broken.indexOf(Math.max(...broken));
        if (broken[best] === broken[this.map[cell]]) continue;
        this.#move(cell, best);
        hasGained = true;
      }
    }
    return true;
  }
}
