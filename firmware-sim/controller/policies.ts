import type { LevelOffsets } from '../chip/port.ts';
import { calibrateLevels } from './calibrate.ts';
import type { ReadAttempt, ReadPolicy } from './policy.ts';

/** Reads and their spacing in steps: about 0.73 and 0.4 deviations of a state at the end of its life. */
const SOFT_READS = [
  [3, 10],
  [7, 6],
] as const;
/** Calibration costs some twenty reads, so levels that still work must have been slow this often first. */
const SLOW_READS_TO_CALIBRATE = 8;
/** Levels that were calibrated within this many reads are not the reason for a failure. */
const FRESH_READS = 64;

function softReadsThenParity(attempt: ReadAttempt, offsets: LevelOffsets): void {
  if (!SOFT_READS.some(([reads, spacing]) => attempt.readSoft(offsets, reads, spacing))) attempt.rebuild();
}

/** Remembers nothing: the default levels, the maker's retry table, soft reads at the best of those, and parity. */
export function fixedTablePolicy(): ReadPolicy {
  return {
    name: 'fixed-table',
    read(attempt) {
      const table = [attempt.chip.defaultOffsets, ...attempt.chip.retryTable];
      if (table.some((offsets) => attempt.readHard(offsets))) return;
      const errorRates = table.map((offsets) => attempt.estimateErrorRate(offsets));
      softReadsThenParity(attempt, table[errorRates.indexOf(Math.min(...errorRates))]);
    },
  };
}

/** The read levels that last worked for one page type of one block. */
interface LevelHistory {
  offsets: LevelOffsets;
  readsSinceCalibration: number;
  slowReadsLeft: number;
  calibrations: number;
}

/** Starts at the levels that last worked for the block, and calibrates them when the retry table fails too. */
export function calibratingPolicy(): ReadPolicy {
  const blocks = new Map<string, LevelHistory[]>();
  const historyOf = (attempt: ReadAttempt) => {
    const key = `${attempt.die} ${attempt.block}`;
    const pages = blocks.get(key) ?? [];
    blocks.set(key, pages);
    pages[attempt.page] ??= {
      offsets: attempt.chip.defaultOffsets,
      readsSinceCalibration: Number.POSITIVE_INFINITY,
      slowReadsLeft: SLOW_READS_TO_CALIBRATE,
      calibrations: 0,
    };
    return pages[attempt.page];
  };
  const calibrate = (attempt: ReadAttempt, history: LevelHistory) => {
    history.offsets = calibrateLevels(attempt, [history.offsets, ...attempt.chip.retryTable]);
    history.readsSinceCalibration = 0;
    // A page that stays slow at its best levels is tried ever more rarely.
    history.slowReadsLeft = FRESH_READS * 4 ** ++history.calibrations;
  };

  return {
    name: 'calibrating',
    read(attempt) {
      const history = historyOf(attempt);
      const isFresh = history.readsSinceCalibration++ < FRESH_READS;
      if (attempt.readHard(history.offsets)) {
        if (attempt.decoder === 'min-sum' && --history.slowReadsLeft === 0) calibrate(attempt, history);
        return;
      }
      if (!isFresh) {
        const working = attempt.chip.retryTable.find(
          (offsets) => offsets !== history.offsets && attempt.readHard(offsets),
        );
        if (working) {
          history.offsets = working;
          return;
        }
        calibrate(attempt, history);
        if (attempt.readHard(history.offsets, 'calibrated')) return;
      }
      softReadsThenParity(attempt, history.offsets);
    },
    forget: (die, block) => void blocks.delete(`${die} ${block}`),
  };
}
