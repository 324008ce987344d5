/** Unlabelled sets of one code, grouped by shape, each with its state under the current labels. */
import type { PlacedSet } from '../../../error-floor/structures/subgraph.ts';
import type { NonBinaryCode } from '../code.ts';
import { type ObjectRule, slackOf } from './rules.ts';
import { ABSENT, compareShapes, failingOf, isOscillating, Shape } from './shape.ts';
import { checkWalkable } from './values.ts';

const MAX_TABLES_BYTES = 2 ** 27;

/** Counts keyed "a,b,d1,d2,d3". A set counts once, with the fewest unsatisfied checks that any values give it. */
export interface ObjectCounts {
  absorbing: Record<string, number>;
  /** Sets that some values make oscillating, and none absorbing. */
  oscillating: Record<string, number>;
}

/** The sets of one shape. */
export class SetGroup {
  readonly shape: Shape;
  /** Whether the user named them. */
  readonly isListed: boolean;
  count = 0;
  /** Set by set, the edge in each slot. */
  edges = new Uint32Array(0);
  keys = new Uint16Array(0);
  states = new Uint8Array(0);

  constructor(shape: Shape, isListed: boolean) {
    this.shape = shape;
    this.isListed = isListed;
  }

  /** Returns its index. Its key and state are still to be set. */
  add(edges: ArrayLike<number>): number {
    if (this.count === this.states.length) {
      const room = Math.ceil(1.5 * this.count) + 1;
      const { edges, keys, states } = this;
      this.edges = new Uint32Array(room * this.shape.slotCount);
      this.keys = new Uint16Array(room);
      this.states = new Uint8Array(room);
      this.edges.set(edges);
      this.keys.set(keys);
      this.states.set(states);
    }
    this.edges.set(edges, this.count * this.shape.slotCount);
    return this.count++;
  }

  edgesOf(index: number): Uint32Array {
    return this.edges.subarray(index * this.shape.slotCount, (index + 1) * this.shape.slotCount);
  }

  tupleOf(state: number): string {
    const { degree1, degree2, degree3 } = this.shape.degrees;
    return [this.shape.size, degree1 + failingOf(state), degree1, degree2, degree3].join();
  }
}

export function compareTuples(first: string, second: string): number {
  const others = second.split(',').map(Number);
  return first.split(',').reduce((order, entry, at) => order || Number(entry) - others[at], 0);
}

export class SetPool {
  readonly code: NonBinaryCode;
  readonly rule: ObjectRule;
  /** A copy of the code's. Whoever changes them brings the keys and states up to date. */
  readonly labels: Uint8Array;
  size = 0;
  readonly #groups = new Map<string, SetGroup>();
  #freeBytes = MAX_TABLES_BYTES;

  constructor(code: NonBinaryCode, rule: ObjectRule) {
    this.code = code;
    this.rule = rule;
    this.labels = code.labels.slice();
  }

  /** Smallest first. */
  get groups(): SetGroup[] {
    return [...this.#groups.values()].sort((a, b) => compareShapes(a.shape, b.shape));
  }

  /** Undefined if no labels could make the set an object. */
  groupFor(set: PlacedSet, isListed: boolean): SetGroup | undefined {
    const pattern = `${isListed} ${set.weights} ${set.sharedChecks.join(' ')}`;
    let group = this.#groups.get(pattern);
    if (!group && slackOf(set, this.rule)) {
      const shape = new Shape(checkWalkable(set), this.code.field, this.rule, this.#freeBytes);
      this.#freeBytes -= shape.tableBytes;
      group = new SetGroup(shape, isListed);
      this.#groups.set(pattern, group);
    }
    return group;
  }

  add(group: SetGroup, edges: ArrayLike<number>): void {
    const index = group.add(edges);
    group.keys[index] = this.#keyOf(group, index);
    group.states[index] = this.stateNow(group, index, group.keys[index]);
    this.size++;
  }

  #keyOf({ shape, edges }: SetGroup, index: number): number {
    let key = 0;
    for (let slot = 0, start = index * shape.slotCount; slot < shape.slotCount; slot++)
      key = shape.keyAfter(key, slot, this.code.field.log(this.labels[edges[start + slot]]));
    return key;
  }

  /** From the labels, whatever state is on record. */
  stateNow(group: SetGroup, index: number, key = this.#keyOf(group, index)): number {
    return group.shape.stateOf(key, this.labels, group.edges, index * group.shape.slotCount);
  }

  /** Ascending. */
  symbolsOf(edges: Uint32Array): number[] {
    const { columns } = this.code.graph.matrix;
    return [...new Set(edges.map((edge) => columns[edge]))].sort((a, b) => a - b);
  }

  counts(): ObjectCounts {
    const counts: ObjectCounts = { absorbing: {}, oscillating: {} };
    for (const group of this.#groups.values()) {
      const byState: number[] = [];
      for (const state of group.states.subarray(0, group.count)) byState[state] = (byState[state] ?? 0) + 1;
      byState.forEach((count, state) => {
        if (state === ABSENT) return;
        const table = isOscillating(state) ? counts.oscillating : counts.absorbing;
        table[group.tupleOf(state)] = (table[group.tupleOf(state)] ?? 0) + count;
      });
    }
    const sorted = (table: Record<string, number>) =>
      Object.fromEntries(Object.entries(table).sort(([a], [b]) => compareTuples(a, b)));
    return { absorbing: sorted(counts.absorbing), oscillating: sorted(counts.oscillating) };
  }
}
