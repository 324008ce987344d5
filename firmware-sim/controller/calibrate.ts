import { limitOffset } from '../chip/data-sheet.ts';
import type { LevelOffsets } from '../chip/port.ts';
import type { ReadAttempt } from './policy.ts';

/** Under half a deviation of a worn state: wide enough to see a slope through the counting noise. */
const FIRST_SPACING = 5;
const MAX_MOVES = 12;
/** Where the error rate rises this much within the probes, a parabola no longer fits it. */
const STEEP_RISE = 2.5;
const LARGE_GAIN = 2;
const MAX_ROUNDS = 3;
/** Above this RBER the syndrome weight saturates at half the checks, and there is no slope to follow. */
const SATURATED_RBER = 0.03;
/** Of the highest level, in steps. The others move in proportion, as charge leaks. */
const COARSE_DRIFTS = [-16, 16, -32, 32, -48, -64];
const PROBES = [-2, -1, 0, 1, 2];

/** Valley search: walks five probes downhill, then takes the vertex of a parabola through them. */
function findMinimum(start: number, errorRateAt: (offset: number) => number): number {
  let centre = start;
  let spacing = FIRST_SPACING;
  for (let move = 0; move < MAX_MOVES; move++) {
    const rates = PROBES.map((probe) => errorRateAt(limitOffset(centre + probe * spacing)));
    const least = Math.min(...rates);
    const best = rates[2] === least ? 0 : PROBES[rates.indexOf(least)];
    if (best !== 0) centre = limitOffset(centre + best * spacing);
    else if (spacing > 1 && Math.max(...rates) > STEEP_RISE * least) spacing >>= 1;
    else {
      // Least squares on the five points.
      const slope = PROBES.reduce((sum, probe, i) => sum + probe * rates[i], 0) / 10;
      const curvature = PROBES.reduce((sum, probe, i) => sum + (probe * probe - 2) * rates[i], 0) / 14;
      const vertex = curvature > 0 ? Math.max(-1, Math.min(-slope / (2 * curvature), 1)) : 0;
      return limitOffset(centre + vertex * spacing);
    }
  }
  return centre;
}

/**
 * Finds the offsets at which the attempt's page has the least syndrome weight, one of its levels at a time.
 * It starts from the best of `starts`. The other pages' levels stay as in the first of those.
 */
export function calibrateLevels(attempt: ReadAttempt, starts: readonly LevelOffsets[]): LevelOffsets {
  const levels = attempt.chip.levelsOfPage[attempt.page];
  const known = new Map<string, number>();
  const errorRateAt = (offsets: LevelOffsets) => {
    const key = offsets.join();
    if (!known.has(key)) known.set(key, attempt.estimateErrorRate(offsets));
    return known.get(key) as number;
  };
  const candidates = starts.map((start) =>
    starts[0].map((offset, level) => (levels.includes(level) ? start[level] : offset)),
  );
  const bestOf = (list: readonly LevelOffsets[]) =>
    list.reduce((best, candidate) => (errorRateAt(candidate) < errorRateAt(best) ? candidate : best));
  const drifted = (drift: number) =>
    starts[0].map((offset, level, { length }) =>
      levels.includes(level) ? limitOffset(offset + (drift * (level + 1)) / length) : offset,
    );
  let offsets = bestOf(candidates);
  if (errorRateAt(offsets) > SATURATED_RBER) offsets = bestOf([offsets, ...COARSE_DRIFTS.map(drifted)]);
  // While the other levels are far off, most checks fail wherever this one is, so a large gain calls for another round.
  for (
    let round = 0, before = Number.POSITIVE_INFINITY;
    round < MAX_ROUNDS && before > LARGE_GAIN * errorRateAt(offsets);
    round++
  ) {
    before = errorRateAt(offsets);
    for (const level of levels) {
      const others = offsets;
      offsets = others.with(
        level,
        findMinimum(others[level], (offset) => errorRateAt(others.with(level, offset))),
      );
    }
  }
  return offsets;
}
