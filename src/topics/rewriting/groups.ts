/**
 * What both constructions share. Each cell of the outer code is a group of cells of the inner one, and a group
 * only moves on through a list of phases. So the groups that have reached any one phase are a word of the outer
 * code, which corrects them.
 *
 * The lowest digit of a message says how far the outer message moves on, which is never 0, so that a write always
 * starts a group. The other digits are inner messages, each in as many groups as the outer code can outvote.
 */
import { checkInteger } from '../../algebra/checks.ts';
import { range } from '../../construct/qc-edges.ts';
import {
  checkWomCode,
  type Generations,
  leastOf,
  MAX_BLOCK_CELLS,
  type WomCode,
  type WomRules,
} from './wom-code.ts';

type Observed = ReturnType<Generations['parse']>[];

export class Groups {
  /** The values of the outer digit. */
  readonly outerRadix: bigint;
  readonly innerRadix: bigint;
  readonly generations: Generations;
  readonly shape: Pick<WomRules, 'cellCount' | 'levelCount' | 'corrects' | 'messageLimit'>;
  readonly #outer: WomCode;
  readonly #repair: (cells: Uint8Array) => Uint8Array;
  readonly #groupCells: number;
  readonly #copies: number;

  constructor(outer: WomCode, inner: WomCode) {
    const { repair } = checkWomCode('the outer code', outer).rules;
    const { generations } = checkWomCode('the inner code', inner).rules;
    if (!repair) throw new RangeError('the outer code must be a binary coset code, or copies of one');
    if (!generations)
      throw new RangeError('the inner code must tell its writes apart, as level and two-point codes do');
    this.outerRadix = outer.messages[0] - 1n;
    this.innerRadix = leastOf(inner.messages);
    this.generations = generations;
    this.#outer = outer;
    this.#repair = repair;
    this.#groupCells = inner.cellCount;
    this.#copies = 2 * outer.corrects + 1;
    const mostDigits = Math.floor(outer.cellCount / this.#copies);
    this.shape = {
      cellCount: checkInteger(
        'the cells of a construction',
        outer.cellCount * inner.cellCount,
        1,
        MAX_BLOCK_CELLS,
      ),
      levelCount: inner.levelCount,
      corrects: (outer.corrects + 1) * (inner.corrects + 1) - 1,
      messageLimit: this.outerRadix * this.innerRadix ** BigInt(mostDigits),
    };
  }

  observe(cells: Uint8Array): Observed {
    const size = this.#groupCells;
    return range(this.#outer.cellCount).map((group) =>
      this.generations.parse(cells.subarray(group * size, (group + 1) * size)),
    );
  }

  /** Each group's phase, one of the ascending `possible`. Undefined if more groups are wrong than it corrects. */
  correct(observed: Observed, possible: readonly number[]): number[] | undefined {
    const seen = observed.map((held) => held?.phase ?? -1);
    const phases = seen.map(() => possible[0]);
    for (let rank = 1; rank < possible.length; rank++) {
      for (const [group, hasReached] of this.#repair(reaching(seen, possible[rank])).entries()) {
        if (!hasReached) continue;
        if (phases[group] !== possible[rank - 1]) return undefined;
        phases[group] = possible[rank];
      }
    }
    const wrong = phases.filter((phase, group) => phase !== seen[group]).length;
    return wrong <= this.#outer.corrects ? phases : undefined;
  }

  /** Moves the groups that the message's outer digit picks into the phase `first`. Undefined if too few are left. */
  start(phases: readonly number[], first: number, message: bigint): number[] | undefined {
    const word = reaching(phases, first);
    const next = (this.#outerMessage(word) + 1n + (message % this.outerRadix)) % (this.outerRadix + 1n);
    const target = this.#outer.rules.targetFor(word, next);
    return target && phases.map((phase, group) => (target[group] > word[group] ? first : phase));
  }

  /** The cells for a message, which has an outer digit if a group is in the phase `first`. */
  encode(phases: readonly number[], first: number, message: bigint): Uint8Array | undefined {
    const carriers = this.#carriers(phases);
    const digits = phases.map(() => 0n);
    let rest = phases.includes(first) ? message / this.outerRadix : message;
    for (const groups of carriers) {
      for (const group of groups) digits[group] = rest % this.innerRadix;
      rest /= this.innerRadix;
    }
    if (rest > 0n || carriers.length === 0) return undefined;
    const target = new Uint8Array(this.shape.cellCount);
    for (const [group, phase] of phases.entries())
      target.set(this.generations.wordOf(phase, digits[group]), group * this.#groupCells);
    return target;
  }

  decode(observed: Observed, phases: readonly number[], first: number): bigint | undefined {
    const carriers = this.#carriers(phases);
    if (carriers.length === 0) return undefined;
    let inner = 0n;
    for (const groups of carriers.reverse()) {
      const votes = groups.flatMap((group) =>
        observed[group]?.phase === phases[group] ? observed[group].message : [],
      );
      const digit = votes.find((vote) => 2 * votes.filter((other) => other === vote).length > this.#copies);
      if (digit === undefined || digit >= this.innerRadix) return undefined;
      inner = inner * this.innerRadix + digit;
    }
    if (!phases.includes(first)) return inner;
    const [now, before] = [first, first + 1].map((phase) => this.#outerMessage(reaching(phases, phase)));
    if (now === before) return undefined;
    return inner * this.outerRadix + ((now - before + this.outerRadix) % (this.outerRadix + 1n));
  }

  #outerMessage(word: Uint8Array): bigint {
    return this.#outer.rules.decode(word) as bigint;
  }

  /** The groups of each inner digit, lowest first. Groups that are left over hold 0. */
  #carriers(phases: readonly number[]): number[][] {
    const copies = this.#copies;
    const active = [...new Set(phases.filter((phase) => phase % 2 === 1))].sort((a, b) => a - b);
    return active.flatMap((phase) => {
      const groups = range(phases.length).filter((group) => phases[group] === phase);
      return range(Math.floor(groups.length / copies)).map((at) =>
        groups.slice(at * copies, (at + 1) * copies),
      );
    });
  }
}

function reaching(phases: readonly number[], least: number): Uint8Array {
  return Uint8Array.from(phases, (phase) => Number(phase >= least));
}
