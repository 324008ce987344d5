// A read-retry policy of one's own, for `flash-ldpc drive --policy examples/policy.js`.
// It bets that all blocks have aged alike: one set of read levels for the whole chip.
import { calibrateLevels } from 'flash-ldpc/firmware-sim';

/** By how many of five reads gave 1. */
const LLR_TABLE = [14, 6, 2, -2, -6, -14];

export default function chipWidePolicy() {
  let offsets;
  return {
    name: 'chip-wide',
    read(attempt) {
      offsets ??= attempt.chip.defaultOffsets;
      if (attempt.readHard(offsets)) return;
      // A raw read's syndrome weight ranks the retry table without decoding.
      const weights = attempt.chip.retryTable.map((retry) => attempt.readRaw(retry).failedChecks);
      offsets = calibrateLevels(attempt, [
        offsets,
        attempt.chip.retryTable[weights.indexOf(Math.min(...weights))],
      ]);
      if (attempt.readHard(offsets, 'calibrated')) return;
      if (attempt.readSoft(offsets, 5, 8, LLR_TABLE)) return;
      attempt.rebuild();
    },
  };
}
