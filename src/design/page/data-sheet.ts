import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import { girth } from '../../analysis/girth.ts';
import { type WeightProfile, weightProfiles } from '../../analysis/weights.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { estimateFloor } from '../../error-floor/sampling/estimate.ts';
import type { Floor } from '../../error-floor/sampling/types.ts';
import { findTrappingSets, type TrappingSets } from '../../error-floor/trapping-sets/find-sets.ts';
import type { Point } from '../../simulate/curve.ts';
import { simulate } from '../../simulate/simulate.ts';
import { curveOf } from '../../simulate/summary.ts';
import { floorErrorRate, minSumThreshold, waterfallErrorRates } from './error-rates.ts';

export const DEFAULT_SHEET_SECONDS = 45;
export const SHEET_SETS = { maxSize: 8, maxOdd: 4 };
const READS = [1, 3];
const ERRORS_PER_POINT = 50;
/** The least limit that a simulation takes. */
const MIN_POINT_SECONDS = 0.001;
/** Each of the time that is left by then. The floor gets the rest. */
const TIME_SHARES = { sets: 0.15, waterfall: 0.4 };

export interface DataSheetOptions extends SearchLimits {
  /** The RBER of a hard read at which to estimate the floor. By default well below the waterfall. */
  floorAt?: number;
  /** The decoder's. By default the code's own. */
  lastResort?: number;
  seed?: number;
}

export interface Waterfall {
  /** Of two equal Gaussians. */
  readonly reads: number;
  /** Min-sum's threshold, as an RBER, by density evolution on the code's degree distribution. */
  readonly threshold: number | null;
  /** Simulated, for as long as time allowed. */
  readonly points: readonly Point[];
}

export interface DataSheet {
  readonly n: number;
  readonly k: number;
  readonly rate: number;
  readonly circulantSize: number;
  readonly columnWeights: WeightProfile;
  readonly rowWeights: WeightProfile;
  readonly girth: number;
  readonly lastResort: number;
  /** Leafless elementary, of up to 8 bits and 4 odd checks. */
  readonly smallSets: TrappingSets;
  readonly waterfalls: readonly Waterfall[];
  /** Null if there was no time for it. */
  readonly floor: Floor | null;
  /** Whether the small sets are all counted, and every point of the waterfalls and the floor has frames. */
  readonly complete: boolean;
}

async function measureWaterfall(
  code: Code,
  reads: number,
  options: DataSheetOptions,
  budget: SearchBudget,
): Promise<Waterfall> {
  const { lastResort, seed, signal } = options;
  const channel = { channel: 'two-gaussian', reads } as const;
  const threshold = minSumThreshold(code, reads);
  const errorRates = threshold === null ? [] : waterfallErrorRates(code, threshold);
  const points: Point[] = [];
  for (const [index, at] of errorRates.entries()) {
    const seconds = budget.secondsLeft / (errorRates.length - index);
    if (seconds < MIN_POINT_SECONDS) break;
    const onProgress = ({ frames }: { frames: number }) =>
      options.onProgress?.(`waterfall at ${at}: ${frames} frames`);
    try {
      const limits = { errors: ERRORS_PER_POINT, seconds, signal, onProgress };
      const curve = curveOf(await simulate(code, { ...channel, at: [at], lastResort, seed, ...limits }));
      points.push(...curve.points.filter(({ frames }) => frames > 0));
    } catch (error) {
      if (!signal?.aborted) throw error;
    }
  }
  return { reads, threshold, points };
}

export async function dataSheet(code: Code, options: DataSheetOptions = {}): Promise<DataSheet> {
  const { n, k, rate, circulantSize } = checkCode(code);
  checkSearchOptions(options, ['floorAt', 'lastResort', 'seed']);
  const { lastResort = code.lastResort, seed } = options;
  const budget = new SearchBudget(options, DEFAULT_SHEET_SECONDS);

  const smallSets = await findTrappingSets(code, { ...SHEET_SETS, ...budget.share(TIME_SHARES.sets) });
  const forWaterfalls = new SearchBudget(budget.share(TIME_SHARES.waterfall));
  const waterfalls: Waterfall[] = [];
  for (const [index, reads] of READS.entries()) {
    waterfalls.push(
      await measureWaterfall(
        code,
        reads,
        options,
        new SearchBudget(forWaterfalls.share(1 / (READS.length - index))),
      ),
    );
  }
  const floorAt = options.floorAt ?? floorErrorRate(code);
  const floor =
    floorAt === null || budget.secondsLeft === 0
      ? null
      : await estimateFloor(code, { channel: 'bsc', at: [floorAt], lastResort, seed, ...budget.share() });
  const isMeasured = ({ threshold, points }: Waterfall) =>
    threshold === null || points.length === waterfallErrorRates(code, threshold).length;
  const hasFloor = floorAt === null || Boolean(floor?.complete && floor.coverage.complete);
  return {
    n,
    k,
    rate,
    circulantSize,
    ...weightProfiles(code),
    girth: girth(code),
    lastResort,
    smallSets,
    waterfalls,
    floor,
    complete: smallSets.complete && waterfalls.every(isMeasured) && hasFloor,
  };
}
