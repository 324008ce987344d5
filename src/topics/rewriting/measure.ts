import { checkBoolean, checkInteger } from '../../algebra/checks.ts';
import { Random } from '../../algebra/random.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import { checkWomCode, type WomCode } from './wom-code.ts';

export interface MeasureOptions extends SearchLimits {
  /** Runs from erased cells to the first refusal. Default 10,000. */
  trials?: number;
  /** Whether a message may be the one that the cells already hold. Default false. */
  repeats?: boolean;
  seed?: number;
}

export interface MeasuredWrites {
  readonly trials: number;
  readonly mean: number;
  readonly standardError: number;
  readonly least: number;
  readonly most: number;
  /** False if the time ran out before all trials. */
  readonly complete: boolean;
}

export const DEFAULT_MEASURE_SECONDS = 60;

function randomBelow(random: Random, bound: bigint): bigint {
  let value = BigInt(random.uint32());
  for (let rest = bound; rest > 0n; rest >>= 32n) value = (value << 32n) | BigInt(random.uint32());
  return value % bound;
}

function countWrites(code: WomCode, random: Random, repeats: boolean): number {
  const cells = new Uint8Array(code.cellCount);
  let held = code.read(cells);
  for (let writes = 0; ;) {
    const message = randomBelow(random, code.messages[Math.min(writes, code.writes - 1)]);
    if (message === held && !repeats) continue;
    if (!code.write(cells, message)) return writes;
    held = message;
    writes++;
  }
}

/** Writes random messages until one is refused. Past the guarantee, they are as large as its last. */
export async function measureWrites(code: WomCode, options: MeasureOptions = {}): Promise<MeasuredWrites> {
  checkWomCode('code', code);
  checkSearchOptions(options, ['trials', 'repeats', 'seed']);
  const wanted = checkInteger('trials', options.trials ?? 10_000, 1, Number.MAX_SAFE_INTEGER);
  const repeats = checkBoolean('repeats', options.repeats ?? false);
  const random = new Random(options.seed ?? 1);
  const budget = new SearchBudget(options, DEFAULT_MEASURE_SECONDS);
  let [trials, total, squares, least, most] = [0, 0, 0, Number.POSITIVE_INFINITY, 0];
  do {
    const writes = countWrites(code, random, repeats);
    total += writes;
    squares += writes ** 2;
    least = Math.min(least, writes);
    most = Math.max(most, writes);
  } while (++trials < wanted && (await budget.allows(() => `${trials} of ${wanted} trials`)));
  const mean = total / trials;
  const standardError = Math.sqrt(Math.max(0, squares / trials - mean ** 2) / Math.max(1, trials - 1));
  return { trials, mean, standardError, least, most, complete: trials === wanted };
}
