/** Esfahanizadeh, Hareedy and Dolecek's last step: new powers for the relocated circulants alone. */
import { modulo } from '../../../algebra/primes.ts';
import type { SearchLimits } from '../../../algebra/search-budget.ts';
import { alternatingSum, listBaseCycles } from '../analysis/base-cycles.ts';
import type { Coupling } from '../construct.ts';
import { checkPowerOptions, optimizePowers } from '../design/powers.ts';
import { chainOf, entriesOfCells } from './cycle-targets.ts';
import type { Goal } from './goal.ts';
import type { Grid } from './grid.ts';

/** Few circulants may change, so the search settles well before the optimizer's own limit. */
const STEPS_PER_CIRCULANT = 2000;

export interface Tuning {
  /** What each cell adds to its power. */
  turns: Uint32Array;
  survivors: number;
  complete: boolean;
}

export function untuned(map: Uint8Array, survivors: number): Tuning {
  return { turns: new Uint32Array(map.length), survivors, complete: true };
}

/** The optimizer takes full arrays, so zero blocks are filled, and the walks through them left out. */
function filled(chain: Coupling): Coupling {
  return {
    ...chain,
    partition: chain.partition.map((row) => row.map((component) => Math.max(0, component))),
  };
}

/** Returns the length of the cycles to tune against. */
export function checkTunable(grid: Grid, goal: Goal): 6 | 8 {
  if (!('cycleLength' in goal) || (goal.cycleLength !== 6 && goal.cycleLength !== 8))
    throw new RangeError(`powers are tuned against 6-cycles or 8-cycles, got ${goal.label}`);
  if (grid.units.size === 1) throw new RangeError('tuning powers needs circulants, got single entries');
  checkPowerOptions(filled(chainOf(grid)), {});
  return goal.cycleLength;
}

/** It never adds a survivor, nor shortens the result's girth. A copy alone may get cycles that the map breaks. */
export async function tunePowers(
  grid: Grid,
  { map, copies, survivors }: { map: Uint8Array; copies: number; survivors: number },
  cycleLength: 6 | 8,
  search: SearchLimits & { seed?: number },
): Promise<Tuning> {
  const chain = chainOf(grid);
  const powers = chain.powers.flat();
  const components = chain.partition.flat();
  const entries = entriesOfCells(grid);
  const destinations = new Uint8Array(powers.length);
  entries.forEach((entry, cell) => {
    destinations[entry] = map[cell];
  });
  const survives = (walk: readonly number[]) => alternatingSum(walk, destinations) % copies === 0;
  const closes = (walk: readonly number[]) =>
    survives(walk) && alternatingSum(walk, powers) % chain.circulantSize === 0;
  const movable = entries.filter((entry) => destinations[entry] > 0);
  if (movable.length === 0 || survivors === 0) return untuned(map, survivors);
  if (search.seconds === 0) return { ...untuned(map, survivors), complete: false };
  const hasSixCycles = listBaseCycles(chain.partition, 6, closes).some(({ span }) => span <= chain.length);

  const { coupling, cycles, isValid, complete } = await optimizePowers(filled(chain), {
    target: `cycles${cycleLength}`,
    girth: hasSixCycles ? 6 : 8,
    movable,
    moves: STEPS_PER_CIRCULANT * movable.length,
    keeps: (walk) => walk.every((entry) => components[entry] >= 0) && survives(walk),
    ...search,
  });
  if (!isValid || copies * cycles >= survivors) return { ...untuned(map, survivors), complete };
  const tuned = coupling.powers.flat();
  const turns = Uint32Array.from(entries, (entry) =>
    modulo(tuned[entry] - powers[entry], chain.circulantSize),
  );
  return { turns, survivors: copies * cycles, complete };
}
