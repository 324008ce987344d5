import type { ChannelModel } from '../../channel/model.ts';

/** The asymptotic decoder: message passing on a cycle-free graph. */
export interface Evolution {
  start(model: ChannelModel): void;
  /** Runs one iteration, and gives the share of bits that are then wrong or erased. */
  iterate(): number;
}

export interface StopRule {
  readonly targetErrorRate: number;
  readonly iterations: number;
  /** A relative change of the error rate below this is no progress. */
  readonly stall: number;
}

/** Coarse messages can grow for a few iterations before any decision changes. */
const QUIET_ITERATIONS = 5;
/** Min-sum's error rate can rise before it falls, but can also cycle for ever. */
const ITERATIONS_WITHOUT_RECORD = 60;

/** The error rate after each iteration, until it reaches the target, stops falling or runs out of iterations. */
export function errorRatesOf(evolution: Evolution, model: ChannelModel, rule: StopRule): number[] {
  const errorRates: number[] = [];
  let record = Number.POSITIVE_INFINITY;
  let [quiet, sinceRecord] = [0, 0];
  evolution.start(model);
  while (errorRates.length < rule.iterations) {
    const errorRate = evolution.iterate();
    quiet = Math.abs(errorRate - (errorRates.at(-1) ?? 2)) <= rule.stall * errorRate ? quiet + 1 : 0;
    errorRates.push(errorRate);
    if (errorRate < record * (1 - rule.stall)) [record, sinceRecord] = [errorRate, 0];
    else sinceRecord++;
    if (errorRate <= rule.targetErrorRate) break;
    if (quiet === QUIET_ITERATIONS || sinceRecord === ITERATIONS_WITHOUT_RECORD) break;
  }
  return errorRates;
}
