import { Random } from '../../algebra/random.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import { Code } from '../../code/code.ts';
import { FLASH_LAST_RESORT } from '../../code/presets/preset.ts';
import { estimateFloor } from '../../error-floor/sampling/estimate.ts';
import type { PageGeometry } from '../../flash/page-layout.ts';
import { floorErrorRate } from './error-rates.ts';
import { Lift } from './lift.ts';
import { chooseProfile } from './profile.ts';
import { chooseShape, DEFAULT_METADATA_BYTES } from './shape.ts';

export const DEFAULT_DESIGN_SECONDS = 60;
/** Sets up to the first size are quick to count, and those up to the second take seconds. */
const SET_SIZES = { small: 6, large: 8 };
const FLOOR_ROUNDS = 4;
/** Less time than this finds few of the sets that make a floor. */
const FLOOR_ROUND_SECONDS = 30;
/** Trapping-set classes that make up less of the floor than this are left alone. */
const LEAST_SHARE = 0.05;

export interface PageDesignOptions extends SearchLimits {
  page: PageGeometry;
  /** The user's bytes in one codeword. */
  sectorBytes: number;
  /** Protected with each sector, and taken from the spare area. Default 32, as images and the controller need. */
  metadataBytes?: number;
  seed?: number;
}

export interface PageDesign {
  /** Of full rank, with its data first and a gap of two blocks. Like a preset, it brings a last resort. */
  readonly code: Code;
  /** Whether every step ended within its share of the time. */
  readonly complete: boolean;
}

/** Breaks the sets that the decoder really fails in, which are mostly too large to list. False if time ran out. */
async function lowerFloor(lift: Lift, seed: number, budget: SearchBudget): Promise<boolean> {
  let complete = true;
  for (let round = 0; round < FLOOR_ROUNDS; round++) {
    if (budget.secondsLeft < 1.2 * FLOOR_ROUND_SECONDS) return false;
    const code = Code.of(lift.circulants, { lastResort: FLASH_LAST_RESORT });
    const at = floorErrorRate(code);
    if (at === null) break;
    const limits = { ...budget.share(), seconds: FLOOR_ROUND_SECONDS };
    const floor = await estimateFloor(code, {
      channel: 'bsc',
      at: [at],
      maxSize: SET_SIZES.small,
      maxOdd: 5,
      seed: seed + round,
      ...limits,
    });
    complete &&= floor.complete && floor.coverage.complete;
    const dominant = (floor.points[0]?.classes ?? []).filter(({ share }) => share >= LEAST_SHARE);
    const sets = dominant.map(({ example, odd }) => ({ bits: example.bits, odd }));
    await lift.breakSets('floor', sets, SET_SIZES.large, budget);
  }
  return complete && budget.secondsLeft > 0;
}

/** The best code found for a page's spare area. Whatever the time limit, a first whole code is built. */
export async function designForPage(options: PageDesignOptions): Promise<PageDesign> {
  checkSearchOptions(options, ['page', 'sectorBytes', 'metadataBytes', 'seed']);
  const { page, sectorBytes, metadataBytes = DEFAULT_METADATA_BYTES, seed = 1 } = options;
  const shape = chooseShape(page, sectorBytes, metadataBytes);
  const random = new Random(seed);
  const budget = new SearchBudget(options, DEFAULT_DESIGN_SECONDS);

  let complete = true;
  const step = async <Result>(timeShare: number, run: (own: SearchBudget) => Promise<Result>) => {
    const own = new SearchBudget(budget.share(timeShare));
    const result = await run(own);
    complete &&= own.secondsLeft > 0;
    return result;
  };
  const lift = Lift.start(shape, await step(1 / 2, (own) => chooseProfile(shape, own)), random, budget);
  await step(1 / 2, (own) => lift.breakCycles(own));
  const breakSets = async (minSize: number, maxSize: number, own: SearchBudget) =>
    lift.breakSets('sets', await lift.listSets(minSize, maxSize, own), maxSize, own);
  await step(1 / 3, (own) => breakSets(1, SET_SIZES.small, own));
  await step(1, (own) => breakSets(SET_SIZES.small + 1, SET_SIZES.large, own));
  if (!(await lowerFloor(lift, seed, budget))) complete = false;
  const circulants = { ...lift.circulants, skippedColumns: shape.shortenedBits };
  return { code: Code.of(circulants, { lastResort: FLASH_LAST_RESORT }), complete };
}
