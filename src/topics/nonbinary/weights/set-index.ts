import { sumOf } from '../../../algebra/sum.ts';
import type { SetGroup, SetPool } from '../absorbing/pool.ts';

export const SLOT_BITS = 8;
export const SLOT_MASK = (1 << SLOT_BITS) - 1;

/** For each edge, the sets of a pool that hold it on a shared check, smallest first. */
export class SetIndex {
  readonly pool: SetPool;
  readonly groups: readonly SetGroup[];
  /** Edge e has the entries from `start[e]` up to `start[e + 1]`. */
  readonly start: Uint32Array;
  /** For each entry: its group's place in `groups`, above the edge's slot. */
  readonly places: Uint32Array;
  /** For each entry: its set's index in the group. */
  readonly sets: Uint32Array;

  constructor(pool: SetPool) {
    this.pool = pool;
    this.groups = pool.groups;
    const start = new Uint32Array(pool.labels.length + 1);
    const lengthOf = ({ count, shape }: SetGroup) => count * shape.slotCount;
    for (const group of this.groups)
      for (let at = 0; at < lengthOf(group); at++) start[group.edges[at] + 1]++;
    for (let edge = 0; edge < pool.labels.length; edge++) start[edge + 1] += start[edge];
    this.start = start;
    this.places = new Uint32Array(sumOf(this.groups.map(lengthOf)));
    this.sets = new Uint32Array(this.places.length);
    const next = start.slice();
    for (const [rank, { count, shape, edges }] of this.groups.entries()) {
      for (let set = 0, at = 0; set < count; set++) {
        for (let slot = 0; slot < shape.slotCount; slot++) {
          const entry = next[edges[at++]]++;
          this.places[entry] = (rank << SLOT_BITS) | slot;
          this.sets[entry] = set;
        }
      }
    }
  }

  /** Changes a label, and the keys and states that depend on it. `onChange` hears of each new state. */
  setLabel(
    edge: number,
    label: number,
    onChange?: (rank: number, set: number, before: number) => void,
  ): void {
    const { labels } = this.pool;
    const power = this.powerBetween(labels[edge], label);
    labels[edge] = label;
    for (let entry = this.start[edge], end = this.start[edge + 1]; entry < end; entry++) {
      const place = this.places[entry];
      const set = this.sets[entry];
      const { shape, keys, states, edges } = this.groups[place >> SLOT_BITS];
      const before = states[set];
      keys[set] = shape.keyAfter(keys[set], place & SLOT_MASK, power);
      states[set] = shape.stateOf(keys[set], labels, edges, set * shape.slotCount);
      if (states[set] !== before) onChange?.(place >> SLOT_BITS, set, before);
    }
  }

  /** The power of α, from 0 to q - 2, that turns one label into another. */
  powerBetween(from: number, to: number): number {
    const { field } = this.pool.code;
    return (field.log(to) - field.log(from) + field.size - 1) % (field.size - 1);
  }
}
