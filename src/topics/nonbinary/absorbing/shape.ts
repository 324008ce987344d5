/**
 * An unlabelled subgraph that many sets of a code share. Scaling a row or a column changes no verdict, so a
 * set's state depends only on the alternating sums of its labels' logarithms round a basis of its cycles. Where
 * those have few values, each verdict is worked out once and then looked up.
 */

import type { GaloisField } from '../../../algebra/galois-field.ts';
import { cycleBasis } from '../../../error-floor/structures/cycle-basis.ts';
import type { Subgraph } from '../../../error-floor/structures/subgraph.ts';
import { type CheckDegrees, checkDegrees } from './labelled-set.ts';
import { type ObjectRule, type Slack, slackOf } from './rules.ts';
import { bestValues } from './values.ts';

const MAX_TABLE_BYTES = 2 ** 16;

/** A set's state is this, or else odd for an absorbing set and even for an oscillating one. */
export const ABSENT = 0;
export const isOscillating = (state: number) => state !== ABSENT && state % 2 === 0;
/** The fewest unsatisfied checks of degree 2 in a state that is not `ABSENT`. */
export const failingOf = (state: number) => (state - 1) >> 1;

/** Room for the ten digits of the longest key in base 3. */
const DIGIT_BITS = 4;
const digitsByBase = new Map<number, Uint8Array>();

/** Every key's digits, since dividing for them would be the dearest step of a search. */
function digitsOfKeys(base: number): Uint8Array {
  let digits = digitsByBase.get(base);
  if (!digits) {
    digits = new Uint8Array(MAX_TABLE_BYTES << DIGIT_BITS);
    for (let key = 0; key < MAX_TABLE_BYTES; key++)
      for (let rest = key, at = key << DIGIT_BITS; rest > 0; rest = Math.floor(rest / base))
        digits[at++] = rest % base;
    digitsByBase.set(base, digits);
  }
  return digits;
}

/** For each cycle of a basis, the sign with which it passes each edge on a shared check. */
function signsOfCycles({ weights, sharedChecks }: Subgraph): number[][] {
  return cycleBasis(weights.length, sharedChecks).cycles.map((steps) => {
    const signs = sharedChecks.map((check) => check.map(() => 0));
    for (const { from, to, edge } of steps) {
      signs[edge][sharedChecks[edge].indexOf(from)]--;
      signs[edge][sharedChecks[edge].indexOf(to)]++;
    }
    return signs.flat();
  });
}

export class Shape {
  readonly subgraph: Subgraph;
  readonly degrees: CheckDegrees;
  /** The edges on shared checks, which are numbered check by check as slots. */
  readonly slotCount: number;
  /** As an absorbing set, and as an oscillating one if those are wanted. */
  readonly slack: Slack | undefined;
  readonly tiedSlack: Slack | undefined;
  readonly #field: GaloisField;
  readonly #order: number;
  /** By key, the state plus 1, or 0 until it is known. Empty if there would be too many keys. */
  readonly #table: Uint8Array;
  /** A key has a digit for each cycle. For each slot, triples of a digit, its place value and the slot's sign. */
  readonly #terms: Int32Array;
  readonly #termStart: Int32Array;
  readonly #digits: Uint8Array;

  constructor(subgraph: Subgraph, field: GaloisField, rule: ObjectRule, freeBytes: number) {
    this.subgraph = { weights: subgraph.weights, sharedChecks: subgraph.sharedChecks };
    this.degrees = checkDegrees(subgraph);
    this.slotCount = subgraph.sharedChecks.flat().length;
    this.slack = slackOf(subgraph, rule === 'oscillating' ? 'general' : rule);
    this.tiedSlack = rule === 'oscillating' ? slackOf(subgraph, rule) : undefined;
    this.#field = field;
    this.#order = field.size - 1;
    this.#digits = digitsOfKeys(this.#order);

    const cycles = signsOfCycles(subgraph);
    const keyCount = this.#order ** cycles.length;
    const hasTable = keyCount <= Math.min(MAX_TABLE_BYTES, freeBytes);
    this.#table = new Uint8Array(hasTable ? keyCount : 0);
    const terms: number[] = [];
    this.#termStart = new Int32Array(this.slotCount + 1);
    for (let slot = 0; hasTable && slot < this.slotCount; slot++) {
      for (const [digit, signs] of cycles.entries())
        if (signs[slot] !== 0) terms.push(digit, this.#order ** digit, signs[slot]);
      this.#termStart[slot + 1] = terms.length;
    }
    this.#terms = Int32Array.from(terms);
  }

  get size(): number {
    return this.subgraph.weights.length;
  }

  get tableBytes(): number {
    return this.#table.length;
  }

  /** The key after one slot's label is multiplied by α to a power from 0 to q - 2. All ones have the key 0. */
  keyAfter(key: number, slot: number, power: number): number {
    const order = this.#order;
    const terms = this.#terms;
    let next = key;
    for (let at = this.#termStart[slot], end = this.#termStart[slot + 1]; at < end; at += 3) {
      const digit = this.#digits[(key << DIGIT_BITS) + terms[at]];
      const step = terms[at + 2] > 0 ? power : order - power;
      next += (digit + step < order ? step : step - order) * terms[at + 1];
    }
    return next;
  }

  /** The state of a set that has this key, and whose edges are listed from `start`. */
  stateOf(key: number, labels: Uint8Array, edges: Uint32Array, start: number): number {
    if (this.#table.length === 0) return this.#judge(labels, edges, start);
    if (this.#table[key] === 0) this.#table[key] = this.#judge(labels, edges, start) + 1;
    return this.#table[key] - 1;
  }

  #judge(labels: Uint8Array, edges: Uint32Array, start: number): number {
    const { weights, sharedChecks } = this.subgraph;
    let at = start;
    const own = sharedChecks.map((check) => check.map(() => labels[edges[at++]]));
    const set = { weights, sharedChecks, field: this.#field, labels: own };
    const absorbing = bestValues(set, this.slack);
    if (absorbing) return 2 * absorbing.failing + 1;
    const tied = bestValues(set, this.tiedSlack);
    return tied ? 2 * tied.failing + 2 : ABSENT;
  }
}

/** By size, then by checks of degree 1. */
export function compareShapes(first: Shape, second: Shape): number {
  return first.size - second.size || first.degrees.degree1 - second.degrees.degree1;
}
