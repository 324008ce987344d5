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
 * Follows one number for each type of edge, as in Liva et al., "Design of LDPC Codes: A Survey and New Results".
 * A row is a column with information and loss exchanged.
 */
export class InformationEvolution implements Evolution {
  /** 1 less the mutual information of each type's messages. */
  readonly lossToRows: Float64Array;
  readonly lossToColumns: Float64Array;
  readonly #graph: Graph;
  readonly #measure: Measure;
  readonly #strengthAtRows: Float64Array;
  readonly #strengthAtColumns: Float64Array;
  readonly #byRole = { sent: 0, punctured: 0, shortened: MAX_STRENGTH };

  constructor(graph: Graph, measure: Measure) {
    const types = graph.typeShares.length;
    this.#graph = graph;
    this.#measure = measure;
    this.lossToRows = new Float64Array(types);
    this.lossToColumns = new Float64Array(types);
    this.#strengthAtRows = new Float64Array(types);
    this.#strengthAtColumns = new Float64Array(types);
  }

  start(model: ChannelModel): void {
    this.#byRole.sent = this.#measure.strengthOf(model);
    this.lossToColumns.fill(1);
    this.#strengthAtColumns.fill(0);
  }

  iterate(): number {
    for (const layer of this.#graph.layers) {
      this.#sendToRows(layer);
      this.#sendToColumns(layer);
    }
    let errorRate = 0;
    for (const { role, weight, sockets } of this.#graph.columns)
      errorRate +=
        weight * this.#measure.errorRate(this.#byRole[role] + totalOf(sockets, this.#strengthAtColumns));
    return errorRate;
  }

  /** The information that an ensemble's columns and rows give out when each takes in `information`. */
  transfer(information: number): { columns: number; rows: number } {
    const [layer] = this.#graph.layers;
    this.#strengthAtColumns.fill(this.#measure.fromInformation(information));
    this.#sendToRows(layer);
    const columns = 1 - this.lossToRows[0];
    this.lossToRows.fill(1 - information);
    this.#sendToColumns(layer);
    return { columns, rows: 1 - this.lossToColumns[0] };
  }

  #sendToRows({ types, inputs }: Layer): void {
    const strengths = this.#strengthAtColumns;
    for (const type of types) this.lossToRows[type] = 0;
    for (const { column, socket } of inputs) {
      const { role, sockets } = this.#graph.columns[column];
      const { type, share } = sockets[socket];
      const others = Math.max(0, totalOf(sockets, strengths) - strengths[type]);
      this.lossToRows[type] += share * this.#measure.loss(this.#byRole[role] + others);
    }
  }

  #sendToColumns({ types, rows }: Layer): void {
    const strengths = this.#strengthAtRows;
    for (const type of types) {
      strengths[type] = this.#measure.fromInformation(this.lossToRows[type]);
      this.lossToColumns[type] = 0;
    }
    for (const sockets of rows) {
      const total = totalOf(sockets, strengths);
      for (const { type, share } of sockets)
        this.lossToColumns[type] += share * this.#measure.information(Math.max(0, total - strengths[type]));
    }
    for (const type of types)
      this.#strengthAtColumns[type] = this.#measure.fromLoss(this.lossToColumns[type]);
  }
}
