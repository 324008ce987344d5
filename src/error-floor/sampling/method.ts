/** What an estimate asks of a way to sample, for the channels that it suits. */

import type { Options, ValuesOf } from '../../algebra/options.ts';
import type { SearchLimits } from '../../algebra/search-budget.ts';
import type { Code } from '../../code/code.ts';
import type { FailureClassifier } from '../classify.ts';
import type { FrameSource } from './source.ts';
import type { PointSampler } from './tally.ts';
import type { Coverage } from './types.ts';

/** Resolves with the share of a point's budget that is spent, from 0 to 1. */
export type Spent = () => Promise<number>;

export interface Method {
  /** Whether `maxSize` alone fixes the sets to list. */
  readonly hasDefaultMaxOdd?: boolean;
  /** Lists the trapping sets that sampling starts from. */
  cover(range: { maxSize?: number; maxOdd?: number }, limits: SearchLimits): Promise<Coverage>;
  openSampler(source: FrameSource, spent: Spent): Promise<PointSampler>;
}

/** A method for a channel with memory. */
export interface FloorSpec<Table extends Options = Options> {
  readonly options: Table;
  open(code: Code, classifier: FailureClassifier, values: ValuesOf<Table>): Promise<Method>;
}
