/** Table 2 of Okada and Kasai, "A Two-Branch Finite-Field Construction for Regular CSS LDPC Bases". */
import { checkInteger } from '../../../../algebra/checks.ts';
import { transpose } from '../../../../algebra/sparse-matrix.ts';
import type { Half } from '../../code/code.ts';
import type { Outcome } from '../attempts.ts';
import { type Part, type Post, postKind, type StageSetting } from '../stages.ts';
import { type System, unsatisfiedRows } from '../system.ts';
import { probePrefix, solveLocally, solveOnFlips, solveOnPaths, solveUniquePrefix } from './linear-rules.ts';
import { REPAIR_OPTIONS, type RepairOptions, type Rule } from './options.ts';
import { likeliest, type Residual, residualOf, type Side } from './residual.ts';
import { flipCommonColumn, matchCores, searchBeam } from './search-rules.ts';

export const RULES: readonly Rule[] = [
  solveLocally,
  solveUniquePrefix,
  probePrefix,
  solveOnFlips,
  solveOnPaths,
  flipCommonColumn,
  matchCores,
  searchBeam,
];

function sidesOf({ pauli, matrix, checks }: System, halves: readonly Half[]): Side[] {
  const sides = pauli
    ? [{ matrix, rows: checks.map((_, row) => row), mask: 1 }]
    : halves.map((half) => ({ matrix: half.matrix, rows: half.checks, mask: half.pauli }));
  return sides.map((side) => ({ ...side, byColumn: transpose(side.matrix) }));
}

function open({ code, decoder, parts }: StageSetting, options: RepairOptions): Post {
  const { halves } = code;
  if (!halves)
    throw new RangeError('the post repair needs a CSS code, and this one mixes X and Z in a check');
  const suits = ({ system, priors }: Part) => priors && system.bitsPerVariable === (system.pauli ? 1 : 2);
  if (!parts.every(suits))
    throw new RangeError(`the post repair needs BP on qubits or bits, such as bp4 or bp2, got ${decoder}`);
  const rules =
    options.repairs?.map((rule) => RULES[checkInteger('a rule in repairs', rule, 1, RULES.length) - 1]) ??
    RULES;
  const sides = parts.map(({ system }) => sidesOf(system, halves));

  const findRepair = (residual: Residual) => {
    for (const rule of rules) {
      const bits = likeliest(residual, rule(residual, options), options.repairWeight);
      if (bits) return bits;
    }
    return undefined;
  };
  const repairPart = (index: number, syndrome: Uint8Array, failure: Outcome): Outcome => {
    const { system, priors } = parts[index];
    const outcome = { ...failure, values: failure.values.slice() };
    const failing = new Set(unsatisfiedRows(system, outcome.values, syndrome));
    for (const side of sides[index]) {
      const unsatisfied = [...side.rows.keys()].filter((row) => failing.has(side.rows[row]));
      if (unsatisfied.length === 0) continue;
      if (unsatisfied.length > options.repairChecks) return failure;
      const bits = findRepair(residualOf(side, unsatisfied, outcome, priors as Float32Array));
      if (!bits) return failure;
      for (const bit of bits) outcome.values[bit] ^= side.mask;
    }
    return { ...outcome, ok: true };
  };
  return ({ syndromes }, outcomes) =>
    outcomes.map((outcome, index) => (outcome.ok ? outcome : repairPart(index, syndromes[index], outcome)));
}

export const repair = postKind({
  summary: 'eight rules that mend a small residual syndrome of a CSS code',
  options: REPAIR_OPTIONS,
  open,
});
