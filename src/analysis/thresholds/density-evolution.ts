/**
 * Density evolution under any check rule and schedule. Each node combines all inputs but one from a running prefix
 * and stored suffixes, so its work is linear in its degree. `undefined` stands for no input, and costs nothing.
 */

import type { ChannelModel } from '../../channel/model.ts';
import type { CheckRule } from './check-rule.ts';
import { channelDensity, Density } from './density.ts';
import type { Evolution } from './evolution.ts';
import type { Graph, Layer, Socket } from './graph.ts';

/** Tails this far below the error rate of the moment are folded in. That moves the rate by about as much. */
const NEGLIGIBLE_PER_ERROR = 1e-4;
const MIN_NEGLIGIBLE = 1e-14;

/** Hands out buffers, and the same ones again after each `reset`. */
class Pool<Item> {
  readonly #items: Item[] = [];
  readonly #create: () => Item;
  #used = 0;

  constructor(create: () => Item) {
    this.#create = create;
  }

  take(): Item {
    if (this.#used === this.#items.length) this.#items.push(this.#create());
    return this.#items[this.#used++];
  }

  reset(): void {
    this.#used = 0;
  }
}

type Join<Item> = (first: Item | undefined, second: Item | undefined) => Item | undefined;

function repeated<Item>(item: Item, count: number, join: Join<Item>): Item | undefined {
  if (count <= 1) return count === 1 ? item : undefined;
  const half = repeated(item, count >> 1, join);
  return count % 2 === 0 ? join(half, half) : join(item, join(half, half));
}

/** For each socket, the node's inputs from there on, less one at the socket itself. */
function suffixesOf<Item>(sockets: readonly Socket[], inputs: readonly Item[], join: Join<Item>) {
  const suffixes = new Array<Item | undefined>(sockets.length);
  let later: Item | undefined;
  for (let index = sockets.length - 1; index >= 0; index--) {
    const { type, count } = sockets[index];
    suffixes[index] = join(repeated(inputs[type], count - 1, join), later);
    if (index > 0) later = join(inputs[type], suffixes[index]);
  }
  return suffixes;
}

/** A variable node's progress through an iteration. */
interface Sweep {
  /** The channel and the messages of the sockets visited so far. */
  prefix: Density;
  readonly suffixes: readonly (Density | undefined)[];
  /** What the first socket gets. */
  readonly opening: Density;
}

export class DensityEvolution implements Evolution {
  readonly #graph: Graph;
  readonly #rule: CheckRule;
  readonly #densities: Pool<Density>;
  readonly #forms: Pool<Float64Array>;
  readonly #toVariables: Density[];
  readonly #toChecks: Float64Array[];
  readonly #erased: Density;
  readonly #known: Density;
  readonly #scratch: Density;
  #channel: Density;
  #negligible = 0;
  #sweeps: Sweep[] = [];

  constructor(graph: Graph, rule: CheckRule) {
    const newDensity = () => new Density(rule.limit);
    const newForm = () => new Float64Array(rule.neutral.length);
    this.#graph = graph;
    this.#rule = rule;
    this.#densities = new Pool(newDensity);
    this.#forms = new Pool(newForm);
    this.#toVariables = graph.typeShares.map(newDensity);
    this.#toChecks = graph.typeShares.map(newForm);
    this.#channel = this.#erased = newDensity();
    this.#known = new Density(rule.limit, rule.limit);
    this.#scratch = newDensity();
  }

  start(model: ChannelModel): void {
    const { limit } = this.#rule;
    this.#negligible = MIN_NEGLIGIBLE;
    this.#channel = channelDensity(model, this.#rule.gainFor(model), limit, MIN_NEGLIGIBLE);
    for (const message of this.#toVariables) message.trim(limit, limit, 0).mass[limit] = 1;
    this.#openSweeps();
  }

  iterate(): number {
    for (const layer of this.#graph.layers) {
      this.#sendToChecks(layer);
      this.#sendToVariables(layer);
    }
    this.#openSweeps();
    const errorRate = this.#graph.columns.reduce((sum, { weight, sockets }, column) => {
      const message = sockets.length > 0 ? this.#toVariables[sockets[0].type] : this.#erased;
      return sum + weight * this.#sweeps[column].opening.errorRateWith(message);
    }, 0);
    this.#negligible = Math.max(MIN_NEGLIGIBLE, NEGLIGIBLE_PER_ERROR * errorRate);
    return errorRate;
  }

  readonly #add: Join<Density> = (first, second) =>
    first && second
      ? this.#densities.take().setToSum(first, second, this.#rule.limit, this.#negligible)
      : (first ?? second);

  readonly #combine: Join<Float64Array> = (first, second) => {
    if (!first || !second) return first ?? second;
    const out = this.#forms.take();
    this.#rule.combine(first, second, out);
    return out;
  };

  /** A sum that goes straight to a check node needs no detail above the ceiling. */
  #inputOfCheck(prefix: Density, suffix: Density | undefined, out: Density): Density {
    return suffix ? out.setToSum(prefix, suffix, this.#rule.ceiling, this.#negligible) : prefix;
  }

  #openSweeps(): void {
    const byRole = { sent: this.#channel, punctured: this.#erased, shortened: this.#known };
    this.#densities.reset();
    this.#sweeps = this.#graph.columns.map(({ role, sockets }) => {
      const suffixes = role === 'shortened' ? [] : suffixesOf(sockets, this.#toVariables, this.#add);
      const prefix = byRole[role];
      return { prefix, suffixes, opening: this.#inputOfCheck(prefix, suffixes[0], this.#densities.take()) };
    });
  }

  #sendToChecks({ types, inputs }: Layer): void {
    for (const type of types) this.#toChecks[type].fill(0);
    for (const { column, socket } of inputs) {
      const { role, sockets } = this.#graph.columns[column];
      const sweep = this.#sweeps[column];
      let input = sweep.opening;
      if (socket > 0 && role !== 'shortened') {
        const { type, count } = sockets[socket - 1];
        sweep.prefix = this.#add(
          sweep.prefix,
          repeated(this.#toVariables[type], count, this.#add),
        ) as Density;
        input = this.#inputOfCheck(sweep.prefix, sweep.suffixes[socket], this.#scratch);
      }
      this.#rule.addForm(input, sockets[socket].share, this.#toChecks[sockets[socket].type]);
    }
  }

  #sendToVariables({ rows }: Layer): void {
    const mixtures = new Map<number, Float64Array>();
    for (const sockets of rows) {
      this.#forms.reset();
      const suffixes = suffixesOf(sockets, this.#toChecks, this.#combine);
      let prefix: Float64Array | undefined;
      for (let index = 0; index < sockets.length; index++) {
        const { type, count, share } = sockets[index];
        const others = this.#combine(prefix, suffixes[index]) ?? this.#rule.neutral;
        if (share === 1) this.#rule.writeMessage(others, this.#toVariables[type], this.#negligible);
        else
          mixtures.set(
            type,
            others.map((entry, i) => share * entry + (mixtures.get(type)?.[i] ?? 0)),
          );
        if (index + 1 < sockets.length)
          prefix = this.#combine(prefix, repeated(this.#toChecks[type], count, this.#combine));
      }
    }
    for (const [type, form] of mixtures)
      this.#rule.writeMessage(form, this.#toVariables[type], this.#negligible);
  }
}
