import type { ChannelModel } from '../../channel/model.ts';
import type { Evolution } from './evolution.ts';
import type { Graph, Layer, Socket } from './graph.ts';
import { MAX_STRENGTH, type Measure } from './measures.ts';

function totalOf(sockets: readonly Socket[], strengths: Float64Array): number {
  let total = 0;
  for (const { type, count } of sockets) total += count * strengths[type];
  return total;
}

/**
 * Protograph EXIT analysis, with one number for each type of edge: Liva et al., "Design of LDPC Codes: A Survey and
 * New Results". By duality, a check node is a variable node with I and 1 - I exchanged.
 */
export class InformationEvolution implements Evolution {
  /** 1 less the mutual information of each type's messages. */
  readonly lossToChecks: Float64Array;
  readonly lossToVariables: Float64Array;
  readonly #graph: Graph;
  readonly #measure: Measure;
  readonly #strengthAtChecks: Float64Array;
  readonly #strengthAtVariables: Float64Array;
  readonly #byRole = { sent: 0, punctured: 0, shortened: MAX_STRENGTH };

  constructor(graph: Graph, measure: Measure) {
    const types = graph.typeShares.length;
    this.#graph = graph;
    this.#measure = measure;
    this.lossToChecks = new Float64Array(types);
    this.lossToVariables = new Float64Array(types);
    this.#strengthAtChecks = new Float64Array(types);
    this.#strengthAtVariables = new Float64Array(types);
  }

  start(model: ChannelModel): void {
    this.#byRole.sent = this.#measure.strengthOf(model);
    this.lossToVariables.fill(1);
    this.#strengthAtVariables.fill(0);
  }

  iterate(): number {
    for (const layer of this.#graph.layers) {
      this.#sendToChecks(layer);
      this.#sendToVariables(layer);
    }
    let errorRate = 0;
    for (const { role, weight, sockets } of this.#graph.columns)
      errorRate +=
        weight * this.#measure.errorRate(this.#byRole[role] + totalOf(sockets, this.#strengthAtVariables));
    return errorRate;
  }

  /** The EXIT functions of an ensemble's variable nodes (`columns`) and check nodes at an a priori information. */
  transfer(information: number): { columns: number; rows: number } {
    const [layer] = this.#graph.layers;
    this.#strengthAtVariables.fill(this.#measure.fromInformation(information));
    this.#sendToChecks(layer);
    const columns = 1 - this.lossToChecks[0];
    this.lossToChecks.fill(1 - information);
    this.#sendToVariables(layer);
    return { columns, rows: 1 - this.lossToVariables[0] };
  }

  #sendToChecks({ types, inputs }: Layer): void {
    const strengths = this.#strengthAtVariables;
    for (const type of types) this.lossToChecks[type] = 0;
    for (const { column, socket } of inputs) {
      const { role, sockets } = this.#graph.columns[column];
      const { type, share } = sockets[socket];
      const others = Math.max(0, totalOf(sockets, strengths) - strengths[type]);
      this.lossToChecks[type] += share * this.#measure.loss(this.#byRole[role] + others);
    }
  }

  #sendToVariables({ types, rows }: Layer): void {
    const strengths = this.#strengthAtChecks;
    for (const type of types) {
      strengths[type] = this.#measure.fromInformation(this.lossToChecks[type]);
      this.lossToVariables[type] = 0;
    }
    for (const sockets of rows) {
      const total = totalOf(sockets, strengths);
      for (const { type, share } of sockets)
        this.lossToVariables[type] += share * this.#measure.information(Math.max(0, total - strengths[type]));
    }
    for (const type of types)
      this.#strengthAtVariables[type] = this.#measure.fromLoss(this.lossToVariables[type]);
  }
}
