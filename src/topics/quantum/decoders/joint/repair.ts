/** Table 2 of Okada and Kasai, "A Two-Branch Finite-Field Construction for Regular CSS LDPC Bases". */
import { checkInteger } from '../../../../algebra/checks.ts';
import { transpose } from '../../../../algebra/sparse-matrix.ts';
import type { Half } from '../../code/code.ts';
import type { Outcome } from '../attempts.ts';
import type { Part, Post, StageSetting } from '../stages.ts';
import { type System, unsatisfiedRows } from '../system.ts';
import { probePrefix, solveLocally, solveOnFlips, solveOnPaths, solveUniquePrefix } from './linear-rules.ts';
import type { RepairOptions, Rule } from './options.ts';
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

function sidesOf({ pauli, matrix }: System, halves: readonly Half[]): Side[] {
  if (pauli)
    return [
      { matrix, byColumn: transpose(matrix), rows: matrix.rowStart.slice(1).map((_, row) => row), mask: 1 },
    ];
  return halves.map((half) => ({
    matrix: half.matrix,
    byColumn: transpose(half.matrix),
    rows: half.checks,
    mask: half.pauli,
  }));
}

export function openRepair({ code, decoder, parts }: StageSetting, options: RepairOptions): Post {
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
  const repair = (index: number, syndrome: Uint8Array, failure: Outcome): Outcome => {
    const { system, priors } = parts[index];
    const outcome = { ...failure, values: failure.values.slice() };
    const isUnsatisfied = unsatisfiedRows(system, outcome.values, syndrome);
    for (const side of sides[index]) {
      const unsatisfied = [...side.rows.keys()].filter((row) => isUnsatisfied[side.rows[row]]);
      if (unsatisfied.length === 0) continue;
      if (unsatisfied.length > options.repairChecks) return failure;
      const bits = findRepair(residualOf(side, unsatisfied, outcome, priors as Float32Array));
      if (!bits) return failure;
      for (const bit of bits) outcome.values[bit] ^= side.mask;
    }
    return { ...outcome, ok: true };
  };
  return ({ syndromes }, outcomes) =>
    outcomes.map((outcome, index) => (outcome.ok ? outcome : repair(index, syndromes[index], outcome)));
}
