/** The rules that search the Tanner graph around a few unsatisfied checks. */
import { maxRowWeight, rowOf } from '../../../../algebra/sparse-matrix.ts';
import type { Rule } from './options.ts';
import { symmetricDifference } from './residual.ts';

const MAX_BEAM_CHECKS = 4;
/** Enough for every core of 8 bits at weights (3,10). On a denser code the search ends with what it has. */
const MAX_CORE_STEPS = 2 ** 20;

/** One bit whose checks are the unsatisfied ones: three, in the paper's code. */
export const flipCommonColumn: Rule = ({ matrix, byColumn, unsatisfied }) =>
  Array.from(rowOf(matrix, unsatisfied[0]), (bit) => [bit]).filter(
    ([bit]) => symmetricDifference(unsatisfied, rowOf(byColumn, bit)).length === 0,
  );

/** The smallest (a,2) trapping sets on these two checks. They are listed on demand, in place of stored templates. */
export const matchCores: Rule = ({ matrix, byColumn, unsatisfied }, { coreBits }) => {
  if (unsatisfied.length !== 2) return [];
  const heaviest = maxRowWeight(byColumn);
  const cores: number[][] = [];
  const isDecided = new Uint8Array(matrix.columnCount);
  let steps = 0;
  const grow = (bits: number[], checks: readonly number[], spare: number) => {
    if (checks.length === 0) cores.push(bits);
    if (checks.length === 0 || checks.length > spare * heaviest || steps > MAX_CORE_STEPS) return;
    const choices = rowOf(matrix, checks[0]).filter((bit) => !isDecided[bit]);
    steps += choices.length;
    // A bit stays decided after its own branch, so that no core comes twice.
    for (const bit of choices) {
      isDecided[bit] = 1;
      grow([...bits, bit], symmetricDifference(checks, rowOf(byColumn, bit)), spare - 1);
    }
    for (const bit of choices) isDecided[bit] = 0;
  };
  for (let size = 1; size <= coreBits && cores.length === 0; size++) grow([], unsatisfied, size);
  return cores;
};

interface PartialRepair {
  readonly bits: number[];
  readonly checks: readonly number[];
  readonly reliability: number;
}

/** Grows repairs a bit at a time, and keeps those with the fewest unsatisfied checks and then the weakest bits. */
export const searchBeam: Rule = ({ matrix, byColumn, unsatisfied, reliability }, { beamBits, beamWidth }) => {
  if (unsatisfied.length > MAX_BEAM_CHECKS) return [];
  let beam: PartialRepair[] = [{ bits: [], checks: unsatisfied, reliability: 0 }];
  for (let size = 1; size <= beamBits; size++) {
    const grown = new Map<string, PartialRepair>();
    for (const partial of beam) {
      for (const bit of partial.checks.flatMap((check) => [...rowOf(matrix, check)])) {
        if (partial.bits.includes(bit)) continue;
        const bits = [...partial.bits, bit].sort((a, b) => a - b);
        const checks = symmetricDifference(partial.checks, rowOf(byColumn, bit));
        grown.set(bits.join(), { bits, checks, reliability: partial.reliability + reliability[bit] });
      }
    }
    beam = [...grown.values()]
      .sort((a, b) => a.checks.length - b.checks.length || a.reliability - b.reliability)
      .slice(0, beamWidth);
    const repairs = beam.filter(({ checks }) => checks.length === 0);
    if (repairs.length > 0) return repairs.map(({ bits }) => bits);
  }
  return [];
};
