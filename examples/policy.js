// A read policy of one's own, for `flash-ldpc drive --policy examples/policy.js`.
// It bets that all blocks have aged alike: one set of levels for the whole chip, and no retry table.
import { calibrateLevels } from 'flash-ldpc/firmware-sim';

export default function chipWidePolicy() {
  let offsets;
  return {
    name: 'chip-wide',
    read(attempt) {
      offsets ??= attempt.chip.defaultOffsets;
      if (attempt.readHard(offsets)) return;
      offsets = calibrateLevels(attempt, [offsets]);
      if (attempt.readHard(offsets, 'calibrated')) return;
      if (attempt.readSoft(offsets, 5, 8)) return;
      attempt.rebuild();
    },
  };
}
