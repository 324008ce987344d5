import { integerOption, numbersOption, type ValuesOf } from '../../../../algebra/options.ts';
import type { Residual } from './residual.ts';

const MAX_CANDIDATES = 16384;

/** The paper gives no thresholds, so these defaults are ours. */
export const REPAIR_OPTIONS = {
  repairs: numbersOption('the rules to try, in order (default: 1 to 8)', [1, 8]),
  repairChecks: integerOption('leave a half with more unsatisfied checks alone', [1, 65535], 256),
  repairWeight: integerOption('the most bits that a repair may flip', [1, 4096], 128),
  localBits: integerOption('rule 1: how many bits near the checks to solve on', [1, MAX_CANDIDATES], 256),
  prefixBits: integerOption('rules 2 to 5: the most bits to solve on', [1, MAX_CANDIDATES], 2048),
  prefixProbes: integerOption('rule 3: compare up to 2 to this power solutions', [1, 12], 6),
  flipWindow: integerOption('rule 4: how many of the last iterations count', [1, 65535], 100),
  pathBits: integerOption('rule 5: the most bits on a path between two checks', [1, 8], 3),
  coreBits: integerOption('rule 7: the most bits in a core', [1, 16], 8),
  beamBits: integerOption('rule 8: the most bits to flip', [1, 64], 16),
  beamWidth: integerOption('rule 8: how many partial repairs to keep', [1, 65535], 128),
};

export type RepairOptions = ValuesOf<typeof REPAIR_OPTIONS>;

/** Lists sets of bits whose flips satisfy every check. */
export type Rule = (residual: Residual, options: RepairOptions) => Iterable<number[]>;
